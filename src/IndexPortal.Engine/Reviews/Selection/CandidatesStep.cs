using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Keeps the securities that can be bought and sized on the cut-off date, one line for each company.</summary>
internal sealed class CandidatesStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly MainListing? mainListing = setting.Find("main_listing") is { } given
        ? new MainListing(given)
        : null;

    public override string Description =>
        "Has a close and a share count, and no bid or removal"
        + (mainListing is null ? "" : "; of a company's lines, the most traded");

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        if (scope.Market.Securities.All(security => security.Shares.Entries.Count == 0))
        {
            throw scope.Refusal(
                "it needs share counts, and there is no shares table. Add shares.csv with the columns date, id, shares and free_float."
            );
        }

        var candidates = new List<Security>();
        foreach (var security in funnel.Pool)
        {
            if (Obstacle(security, scope.Date) is { } obstacle)
            {
                funnel.Bar(security, new Reason(obstacle));
                WarnOfGap(security, scope);
            }
            else
            {
                candidates.Add(security);
            }
        }

        foreach (
            var lines in candidates
                .GroupBy(security => security.AttributeOn(SecurityRow.Company, scope.Date))
                .Where(lines => lines.Key is not null && lines.Count() > 1)
        )
        {
            mainListing?.Choose([.. lines], funnel);
        }
    }

    private static string? Obstacle(Security security, DateOnly date) =>
        security.LeftBy(date) is { } exit ? $"it has a {exit.Type.Name()} dated {exit.Date.Iso()}"
        : security.Prices.RowOn(date) < 0 ? $"it has no close on or before {date.Iso()}"
        : security.Shares.On(date) is null ? $"it has no share count on or before {date.Iso()}"
        : null;

    /// <summary>With neither figure a company is simply not listed yet. With one of the two, the other is missing.</summary>
    private static void WarnOfGap(Security security, ReviewScope scope)
    {
        var hasClose = security.Prices.RowOn(scope.Date) >= 0;
        if (security.LeftBy(scope.Date) is null && (hasClose || security.Shares.On(scope.Date) is not null))
        {
            scope.Warn(
                hasClose
                    ? "left out for having a price but no share count"
                    : "left out for having a share count but no price",
                security
            );
        }
    }
}
