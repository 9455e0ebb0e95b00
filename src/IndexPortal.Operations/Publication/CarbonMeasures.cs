using IndexPortal.Engine;
using IndexPortal.Engine.Analytics.Carbon;

namespace IndexPortal.Operations.Publication;

/// <summary>The places where the site gives a carbon intensity, each of which has a measure of its own.</summary>
public enum CarbonSource
{
    CarbonPage,
    LabelTests,
    Review,
    Factsheet,
}

/// <summary>The latest intensity that one place gives.</summary>
/// <param name="Date">The close, or for a review and its label tests the effective date.</param>
/// <param name="Measure">What is divided by what, and at which weights, in words.</param>
public sealed record CarbonMeasure(CarbonSource Source, DateOnly Date, double Value, string Measure);

/// <summary>
/// Sets an index's intensities side by side, so that they do not seem to contradict each other. Each is taken from the
/// place that publishes it, so this tells the public nothing new.
/// </summary>
public sealed class CarbonMeasures(CarbonRecords records, ClimateRecords climate, PublicLabels labels)
{
    public IReadOnlyList<CarbonMeasure> Of(PublishedSeries series)
    {
        CarbonMeasure?[] measures = [OfPage(series), OfLabels(series), OfReview(series), OfFactsheet(series)];
        return [.. measures.OfType<CarbonMeasure>()];
    }

    private static CarbonMeasure Rounded(CarbonSource source, DateOnly date, double value, string measure) =>
        new(source, date, Decimals.Round(value, CarbonClose.Decimals), measure);

    private CarbonMeasure? OfPage(PublishedSeries series)
    {
        const string measure = "Scopes 1 to 3 for each €m of enterprise value, with the weights and data of that close";
        return records.Of(series)?.Closes[^1] is { Index.Intensity: { } intensity } close
            ? Rounded(CarbonSource.CarbonPage, close.Date, intensity, measure)
            : null;
    }

    private CarbonMeasure? OfLabels(PublishedSeries series)
    {
        const string measure = "The same measure, with the weights that the review set and the data of its cut-off";
        return labels.Of(series.Index)?.Report is { Intensity.Value: { } intensity } report
            ? Rounded(CarbonSource.LabelTests, report.Effective, intensity, measure)
            : null;
    }

    private CarbonMeasure? OfReview(PublishedSeries series)
    {
        if (climate.Of(series.Index) is not { Points: [.., var last] } record)
        {
            return null;
        }

        var formula = record.Targets.Formula is { } text ? $": {text}" : "";
        var measure = $"The rule book's own measure, which its targets are set in{formula}";
        return Rounded(CarbonSource.Review, last.Effective, last.Waci, measure);
    }

    private CarbonMeasure? OfFactsheet(PublishedSeries series)
    {
        const string measure = "Scopes 1 and 2 only, for each €m of revenue, so share prices move it only by weights";
        return climate.Intensities(series.Index) is [.., { Figures.CarbonToRevenue.Value: { } intensity } point]
            ? Rounded(CarbonSource.Factsheet, point.Date, intensity, measure)
            : null;
    }
}
