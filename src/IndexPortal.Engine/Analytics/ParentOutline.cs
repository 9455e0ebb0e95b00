using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>An index's parent in words.</summary>
public static class ParentOutline
{
    public static IReadOnlyList<RuleLine> Of(RuleBook index, ParentRules parent) =>
        parent.Kind switch
        {
            ParentKind.Universe => OfUniverse(index, parent),
            ParentKind.Series => [new RuleLine("Parent", $"The index of the series {parent.Name}")],
            _ =>
            [
                new RuleLine("Parent", $"{parent.Name}, whose levels are delivered"),
                .. parent.Delivered.Select(series => new RuleLine(series.Name, $"{series.Basis}")),
            ],
        };

    private static List<RuleLine> OfUniverse(RuleBook index, ParentRules parent)
    {
        var name = new RuleLine("Parent", $"{parent.Name}. This is our calculation, and no official index");
        try
        {
            var main = parent.BookFor(index).Reviews[0];
            var isOnOwnDates = index.Reviews.All(review => review.Schedule is null);
            return
            [
                name,
                .. main.Selection.SkipLast(1).Select(step => new RuleLine(step.Section, step.Description)),
                new RuleLine("Weights", $"By free float capitalisation, uncapped. {main.Weighting[0].Description}"),
                new RuleLine(
                    "Reviews",
                    isOnOwnDates ? "On the third Friday of each quarter's last month" : "On the index's dates"
                ),
                new RuleLine("Events", "As in the index, with the same taxes, but no company leaves for its rating"),
            ];
        }
        catch (RefusalException refusal)
        {
            return [name, new RuleLine("Not calculated", refusal.Message)];
        }
    }
}
