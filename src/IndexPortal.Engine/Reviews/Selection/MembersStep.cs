using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>The step <c>members</c> keeps the members of any of some parent indices.</summary>
internal sealed class MembersStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly IReadOnlyList<string> indices = setting["of"].Texts();
    private readonly Day day = setting.Find("on")?.Choice<Day>() ?? Day.CutOff;

    private enum Day
    {
        CutOff,
        DayAfterEffective,
    }

    public override string Description =>
        LooksAhead
            ? $"A member of {IndexNames} on the trading day after the effective date"
            : $"A member of {IndexNames} on the cut-off date";

    /// <summary>Whether it takes the members after the review, which are often not known yet at its cut-off.</summary>
    public bool LooksAhead => day == Day.DayAfterEffective;

    private string IndexNames => string.Join(" or ", indices);

    /// <summary>Whether it takes the members of that index and of no other.</summary>
    public bool IsOnlyOf(string index) => indices.All(name => name.Equals(index, StringComparison.OrdinalIgnoreCase));

    /// <summary>The one of its indices that a name may be a misspelling of; null if there is none.</summary>
    public string? MeantBy(string name) => indices.FirstOrDefault(index => Words.IsLikeName(name, index));

    /// <summary>The ids of the members on a day. An index that the market has never heard of has none.</summary>
    public HashSet<string> IdsOn(DateOnly date, MarketData market)
    {
        var members = indices.SelectMany(index => market.Members.GetValueOrDefault(index)?.On(date) ?? []);
        return [.. members.Select(security => security.Id)];
    }

    /// <summary>Whether a security is a member of any of the indices on a day.</summary>
    public bool Admits(Security security, DateOnly date, MarketData market) =>
        indices.Any(index => market.IsMember(security, index, date));

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        var date = LooksAhead ? scope.Quotes.Calendar.Next(scope.Dates.Effective) : scope.Date;
        var (isMember, unpriced) = FindMembers(scope.Market, date);

        // All members share one reason, and so do all others. The funnel then makes only one record of each.
        var member = new Reason($"it is a member of {IndexNames} on {date.Iso()}");
        var outsider = new Reason($"it is not a member of {IndexNames} on {date.Iso()}");
        Func<Security, Reason> whyKept = _ => member;
        foreach (var security in funnel.Pool)
        {
            if (isMember[security.Key])
            {
                funnel.Keep(security, whyKept);
            }
            else
            {
                funnel.Exclude(security, outsider);
            }
        }

        foreach (var security in unpriced.Where(security => funnel.ExclusionOf(security) is not null))
        {
            scope.Warn($"a member of {IndexNames} has no price at all", security);
        }
    }

    /// <summary>Marks the members by <see cref="Security.Key"/>, and lists those that have no price at all.</summary>
    private (bool[] IsMember, List<Security> Unpriced) FindMembers(MarketData market, DateOnly date)
    {
        var isMember = new bool[market.Securities.Count];
        var unpriced = new List<Security>();
        foreach (var index in indices)
        {
            foreach (var security in market.MembersOn(index, date))
            {
                isMember[security.Key] = true;
                if (security.Prices.Count == 0)
                {
                    unpriced.Add(security);
                }
            }
        }

        return (isMember, unpriced);
    }
}
