using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// One entry of a review's <c>selection</c> list. On the cut-off date it narrows the securities that are still in the
/// running, and says why each one goes.
/// </summary>
/// <remarks>
/// <para>CONTRIBUTING.md adds a step from end to end. <see cref="DropWorstStep"/> is another short example.</para>
/// <para>
/// A step is made once, when its rule book is read, and then serves every review, on several threads at once. So it
/// must not change after its constructor. Its result must follow from the funnel alone, so that a replay gives the
/// same.
/// </para>
/// </remarks>
internal abstract class SelectionStep(StepSetting setting)
{
    /// <summary>The section of the rule book's text that the step cites, such as "§5.3".</summary>
    public string Section { get; } = setting.Setting.Section();

    /// <summary>
    /// The rule with its settings, in plain words: a capital first and no full stop. The methodology page and each
    /// review's funnel show it.
    /// </summary>
    public abstract string Description { get; }

    /// <summary>The field that it tests or ranks by, which the studio charts. Null if it has none.</summary>
    public virtual Field? Subject => null;

    /// <summary>
    /// Goes through <see cref="Funnel.Pool"/>, and tells the funnel which securities go and why. Any other stays.
    /// Test thresholds with <see cref="Decimals"/>, so that a value exactly on one counts as the rule book says.
    /// </summary>
    /// <exception cref="RefusalException">
    /// From <see cref="ReviewScope.Refusal"/>, if the rule cannot be followed.
    /// </exception>
    public abstract void Apply(Funnel funnel);
}
