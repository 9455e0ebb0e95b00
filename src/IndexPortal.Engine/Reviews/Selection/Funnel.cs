using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Margins;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// A selection under way: who is still in, who is out, and why. Each selection step works on it in turn.
/// </summary>
/// <remarks>
/// <para>
/// The <see cref="Pool"/> starts as every security of the market, and what is left after the last step is selected.
/// A step reads values from the <see cref="Scope"/>, and can do one of these to each security of the pool:
/// </para>
/// <list type="bullet">
/// <item>Nothing. The security stays.</item>
/// <item><see cref="Keep"/> it. It stays, and the step gives the reason.</item>
/// <item><see cref="Exclude"/> it, because it is not eligible.</item>
/// <item><see cref="PassOver"/> it, because it is eligible but others are better. A later step can recall it.</item>
/// <item><see cref="Bar"/> it, because the index cannot hold it at all.</item>
/// </list>
/// <para>
/// The funnel applies the exceptions that include or exclude a company, and cites the running step's section in each
/// decision. A step need do neither.
/// </para>
/// </remarks>
internal sealed class Funnel(ReviewScope scope)
{
    private readonly DecisionLog log = new(scope);
    private List<Security> pool = [.. scope.Market.Securities];

    /// <summary>The market on the cut-off date, with the fields' values and the current constituents.</summary>
    public ReviewScope Scope => scope;

    /// <summary>
    /// The securities that are still in the running, in order of id. A step's exclusions show here only from the next
    /// step on, so it can exclude while it loops over the pool. Never change the list: universes share it.
    /// </summary>
    public List<Security> Pool => pool;

    /// <summary>The pool without those that only an exception keeps in it. A universe is made of these.</summary>
    public IReadOnlyList<Security> PoolByRules =>
        log.HasOverruled ? pool.FindAll(security => !log.IsOverruled(security)) : pool;

    /// <summary>The securities that were passed over: eligible, but not chosen.</summary>
    public List<Security> Reserve { get; } = [];

    /// <summary>
    /// The pools that earlier <c>universe</c> steps have named. See <see cref="StepSetting.Universe"/>.
    /// </summary>
    public Dictionary<string, IReadOnlyList<Security>> Universes { get; } = [];

    /// <summary>The steps that have run, each with the size of the pool before and after it.</summary>
    public List<FunnelStage> Stages { get; } = [];

    /// <summary>Where a step reports its thresholds, for the staff's look ahead. Null in a real review.</summary>
    public MarginLog? Margins { get; set; }

    /// <summary>Gives the reason why a security stays. Its decision shows the last reason that any step gave.</summary>
    /// <param name="why">Is called only after the last step, and only if the reason is shown.</param>
    public void Keep(Security security, Func<Security, Reason> why) => log.RecordGrounds(security, why);

    /// <summary>Takes a security out of the pool for good, unless an exception includes it.</summary>
    /// <param name="section">The section to cite, if it is not that of the running step.</param>
    public void Exclude(Security security, Reason reason, string? section = null)
    {
        if (IsIncluded(security))
        {
            log.RecordOverruled(security, reason, section ?? scope.Section);
        }
        else
        {
            log.RecordExclusion(security, reason, section ?? scope.Section);
        }
    }

    /// <summary>Moves a security from the pool to the <see cref="Reserve"/>, unless an exception includes it.</summary>
    public void PassOver(Security security, Reason reason)
    {
        Exclude(security, reason);
        if (!IsIncluded(security))
        {
            Reserve.Add(security);
        }
    }

    /// <summary>Excludes a security for something that no exception can make up for, such as having no price.</summary>
    /// <exception cref="RefusalException">If an exception includes it.</exception>
    public void Bar(Security security, Reason reason)
    {
        if (scope.RulingOn(RulingKind.Include, security) is { } ruling)
        {
            throw scope.Refusal($"{ruling.Reference} includes {security.Id}, but {reason.Text}.");
        }

        log.RecordExclusion(security, reason, scope.Section);
    }

    /// <summary>Brings a security back from the <see cref="Reserve"/> into the pool.</summary>
    public void Recall(Security security, Func<Security, Reason> why)
    {
        Reserve.Remove(security);
        log.WithdrawExclusion(security);
        pool = [.. pool.Append(security).OrderBy(member => member.Key)];
        Keep(security, why);
    }

    /// <summary>
    /// Narrows the pool at once, and leaves all other securities out of the review without a decision.
    /// One that an exception includes stays.
    /// </summary>
    public void ConsiderOnly(Predicate<Security> isConsidered) =>
        pool = pool.FindAll(security => isConsidered(security) || IsIncluded(security));

    /// <summary>Makes sure that there are enough eligible companies.</summary>
    /// <exception cref="RefusalException">If there are too few. An exception can make that a warning.</exception>
    public void Require(int needed, int eligible)
    {
        if (eligible >= needed)
        {
            return;
        }

        var shortfall =
            $"it needs {Words.Count(needed, "company", "companies")} and only {eligible} are eligible: "
            + $"{needed - eligible} too few";
        var accepted = scope.RulingOn(RulingKind.AcceptShortfall) ?? throw scope.Refusal($"{shortfall}.");
        scope.Warn($"{shortfall}, which {accepted.Reference} accepts");
    }

    /// <summary>The decision that has put a security out, in this step or an earlier one. Null if none has.</summary>
    public Decision? ExclusionOf(Security security) => log.ExclusionOf(security);

    /// <summary>Runs one step, and takes those that it excludes out of the pool. Steps do not call this.</summary>
    public void Run(SelectionStep step) => RunStage(step.Section, step.Description, () => step.Apply(this));

    /// <summary>
    /// Applies each exception that excludes a company, as a stage of its own. Steps do not call this.
    /// </summary>
    public void ExcludeByException()
    {
        foreach (var ruling in scope.Rulings.Where(ruling => ruling.Kind == RulingKind.Exclude))
        {
            RunStage(ruling.Rule, $"By {ruling.Reference}: {ruling.Describe()}", () => BarBy(ruling));
        }
    }

    /// <summary>The decision on every security considered, in order of id, once the last step has run.</summary>
    public IReadOnlyList<Decision> Decisions() => log.Decisions(pool, lastSection: Stages[^1].Rule);

    private bool IsIncluded(Security security) => scope.RulingOn(RulingKind.Include, security) is not null;

    private void BarBy(Ruling ruling)
    {
        foreach (var security in pool.Where(security => security.Id == ruling.Id))
        {
            Bar(security, new Reason($"excluded by {ruling.Reference}: {ruling.Reason}"));
        }
    }

    private void RunStage(string section, string description, Action apply)
    {
        var before = pool.Count;
        scope.Section = section;
        apply();
        if (pool.Exists(log.IsExcluded))
        {
            pool = pool.FindAll(security => !log.IsExcluded(security));
        }

        Stages.Add(new FunnelStage(section, description, before, pool.Count));
    }
}
