namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>Some of the companies that reach a step.</summary>
/// <param name="Weight">Their part of the weight of all that reach it, 0…1.</param>
public sealed record Headcount(int Companies, double Weight);

/// <summary>What a step does to the companies that it acts on.</summary>
public enum EffectKind
{
    Removes,

    /// <summary>It lists them in a warning.</summary>
    Lists,

    /// <summary>It lowers their weights.</summary>
    Cuts,
}

/// <summary>What one step of a draft does on the preview's date.</summary>
/// <param name="Reaching">How many companies reach the step.</param>
public sealed record StepEffect(EffectKind Action, int Reaching)
{
    /// <summary>
    /// Those that it acts on, apart from any without a value. The weight is by free float or, for a cap, that which it
    /// moves. Null if the step has not run.
    /// </summary>
    public Headcount? Affected { get; init; }

    /// <summary>Those that have no value for the step's field. Null if it has no field.</summary>
    public Headcount? Missing { get; init; }

    /// <summary>Those without a value that it acts on.</summary>
    public int MissingAffected { get; init; }

    /// <summary>How many companies the step leaves. Null if it has not run.</summary>
    public int? Left { get; init; }

    /// <summary>How many have no free float market capitalisation, and so are in none of the weights.</summary>
    public int Unsized { get; init; }

    public Distribution? Distribution { get; init; }

    /// <summary>Why the step, or one before it, stops the review on this data.</summary>
    public string? Problem { get; init; }
}

/// <summary>What a selection step let through, or why it stops the review.</summary>
public sealed record StepCount(int Before, int After, string? Problem = null);

/// <summary>A field that a step can use, among the companies that reach the step.</summary>
/// <param name="IsNumber">False if any company has a text for it.</param>
/// <param name="Coverage">The part of the companies that have a value, 0…1.</param>
/// <param name="Values">Its values in alphabetical order, with their counts. Empty if it has very many.</param>
public sealed record FieldFacts(
    string Name,
    string Label,
    bool IsNumber,
    double Coverage,
    IReadOnlyList<KeyValuePair<string, int>> Values
);

/// <summary>The names in the data that a rule can refer to.</summary>
public sealed record MarketNames(
    IReadOnlyList<string> Indices,
    IReadOnlyList<string> Currencies,
    IReadOnlyList<string> InterestRates,
    IReadOnlyList<string> RiskModels
);
