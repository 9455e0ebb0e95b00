using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// One entry of a review's <c>weighting</c> list. It works on the selected companies' weights, shares or factors.
/// </summary>
/// <remarks>
/// <para>CONTRIBUTING.md says how to add a step. <see cref="CapStep"/> is a short example.</para>
/// <para>
/// A step is made once, when its rule book is read, and then serves every review, on several threads at once. So it
/// must not change after its constructor. Its three methods run on different days, perhaps in different processes:
/// only what is frozen gets from <see cref="Freeze"/> to <see cref="Apply"/>.
/// </para>
/// </remarks>
internal abstract class WeightingStep(StepSetting setting)
{
    /// <summary>The section of the rule book's text that the step cites, such as "§5.3".</summary>
    public string Section { get; } = setting.Setting.Section();

    /// <summary>
    /// The rule with its settings, in plain words: a capital first and no full stop. The methodology page shows it.
    /// </summary>
    public abstract string Description { get; }

    /// <summary>Further lines for the methodology page, such as one for each limit, with their sections.</summary>
    public virtual IEnumerable<(string Section, string Text)> Details => [];

    /// <summary>
    /// Runs on the cut-off date, and keeps every field and universe that <see cref="Apply"/> will read, so that data
    /// that arrives later cannot change them. Reading one that was not kept is a fault of the step.
    /// </summary>
    public virtual void Freeze(Freezer freezer) { }

    /// <summary>
    /// Runs on the pricing date, and changes the <see cref="Portfolio.Picks"/>. It runs again, on new picks, whenever
    /// a step swaps a stock.
    /// </summary>
    /// <exception cref="RefusalException">
    /// From <see cref="Portfolio.Refusal"/>, if the rule cannot be followed.
    /// </exception>
    public abstract void Apply(Portfolio portfolio);

    /// <summary>
    /// Runs after the effective date's close, and gives the composition that goes live. Only a step that needs that
    /// day's closes overrides it. It is also tried on the pricing date's closes, to test the final weights.
    /// </summary>
    public virtual Basket OnEffectiveDate(Basket pending, Quotes quotes, ReviewDates dates) => pending;
}
