using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews;

/// <summary>What a step leaves behind for later ones.</summary>
internal enum Milestone
{
    Weights,
    ClimateImpact,
    WeightsUsed,
    Shares,
    Multipliers,
}

/// <summary>What the earlier steps of a review provide, so that steps in the wrong order are refused when the file is read.</summary>
internal sealed class StepContext(FieldBook fields)
{
    private readonly HashSet<Milestone> reached = [];

    public FieldBook Fields => fields;

    public HashSet<string> Universes { get; } = [];

    public bool Has(Milestone milestone) => reached.Contains(milestone);

    public void Reach(Milestone milestone) => reached.Add(milestone);
}

/// <summary>One step's settings.</summary>
internal sealed record StepSetting(Setting Setting, StepContext Context)
{
    public Setting this[string key] => Setting[key];

    public Setting? Find(string key) => Setting.Find(key);

    public Field Field(string key) => Context.Fields.Named(Setting[key].Text());

    public Field? FindField(string key) => Find(key) is null ? null : Field(key);

    public int Count() => Setting["count"].Whole(1, 100_000);

    public string Universe(string key) =>
        Setting[key].Text() is var name && Context.Universes.Contains(name)
            ? name
            : throw Setting[key]
                .Error($"no earlier 'universe' step is named '{name}'.{Words.Suggestion(name, Context.Universes)}");

    public void After(Milestone milestone, string step)
    {
        if (!Context.Has(milestone))
        {
            throw Setting.Error($"'{Setting["step"].Text()}' must come after {step}.");
        }
    }

    public void Before(Milestone milestone, string step)
    {
        if (Context.Has(milestone))
        {
            throw Setting.Error($"'{Setting["step"].Text()}' cannot come after {step}.");
        }
    }
}
