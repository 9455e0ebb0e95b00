using static IndexPortal.Files.RuleBooks.Shapes;

namespace IndexPortal.Files.RuleBooks;

/// <summary>Describes the keys under a step's <c>risk</c>, for the JSON Schema and the studio's form.</summary>
internal static class RiskShape
{
    /// <summary>First those of a model that is estimated from prices, and then those of a delivered one.</summary>
    public static ShapeKey[] Keys { get; } =
    [
        Optional("returns", OneOf("weekly", "daily")),
        .. EachOptional(Number, "months", "factors", "least_returns", "least_specific_risk"),
        .. EachOptional(Text, "model", "market"),
        .. EachOptional(ListOf(Text), "exposures", "groups"),
        Optional("specific_risk", Text),
        Optional("specific_unit", OneOf("fraction", "percent")),
        Optional("covariance_unit", OneOf("fraction_squared", "percent_squared")),
        Optional("period", OneOf("daily", "weekly", "monthly", "yearly")),
        Optional("most_age_days", Number),
    ];
}
