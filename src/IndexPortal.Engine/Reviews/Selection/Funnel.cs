using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>A selection under way: who is still in, who is out and why.</summary>
internal sealed class Funnel(ReviewScope scope)
{
    private readonly Decision?[] exclusions = new Decision?[scope.Market.Securities.Count];
    private readonly (string Section, Func<Security, Reason> Why)?[] grounds = new (string, Func<Security, Reason>)?[scope.Market.Securities.Count];
    private List<Security> pool = [.. scope.Market.Securities];

    public ReviewScope Scope => scope;

    /// <summary>In order of id. Exclusions show here from the next step on.</summary>
    public IReadOnlyList<Security> Pool => pool;

    /// <summary>Eligible, but not chosen: a later step may still call on them.</summary>
    public List<Security> Reserve { get; } = [];

    public Dictionary<string, IReadOnlyList<Security>> Universes { get; } = [];

    public List<FunnelStage> Stages { get; } = [];

    public void Run(SelectionStep step)
    {
        var before = pool.Count;
        scope.Section = step.Section;
        step.Apply(this);
        pool = pool.FindAll(security => exclusions[security.Key] is null);
        Stages.Add(new FunnelStage(step.Section, step.Description, before, pool.Count));
    }

    /// <summary>Leaves everything else out of the review altogether, without a decision.</summary>
    public void ConsiderOnly(Predicate<Security> considered) => pool = pool.FindAll(considered);

    public void Exclude(Security security, Reason reason, string? section = null) =>
        exclusions[security.Key] = reason.For(security, Outcome.Excluded, section ?? scope.Section);

    public void PassOver(Security security, Reason reason)
    {
        Exclude(security, reason);
        Reserve.Add(security);
    }

    /// <summary>The last grounds given for a security are the ones its decision shows. They are put in words only then.</summary>
    public void Keep(Security security, Func<Security, Reason> why) => grounds[security.Key] = (scope.Section, why);

    public void Recall(Security security, Func<Security, Reason> why)
    {
        Reserve.Remove(security);
        exclusions[security.Key] = null;
        pool = [.. pool.Append(security).OrderBy(member => member.Key)];
        Keep(security, why);
    }

    public Decision? ExclusionOf(Security security) => exclusions[security.Key];

    public RefusalException TooFew(int needed, int eligible) =>
        scope.Refusal($"it needs {Words.Count(needed, "company", "companies")} and only {eligible} are eligible: {needed - eligible} too few.");

    public IReadOnlyList<Decision> Decisions() =>
        [.. exclusions.OfType<Decision>().Concat(pool.Select(Selected)).OrderBy(decision => decision.Id, StringComparer.Ordinal)];

    private Decision Selected(Security security) => grounds[security.Key] is var (section, why)
        ? why(security).For(security, Outcome.Selected, section)
        : new Reason("it passes every step").For(security, Outcome.Selected, Stages[^1].Rule);
}
