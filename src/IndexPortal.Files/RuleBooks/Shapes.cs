namespace IndexPortal.Files.RuleBooks;

/// <summary>The words in which <see cref="RuleBookFormat"/> describes keys and their values.</summary>
internal static class Shapes
{
    public static Shape Text { get; } = new(ShapeKind.Text);

    /// <summary>A number, which may end in %, m or bn.</summary>
    public static Shape Number { get; } = new(ShapeKind.Number);

    /// <summary>True or false.</summary>
    public static Shape Flag { get; } = new(ShapeKind.Flag);

    /// <summary>The keys of a test of a security: a field and one comparison, or an expression under 'where'.</summary>
    public static ShapeKey[] TestKeys { get; } =
    [
        Optional("field", Text),
        .. EachOptional(Number, "at_least", "above", "at_most", "below"),
        .. EachOptional(ListOf(Text), "is", "is_not"),
        Optional("same_as", Text),
        Optional("present", Flag),
        Optional("where", Text),
    ];

    /// <summary>
    /// A key that must be given. Use it only within a list's item, such as a step or a series: any other map can
    /// inherit the key through 'extends'.
    /// </summary>
    public static ShapeKey Required(string name, Shape shape) => new(name, shape, IsRequired: true);

    public static ShapeKey Optional(string name, Shape shape) => new(name, shape, IsRequired: false);

    /// <summary>Several optional keys of the same shape.</summary>
    public static ShapeKey[] EachOptional(Shape shape, params string[] names) =>
        Array.ConvertAll(names, name => Optional(name, shape));

    public static Shape OneOf(params string[] choices) => new(ShapeKind.Choice) { Choices = choices };

    public static Shape ListOf(Shape item) => new(ShapeKind.List) { Item = item };

    /// <summary>A map whose keys are the author's own names, each with a value of the same shape.</summary>
    public static Shape DictionaryOf(Shape item) => new(ShapeKind.Dictionary) { Item = item };

    /// <summary>A map with the given keys.</summary>
    public static Shape Map(params ShapeKey[] keys) => new(ShapeKind.Map) { Keys = keys };

    /// <summary>A map that can also cite a 'section' of the index owner's text.</summary>
    public static Shape CitedMap(params ShapeKey[] keys) => Map([Optional("section", Text), .. keys]);

    /// <summary>A review step. Beside the given keys, every step must cite a 'section'.</summary>
    /// <param name="name">What a rule book writes after 'step:'.</param>
    /// <param name="purpose">One sentence, which the studio and an editor show as help.</param>
    public static StepShape Step(string name, string purpose, params ShapeKey[] keys) =>
        new(name, purpose, [Required("section", Text), .. keys]);
}
