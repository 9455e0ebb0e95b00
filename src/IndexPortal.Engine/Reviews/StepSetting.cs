using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews;

/// <summary>
/// One step's entry in a rule book, such as <c>{step: take, section: 5.3, count: 40, by: ffmc}</c>.
/// The step's constructor reads its keys from here.
/// </summary>
/// <remarks>
/// Read every key while the step is being constructed, optional ones too. The engine has no list of a step's keys:
/// once the file has been read, any key that nobody has asked for is refused as unknown. A missing key or a wrong
/// value is refused by the methods here and on <see cref="RuleBooks.Setting"/>, with its file and line. For a rule of
/// your own, throw <c>setting["key"].Error("…")</c>.
/// </remarks>
/// <param name="Setting">The entry itself.</param>
/// <param name="Context">What the steps before it provide.</param>
internal sealed record StepSetting(Setting Setting, StepContext Context)
{
    /// <summary>
    /// A key that must be given. Read it with <c>Text</c>, <c>Number</c>, <c>Whole</c>, <c>Flag</c> and so on.
    /// </summary>
    public Setting this[string key] => Setting[key];

    /// <summary>A key that may be left out. Null if it is.</summary>
    public Setting? Find(string key) => Setting.Find(key);

    /// <summary>
    /// The field that a key names. A name that the rule book does not define is a column of the data.
    /// </summary>
    public Field Field(string key) => Context.Fields.Named(Setting[key].Text());

    /// <summary>The field that an optional key names. Null if the key is left out.</summary>
    public Field? FindField(string key) => Find(key) is null ? null : Field(key);

    /// <summary>The key <c>count</c>: a number of companies, at least 1.</summary>
    public int Count() => Setting["count"].Whole(1, SettingLimits.MostCompanies);

    /// <summary>A part of a whole that cannot be zero, such as a cap. <c>7.5%</c> gives 0.075.</summary>
    public double Part(string key) => Setting[key].Number(SettingLimits.LeastPart, 1);

    /// <summary>A map inside the entry, to be read with these same methods.</summary>
    public StepSetting Within(Setting inner) => this with { Setting = inner };

    /// <summary>
    /// The name of the universe that a key refers to. An earlier <c>universe</c> step must have given it.
    /// </summary>
    public string Universe(string key)
    {
        var name = Setting[key].Text();
        if (!Context.Universes.Contains(name))
        {
            var suggestion = Words.Suggestion(name, Context.Universes);
            throw Setting[key].Error($"no earlier 'universe' step is named '{name}'.{suggestion}");
        }

        return name;
    }

    /// <summary>Refuses the rule book unless an earlier step has reached the milestone.</summary>
    /// <param name="step">What the refusal calls the step that is needed, such as "'weigh'".</param>
    public void MustComeAfter(Milestone milestone, string step)
    {
        if (!Context.Has(milestone))
        {
            throw Setting.Error($"'{Setting["step"].Text()}' must come after {step}.");
        }
    }

    /// <summary>Refuses the rule book if an earlier step has reached the milestone.</summary>
    /// <param name="step">What the refusal calls that earlier step.</param>
    public void CannotComeAfter(Milestone milestone, string step)
    {
        if (Context.Has(milestone))
        {
            throw Setting.Error($"'{Setting["step"].Text()}' cannot come after {step}.");
        }
    }
}
