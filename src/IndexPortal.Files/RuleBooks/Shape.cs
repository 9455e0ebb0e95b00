namespace IndexPortal.Files.RuleBooks;

public enum ShapeKind
{
    Text,
    Number,
    Flag,
    Choice,

    /// <summary>Of <see cref="Shape.Item"/>. One item can stand for a list of one.</summary>
    List,

    /// <summary>With the given <see cref="Shape.Keys"/>.</summary>
    Map,

    /// <summary>The author's own keys, each with an <see cref="Shape.Item"/>.</summary>
    Dictionary,

    /// <summary>A map whose 'step' says which of the <see cref="Shape.Steps"/> it is.</summary>
    Step,
}

public sealed record ShapeKey(string Name, Shape Shape, bool IsRequired);

/// <param name="Keys">Beside 'step'.</param>
public sealed record StepShape(string Name, string Purpose, IReadOnlyList<ShapeKey> Keys);

/// <summary>What a part of a rule book file can hold.</summary>
public sealed record Shape(ShapeKind Kind)
{
    public IReadOnlyList<string> Choices { get; init; } = [];

    public Shape? Item { get; init; }

    public IReadOnlyList<ShapeKey> Keys { get; init; } = [];

    public IReadOnlyList<StepShape> Steps { get; init; } = [];
}
