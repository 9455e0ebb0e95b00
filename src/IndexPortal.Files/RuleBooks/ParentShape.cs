using static IndexPortal.Files.RuleBooks.Shapes;

namespace IndexPortal.Files.RuleBooks;

/// <summary>The part of <see cref="RuleBookFormat"/> that describes a rule book's parent.</summary>
internal static class ParentShape
{
    private static Shape DeliveredSeries =>
        Map(Required("name", Text), Required("kind", OneOf("price", "net", "gross")), Required("currency", Text));

    /// <summary>A parent whose own selection can use the given steps.</summary>
    public static Shape With(IReadOnlyList<StepShape> selectionSteps) =>
        Map([
            .. EachOptional(Text, "name", "universe", "series"),
            Optional("selection", ListOf(new Shape(ShapeKind.Step) { Steps = selectionSteps })),
            Optional("levels", ListOf(DeliveredSeries)),
        ]);
}
