namespace IndexPortal.Engine.Labels;

/// <summary>How a year's intensity and inflation are measured for the trajectory of Articles 7 and 8.</summary>
public enum PathReading
{
    /// <summary>
    /// As the articles are worded: intensities at year-ends, and each year-end's own constituents for inflation.
    /// </summary>
    YearEnd,

    /// <summary>
    /// Intensities at year-ends, but inflation values the later year-end's constituents at both ends. A change of
    /// constituents is then not taken for inflation, but a selection by size favours those that have risen.
    /// </summary>
    SameCompanies,

    /// <summary>The intensity of the year's last review, and its constituents' inflation in the year before.</summary>
    LastReview,
}
