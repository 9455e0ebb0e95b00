using IndexPortal.Engine.Analytics.Carbon;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Carbon;

/// <summary>The carbon page's names, definitions and statements of method.</summary>
internal static class CarbonWording
{
    public const string ChangeMethod =
        "Method: among the companies that are held and covered on both days, the change is shared between emissions, "
        + "values and weights by averaging over every order of the three (Shapley's rule). Any other company counts "
        + "by how far it is from their average. Nothing is left over, and the figures are rounded to add up.";

    public const string GapMethod =
        "Method: first the companies that fail a screen are taken out of the parent. The rest of the gap is split "
        + "between industry weights and the choice within industries, each at the midpoint of the other. Nothing is "
        + "left over, and the figures are rounded to add up.";

    public const string OwnedAgainstIntensity =
        "€1m invested buys a part of each company, and so a part of its emissions. If shareholders bear them all, "
        + "that is the tonnes owned. If lenders bear their share, as in a fund's carbon footprint under the SFDR, it "
        + "is exactly the intensity. The two coincide where companies are financed by their shares alone.";

    public const string Guarded =
        "Companies' own figures are licensed, so this page moves on only at the end of June and of December.";

    public const string Merged =
        "Some causes are shown together. Apart, they would let the licensed figures of one or two companies be "
        + "worked back.";

    public const string NoData =
        "No constituent has all the data that this needs: emissions of scopes 1, 2 and 3, debt and a share count.";

    public const string NoPeriod = "There is no change to split yet. It needs an intensity at two closes.";

    public const string NoScreening =
        "No review had screened the parent's companies by then, so exclusions cannot be told from the other causes.";

    public const string NoIndustries = "No company has an industry in our data, so all count as one industry.";

    public static Definition[] OfFootprint { get; } =
    [
        new("Tonnes owned", "Emissions over market capitalisation in €m, averaged at the constituents' weights."),
        new("Intensity", "Emissions over enterprise value in €m, averaged at the constituents' weights."),
        new(
            "Coverage",
            "The weight of the constituents that have all the data. Both figures are for €1m invested in those. "
                + "The others' emissions are unknown, and never count as zero."
        ),
        new("Withheld", "The figure would let the licensed figures of one or two companies be worked back."),
    ];

    public static string Name(CarbonCause cause) =>
        cause switch
        {
            CarbonCause.Emissions => "Companies' emissions",
            CarbonCause.Values => "Companies' values",
            CarbonCause.Weights => "Weights moving",
            CarbonCause.EntriesAndExits => "Stocks in and out",
            CarbonCause.Coverage => "Data coverage",
            _ => Label(cause),
        };

    /// <summary>The name of a step's cause, or those of its merged causes as a list.</summary>
    public static string Name(CarbonStep step) =>
        Sentence(string.Join(" + ", step.Causes.Select(cause => Name(cause).ToLowerInvariant())));

    public static string Name(CarbonSource source) =>
        source switch
        {
            CarbonSource.CarbonPage => "This page",
            CarbonSource.LabelTests => "The label tests",
            CarbonSource.Review => "The review's WACI",
            _ => "The factsheet",
        };

    public static IReadOnlyList<Definition> Definitions(CarbonWaterfall waterfall)
    {
        var causes = waterfall.Steps.SelectMany(step => step.Causes).Order();
        return [.. causes.Select(cause => new Definition(Name(cause), Meaning(cause)))];
    }

    /// <param name="whose">"the index" or "the parent".</param>
    public static string WhyNoIntensity(string whose, Footprint footprint, DateOnly date) =>
        footprint.Coverage == 0
            ? $"No constituent of {whose} has all the data on {Day(date)}."
            : $"The intensity of {whose} on {Day(date)} is withheld. With the other figures, it would let the "
                + "licensed figures of one or two companies be worked back.";

    public static string Path(CarbonPath path) =>
        path.Start is { } start
            ? "This index has no carbon target. For comparison, this is its intensity of "
                + $"{Number(start.Index.Intensity)} on {Day(start.Date)} falling by {PlainPercent(path.YearlyCut)} a "
                + "year, as the EU climate labels ask. It makes no allowance for rising enterprise values."
            : "The most that the WACI may be at each year's review, in the rule book's own measure. "
                + "The target is lower still in a year when the limit from the universe is under it. "
                + "Where the rule book adjusts for rising enterprise values, this assumes no further rise.";

    private static string Meaning(CarbonCause cause) =>
        cause switch
        {
            CarbonCause.Emissions => "The same companies report fewer or more tonnes. That can be a real cut, but also "
                + "a sale, a takeover or a new estimate.",
            CarbonCause.Values => "Their enterprise values in euro move, with share prices, exchange rates, new shares "
                + "and debt. A rise lowers the intensity, although no tonne is saved.",
            CarbonCause.Weights => "Their weights move against each other, with prices and at reviews.",
            CarbonCause.EntriesAndExits => "Stocks join or leave, at reviews or by events such as takeovers.",
            CarbonCause.Coverage => "Companies that stay in the index gain or lose the data for an intensity.",
            CarbonCause.Exclusions => "The parent's companies that failed one of the index's screens at its last "
                + "review. One that passed them and was not picked is not counted here.",
            CarbonCause.IndustryWeights => "The index weights industries differently from what is left of the parent. "
                + "An industry that only one of them has counts wholly here.",
            _ => "Within each industry, the index picks and weights companies differently.",
        };
}
