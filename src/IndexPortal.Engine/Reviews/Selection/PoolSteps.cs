using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Starts from the index as it stands, for a review that only updates its figures.</summary>
internal sealed class ConstituentsStep(StepSetting setting) : SelectionStep(setting)
{
    public override string Description => "The current constituents";

    public override void Apply(Funnel funnel)
    {
        funnel.ConsiderOnly(funnel.Scope.Current.Contains);
        foreach (var security in funnel.Pool)
        {
            funnel.Keep(security, _ => new Reason("it is a constituent, and this review only updates figures"));
        }
    }
}

/// <summary>Keeps the members of any of some other indices.</summary>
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
        $"A member of {Indices} on the {(day == Day.CutOff ? "cut-off date" : "trading day after the effective date")}";

    /// <summary>The members are those after the review, which are often not known yet at its cut-off.</summary>
    public bool LooksAhead => day == Day.DayAfterEffective;

    private string Indices => string.Join(" or ", indices);

    /// <summary>The members on a day. An index that the market has never heard of has none.</summary>
    public HashSet<string> IdsOn(DateOnly date, MarketData market) =>
        [
            .. indices
                .SelectMany(index => market.Members.GetValueOrDefault(index)?.On(date) ?? [])
                .Select(security => security.Id),
        ];

    public bool Admits(Security security, DateOnly date, MarketData market) =>
        indices.Any(index => market.IsMember(security, index, date));

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        var date = day == Day.CutOff ? scope.Date : scope.Quotes.Calendar.Next(scope.Dates.Effective);
        var (isMember, unpriced) = (new bool[scope.Market.Securities.Count], new List<Security>());
        foreach (var index in indices)
        {
            foreach (var security in scope.Market.MembersOn(index, date))
            {
                isMember[security.Key] = true;
                if (security.Prices.Count == 0)
                {
                    unpriced.Add(security);
                }
            }
        }

        var (member, outsider) = (
            new Reason($"it is a member of {Indices} on {date.Iso()}"),
            new Reason($"it is not a member of {Indices} on {date.Iso()}")
        );
        Func<Security, Reason> why = _ => member;
        foreach (var security in funnel.Pool)
        {
            if (isMember[security.Key])
            {
                funnel.Keep(security, why);
            }
            else
            {
                funnel.Exclude(security, outsider);
            }
        }

        foreach (var security in unpriced.Where(security => funnel.ExclusionOf(security) is not null))
        {
            scope.Warn($"a member of {Indices} has no price at all", security);
        }
    }
}

/// <summary>Gives the securities still in the running a name, for later steps to compare with.</summary>
internal sealed class UniverseStep : SelectionStep
{
    public UniverseStep(StepSetting setting)
        : base(setting)
    {
        Name = setting["name"].Text();
        if (!setting.Context.Universes.Add(Name))
        {
            throw setting["name"].Error($"an earlier universe is already named '{Name}'.");
        }
    }

    public string Name { get; }

    public override string Description => $"What remains is the {Name}";

    public override void Apply(Funnel funnel) => funnel.Universes[Name] = funnel.PoolByRules;
}
