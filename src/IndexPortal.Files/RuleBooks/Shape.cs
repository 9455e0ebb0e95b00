namespace IndexPortal.Files.RuleBooks;

/// <summary>The kinds of value that a rule book has.</summary>
public enum ShapeKind
{
    Text,
    Number,
    Flag,

    /// <summary>One of the <see cref="Shape.Choices"/>.</summary>
    Choice,

    /// <summary>A list of <see cref="Shape.Item"/>. One item can stand for a list of one.</summary>
    List,

    /// <summary>A map with the given <see cref="Shape.Keys"/>.</summary>
    Map,

    /// <summary>A map of the author's own keys, each with an <see cref="Shape.Item"/>.</summary>
    Dictionary,

    /// <summary>A map whose 'step' says which of the <see cref="Shape.Steps"/> it is.</summary>
    Step,
}

/// <summary>One key of a map, and what its value can be.</summary>
public sealed record ShapeKey(string Name, Shape Shape, bool IsRequired);

/// <summary>One kind of review step.</summary>
/// <param name="Purpose">What it does, in one sentence.</param>
/// <param name="Keys">Its keys other than 'step'.</param>
public sealed record StepShape(string Name, string Purpose, IReadOnlyList<ShapeKey> Keys);

/// <summary>What a part of a rule book file can hold.</summary>
public sealed record Shape(ShapeKind Kind)
{
    public IReadOnlyList<string> Choices { get; init; } = [];

    public Shape? Item { get; init; }

    public IReadOnlyList<ShapeKey> Keys { get; init; } = [];

    public IReadOnlyList<StepShape> Steps { get; init; } = [];
}
