using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// The step <c>candidates</c> keeps the securities that can be bought and sized on the cut-off date.
/// With <c>main_listing</c> it keeps only one line of each company.
/// </summary>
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
        RequireShareCounts(scope);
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

        if (mainListing is not null)
        {
            KeepMainListings(mainListing, candidates, funnel);
        }
    }

    private static void KeepMainListings(MainListing mainListing, List<Security> candidates, Funnel funnel)
    {
        var scope = funnel.Scope;
        foreach (var security in candidates)
        {
            if (security.AttributeOn(SecurityRow.Company, scope.Date) is { } company)
            {
                scope.CheckSpelling(SecurityRow.Company, company, security);
            }
        }

        var companies = candidates.GroupBy(security => security.AttributeOn(SecurityRow.Company, scope.Date));
        foreach (var lines in companies.Where(lines => lines.Key is not null && lines.Count() > 1))
        {
            mainListing.Choose([.. lines], funnel);
        }
    }

    private static void RequireShareCounts(ReviewScope scope)
    {
        if (scope.Market.Securities.All(security => security.Shares.Entries.Count == 0))
        {
            throw scope.Refusal(
                "it needs share counts, and there is no shares table. "
                    + "Add shares.csv with the columns date, id, shares and free_float."
            );
        }
    }

    /// <summary>Why a security is no candidate. Null if it is one.</summary>
    private static string? Obstacle(Security security, DateOnly date)
    {
        if (security.LeftBy(date) is { } exit)
        {
            return $"it has a {exit.Type.Name()} dated {exit.Date.Iso()}";
        }

        if (security.Prices.RowOn(date) < 0)
        {
            return $"it has no close on or before {date.Iso()}";
        }

        if (security.Shares.On(date) is null)
        {
            return $"it has no share count on or before {date.Iso()}";
        }

        return null;
    }

    /// <summary>
    /// Warns of a barred security that has a close or a share count, since the other is then missing from the data.
    /// With neither, a company is simply not listed yet.
    /// </summary>
    private static void WarnOfGap(Security security, ReviewScope scope)
    {
        if (security.LeftBy(scope.Date) is not null)
        {
            return;
        }

        if (security.Prices.RowOn(scope.Date) >= 0)
        {
            scope.Warn("left out for having a price but no share count", security);
        }
        else if (security.Shares.On(scope.Date) is not null)
        {
            scope.Warn("left out for having a share count but no price", security);
        }
    }
}
