using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>Works on the selected companies' weights, shares or factors.</summary>
internal abstract class WeightingStep(StepSetting setting)
{
    public string Section { get; } = setting.Setting.Section();

    /// <summary>The rule in plain words.</summary>
    public abstract string Description { get; }

    /// <summary>On the cut-off date: keeps the figures that <see cref="Apply"/> will need, so that data arriving later cannot change them.</summary>
    public virtual void Freeze(Freezer freezer) { }

    /// <summary>On the pricing date.</summary>
    public abstract void Apply(Portfolio portfolio);

    public virtual Basket OnEffectiveDate(Basket pending, Quotes quotes, ReviewDates dates) => pending;
}

/// <summary>A step that changes weights, which only makes sense between setting them and turning them into shares.</summary>
internal abstract class ReweightingStep : WeightingStep
{
    protected ReweightingStep(StepSetting setting)
        : base(setting)
    {
        setting.After(Milestone.Weights, "'weigh'");
        setting.Before(Milestone.WeightsUsed, "the step that turns weights into shares or capping factors");
    }
}
