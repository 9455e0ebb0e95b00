using IndexPortal.Engine.Analytics.Attribution;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Publication.Attribution;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Attribution;

/// <summary>The tables and terms of the attribution page that are more than a list.</summary>
internal static class AttributionWording
{
    private static readonly Definition[] Terms =
    [
        new(
            "Allocation",
            "What came of holding more or less of a group than the parent: the extra weight × the group's return in "
                + "the parent above the whole parent's. A group that only one side holds is all allocation."
        ),
        new(
            "Selection",
            "What came of holding other companies within a group: the parent's weight × the group's return in the "
                + "index above its return in the parent."
        ),
        new("Interaction", "What came of both together: the extra weight × that same difference in return."),
        new(
            "Method",
            "Brinson-Fachler on each day's opening weights, linked over the days by Cariño's method, which leaves no "
                + "residual. A spin-off or a detached right counts for the company that handed it out."
        ),
        new(
            "Rounding",
            "The returns come from levels with two decimals, and some rule books round a coefficient. If more were "
                + "left over than that can explain, no result would be shown. Each figure here is rounded too, so the "
                + "last digits may not sum."
        ),
    ];

    /// <summary>The parts of the difference in return, which sum to its last row.</summary>
    /// <param name="by">What the groups are. The first three parts depend on it, though their sum does not.</param>
    public static FigureTable Parts(PublishedAttribution attribution, IReadOnlyList<GroupAttribution> groups, string by)
    {
        var effects = ReturnAttribution.Total(groups);
        List<string[]> rows =
        [
            Row("Allocation", effects.Allocation),
            Row("Selection", effects.Selection),
            Row("Interaction", effects.Interaction),
            .. OtherParts(attribution).Select(part => Row(part.Name, part.Amount)),
            Row("Difference in return", attribution.Difference),
        ];
        return new FigureTable($"Where the difference came from, by {by}", ["Part", "Percentage points"], rows, Terms)
        {
            IsSigned = true,
            Note = Note(attribution),
        };
    }

    /// <summary>The parts that belong to no group or company. Each has its kind, as the API writes it.</summary>
    public static IEnumerable<(string Kind, string Name, double Amount)> OtherParts(PublishedAttribution attribution)
    {
        if (attribution.Overlay is { } overlay)
        {
            yield return ("overlay", OverlayName(attribution.Series.Series), overlay);
        }

        if (attribution.Result.Corrections != 0)
        {
            yield return ("corrections", "Corrections that restated no level", attribution.Result.Corrections);
        }

        yield return ("rounding", "Rounding", attribution.Result.Rounding);
    }

    private static string[] Row(string name, double amount) => [name, Signed(InPercent(amount))];

    private static string OverlayName(SeriesRules series)
    {
        (SeriesKind Kind, string Name)[] overlays =
        [
            (SeriesKind.Converted, "change of currency"),
            (SeriesKind.Hedged, "currency hedge"),
            (SeriesKind.Decrement, "decrement"),
        ];
        var names = overlays.Where(overlay => series.IsOrFollows(overlay.Kind)).Select(overlay => overlay.Name);
        return Sentence(string.Join(" and ", names));
    }

    private static string? Note(PublishedAttribution attribution)
    {
        if (attribution.Overlay is null)
        {
            return null;
        }

        var result = attribution.Result;
        return $"The groups and companies are those of the underlying series {attribution.Attributed.Code}, which "
            + $"returned {SignedPercent(result.IndexReturn)} against {SignedPercent(result.ParentReturn)}.";
    }
}
