using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>A selection under way: who is still in, who is out and why.</summary>
internal sealed class Funnel(ReviewScope scope)
{
    private readonly Decision?[] exclusions = new Decision?[scope.Market.Securities.Count];
    private readonly (string Section, Func<Security, Reason> Why)?[] grounds = new (string, Func<Security, Reason>)?[
        scope.Market.Securities.Count
    ];
    private readonly Dictionary<Security, Decision> overruled = [];
    private List<Security> pool = [.. scope.Market.Securities];
    private Reason? lastReason;
    private Decision? lastDecision;

    public ReviewScope Scope => scope;

    /// <summary>In order of id. Exclusions show here from the next step on. The list is replaced, never changed.</summary>
    public List<Security> Pool => pool;

    /// <summary>Eligible, but not chosen: a later step may still call on them.</summary>
    public List<Security> Reserve { get; } = [];

    public Dictionary<string, IReadOnlyList<Security>> Universes { get; } = [];

    /// <summary>The pool without those that only an exception keeps in it: a universe is the rules' own.</summary>
    public IReadOnlyList<Security> PoolByRules =>
        overruled.Count == 0 ? pool : pool.FindAll(security => !overruled.ContainsKey(security));

    public List<FunnelStage> Stages { get; } = [];

    public void Run(SelectionStep step) => Run(step.Section, step.Description, () => step.Apply(this));

    public void ExcludeByException()
    {
        foreach (var ruling in scope.Rulings.Where(ruling => ruling.Kind == RulingKind.Exclude))
        {
            Run(ruling.Rule, $"By {ruling.Reference}: {ruling.Describe()}", () =>
                pool.FindAll(security => security.Id == ruling.Id)
                    .ForEach(security => Bar(security, new Reason($"excluded by {ruling.Reference}: {ruling.Reason}")))
            );
        }
    }

    /// <summary>Leaves everything else out of the review altogether, without a decision.</summary>
    public void ConsiderOnly(Predicate<Security> considered) =>
        pool = pool.FindAll(security => considered(security) || IsIncluded(security));

    public bool IsIncluded(Security security) => scope.RulingOn(RulingKind.Include, security) is not null;

    public void Exclude(Security security, Reason reason, string? section = null)
    {
        if (IsIncluded(security))
        {
            overruled.TryAdd(security, reason.For(security, Outcome.Excluded, section ?? scope.Section));
        }
        else
        {
            Bar(security, reason, section);
        }
    }

    /// <summary>For what no exception can make up for, such as having no price.</summary>
    public void Bar(Security security, Reason reason, string? section = null) =>
        exclusions[security.Key] = scope.RulingOn(RulingKind.Include, security) is { } ruling
            ? throw scope.Refusal($"{ruling.Reference} includes {security.Id}, but {reason.Text}.")
            : Decide(security, reason, Outcome.Excluded, section ?? scope.Section);

    public void PassOver(Security security, Reason reason)
    {
        Exclude(security, reason);
        if (!IsIncluded(security))
        {
            Reserve.Add(security);
        }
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

    public Decision? ExclusionOf(Security security) =>
        exclusions[security.Key] is { } like ? like with { Id = security.Id } : null;

    public void Require(int needed, int eligible)
    {
        var shortfall =
            $"it needs {Words.Count(needed, "company", "companies")} and only {eligible} are eligible: {needed - eligible} too few";
        if (eligible < needed)
        {
            scope.Warn(
                $"{shortfall}, which {(scope.RulingOn(RulingKind.AcceptShortfall) ?? throw scope.Refusal(shortfall + ".")).Reference} accepts"
            );
        }
    }

    /// <summary>In order of id. Many securities are in or out on the very same grounds, and those share one record.</summary>
    public IReadOnlyList<Decision> Decisions()
    {
        var excluded = 0;
        foreach (var exclusion in exclusions)
        {
            excluded += exclusion is null ? 0 : 1;
        }

        var decisions = new (string Id, Decision Like)[pool.Count + excluded];
        for (int key = 0, next = 0, count = 0; key < exclusions.Length; key++)
        {
            if ((next < pool.Count && pool[next].Key == key ? Selected(pool[next++]) : exclusions[key]) is { } decision)
            {
                var id = scope.Market.Securities[key].Id;
                decisions[count++] = (id, scope.Rulings.Count == 0 ? decision : NoteOverrides(decision, id));
            }
        }

        return new PackedList<(string Id, Decision Like), Decision>(decisions, static pair =>
            pair.Like.Id == pair.Id ? pair.Like : pair.Like with { Id = pair.Id }
        );
    }

    /// <summary>It may bear the id of an earlier security with the same grounds.</summary>
    private Decision Decide(Security security, Reason reason, Outcome outcome, string section)
    {
        if (
            !ReferenceEquals(reason, lastReason)
            || lastDecision is null
            || lastDecision.Outcome != outcome
            || lastDecision.Rule != section
        )
        {
            (lastReason, lastDecision) = (reason, reason.For(security, outcome, section));
        }

        return lastDecision;
    }

    private void Run(string section, string description, Action apply)
    {
        var before = pool.Count;
        scope.Section = section;
        apply();
        pool = pool.Exists(security => exclusions[security.Key] is not null)
            ? pool.FindAll(security => exclusions[security.Key] is null)
            : pool;
        Stages.Add(new FunnelStage(section, description, before, pool.Count));
    }

    private Decision Selected(Security security)
    {
        if (scope.RulingOn(RulingKind.Include, security) is { } ruling)
        {
            var otherwise = overruled.TryGetValue(security, out var exclusion)
                ? $" (by {exclusion.Rule}, {exclusion.Reason})"
                : "";
            return new Reason($"included by {ruling.Reference}: {ruling.Reason}{otherwise}").For(
                security,
                Outcome.Selected,
                ruling.Rule
            );
        }

        return grounds[security.Key] is var (section, why)
            ? Decide(security, why(security), Outcome.Selected, section)
            : new Reason("it passes every step").For(security, Outcome.Selected, Stages[^1].Rule);
    }

    private Decision NoteOverrides(Decision decision, string id) =>
        scope
            .Rulings.Where(ruling => ruling.Kind == RulingKind.OverrideValue && ruling.Id == id)
            .Aggregate(decision, (noted, ruling) =>
                noted with
                {
                    Reason = $"{noted.Reason} (by {ruling.Reference}, its {ruling.Field} is taken as {ruling.Value})",
                }
            );
}
