namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>What a key holds, where its <see cref="Shape"/> does not say enough to choose a control for it.</summary>
public enum Holds
{
    /// <summary>The shape says all: a text, a choice, a flag, a group or rows.</summary>
    Plain,

    /// <summary>A number as a rule book writes it, such as 30, 7.5% or 3bn.</summary>
    Number,

    /// <summary>A fraction, which a person types in percent.</summary>
    Percent,

    /// <summary>A number in the unit of the field beside it.</summary>
    FieldFigure,

    /// <summary>A figure of an optimiser's limit: a weight, or a number in the unit of the limit's field.</summary>
    LimitFigure,

    /// <summary>Two numbers: a lower and an upper end.</summary>
    Range,
    Date,
    Month,
    Field,

    /// <summary>A value of the field under <see cref="KeyWords.FieldKey"/>.</summary>
    FieldValue,

    /// <summary>The direction of a ranking, or its field's ratings with the best first.</summary>
    Order,
    Index,
    Universe,
    Series,
    Currency,
    InterestRate,
    RiskModel,
    LimitName,
}

/// <summary>The choices of another key for which a key makes sense.</summary>
/// <param name="Choices">Empty means any value at all.</param>
public sealed record KeyCondition(string Key, IReadOnlyList<string> Choices, bool IsNegated = false)
{
    public bool IsMetBy(DraftValue map) =>
        (map[Key] is { } value && (Choices.Count == 0 || Choices.Contains(value.Text))) != IsNegated;
}

/// <summary>How a form presents one key.</summary>
/// <param name="Path">The step's or the block's name, and then each key down to this one, joined by dots.</param>
public sealed record KeyWords(string Path, Holds Holds, string Label, string Help)
{
    /// <summary>The unit beside a number, such as "months".</summary>
    public string? Unit { get; private init; }

    /// <summary>What an empty form has for it.</summary>
    public string? Start { get; private init; }

    /// <summary>What the engine takes if the key is left out.</summary>
    public string? Usual { get; private init; }

    /// <summary>The key beside it that names the field whose values it holds.</summary>
    public string FieldKey { get; private init; } = "field";

    /// <summary>A word that can stand in the place of a field, such as "equal".</summary>
    public string? Also { get; private init; }

    /// <summary>What one of its rows is called, or for a map of names, one of its numbers.</summary>
    public string Row { get; private init; } = "row";

    public KeyCondition? Condition { get; private init; }

    /// <summary>Whether it excludes the other keys of its map that are alternatives.</summary>
    public bool IsAlternative { get; private init; }

    /// <summary>Whether it is folded away under "More settings".</summary>
    public bool IsRare { get; private init; }

    internal static KeyWords Key(string path, Holds holds, string label, string help) => new(path, holds, label, help);

    internal KeyWords In(string unit) => this with { Unit = unit };

    internal KeyWords Starts(string text) => this with { Start = text };

    internal KeyWords Usually(string text) => this with { Usual = text };

    internal KeyWords Of(string fieldKey) => this with { FieldKey = fieldKey };

    internal KeyWords Or(string word) => this with { Also = word };

    internal KeyWords Each(string row) => this with { Row = row };

    internal KeyWords If(string key, params string[] choices) => this with { Condition = new(key, choices) };

    internal KeyWords Unless(string key, params string[] choices) =>
        this with
        {
            Condition = new(key, choices, IsNegated: true),
        };

    internal KeyWords Alternative() => this with { IsAlternative = true };

    internal KeyWords Rare() => this with { IsRare = true };
}
