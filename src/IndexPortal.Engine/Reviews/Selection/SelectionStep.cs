namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// One entry of a review's <c>selection</c> list. On the cut-off date it narrows the securities that are still in the
/// running, and says why each one goes.
/// </summary>
/// <remarks>
/// <para>To add a step:</para>
/// <list type="number">
/// <item>Derive a class from this one, in a file of its own. <see cref="DropWorstStep"/> is a short example.</item>
/// <item>Read its keys from the <see cref="StepSetting"/> into read-only fields.</item>
/// <item>Write <see cref="Description"/> and <see cref="Apply"/>.</item>
/// <item>Give it its name in <see cref="KnownSteps"/>.</item>
/// <item>
/// List its keys in <c>RuleBookFormat</c> of the project <c>Files</c>, at the same place in the order of steps, and in
/// <c>docs/rulebook-format.md</c>.
/// </item>
/// </list>
/// <para>
/// A step is made once, when its rule book is read, and then serves every review, on several threads at once. So it
/// must not change after its constructor. Its result must follow from the funnel alone, so that a replay gives the
/// same.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// internal sealed class LeastSizeStep(StepSetting setting) : SelectionStep(setting)
/// {
///     private readonly double least = setting["least"].Number(least: 0);
///
///     public override string Description => $"A company needs a size of {Words.Show(least, Unit.Euro)}";
///
///     public override void Apply(Funnel funnel)
///     {
///         foreach (var security in funnel.Pool)
///         {
///             var size = funnel.Scope.Number(BuiltInFields.Ffmc, security);
///             if (Decimals.Below(size, least))
///             {
///                 var reason = new Reason("it is too small", BuiltInFields.Ffmc, new Value(size), least.Plain());
///                 funnel.Exclude(security, reason);
///             }
///         }
///     }
/// }
/// </code>
/// </example>
internal abstract class SelectionStep(StepSetting setting)
{
    /// <summary>The section of the rule book's text that the step cites, such as "§5.3".</summary>
    public string Section { get; } = setting.Setting.Section();

    /// <summary>
    /// The rule with its settings, in plain words: a capital first and no full stop. The methodology page and each
    /// review's funnel show it.
    /// </summary>
    public abstract string Description { get; }

    /// <summary>
    /// Goes through <see cref="Funnel.Pool"/>, and tells the funnel which securities go and why. Any other stays.
    /// Test thresholds with <see cref="Decimals"/>, so that a value exactly on one counts as the rule book says.
    /// </summary>
    /// <exception cref="RefusalException">
    /// From <see cref="ReviewScope.Refusal"/>, if the rule cannot be followed.
    /// </exception>
    public abstract void Apply(Funnel funnel);
}
