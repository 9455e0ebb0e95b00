using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Public.Parts;

/// <summary>What pages and documents say of a series' formula.</summary>
internal static class SeriesWording
{
    /// <summary>Its type in a word or two. A converted series has the type of the one that it converts.</summary>
    public static string Type(SeriesRules series) =>
        series switch
        {
            { Kind: SeriesKind.Converted, Underlying: { } underlying } => Type(underlying),
            { Factor: { } factor } when factor < 0 => $"Short {Math.Abs(factor).Plain()}×",
            { Factor: { } factor } => $"Leveraged {factor.Plain()}×",
            _ => Show.Kind(series.Kind),
        };

    /// <summary>
    /// The text under a series' name: its index's objective. Where that alone would mislead, as for a short series,
    /// the series' formula comes first.
    /// </summary>
    public static string Lead(PublishedSeries published)
    {
        var series = published.Series;
        var objective = published.Index.Objective;
        var differsFromIndex =
            series.Currency != published.Index.Currency
            || series.IsOrFollows(SeriesKind.Leveraged)
            || series.IsOrFollows(SeriesKind.ExcessReturn);
        if (!differsFromIndex)
        {
            return objective;
        }

        return objective.Length == 0 ? $"{series.Description}." : $"{series.Description}. The index: {objective}";
    }
}
