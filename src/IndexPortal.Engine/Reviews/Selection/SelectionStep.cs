namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Narrows the securities still in the running, on the cut-off's data, and says why each one goes.</summary>
internal abstract class SelectionStep(StepSetting setting)
{
    public string Section { get; } = setting.Setting.Section();

    /// <summary>The rule in plain words.</summary>
    public abstract string Description { get; }

    public abstract void Apply(Funnel funnel);
}
