namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// The step <c>universe</c> gives the securities that are still in the running a name, for later steps to compare with.
/// </summary>
internal sealed class UniverseStep : SelectionStep
{
    public UniverseStep(StepSetting setting)
        : base(setting)
    {
        Name = setting["name"].Text();
        var isNew = setting.Context.Universes.Add(Name);
        if (!isNew)
        {
            throw setting["name"].Error($"an earlier universe is already named '{Name}'.");
        }
    }

    public string Name { get; }

    public override string Description => $"What remains is the {Name}";

    public override void Apply(Funnel funnel) => funnel.Universes[Name] = funnel.PoolByRules;
}
