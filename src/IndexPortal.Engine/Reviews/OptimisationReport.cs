namespace IndexPortal.Engine.Reviews;

/// <summary>What the step <c>optimise</c> makes as small as its limits allow.</summary>
public enum ObjectiveKind
{
    /// <summary>The squared differences from the parent's weights, each over the parent's weight.</summary>
    RelativeDistance,

    /// <summary>The expected yearly tracking error against the parent, 0…1.</summary>
    TrackingError,
}

/// <summary>How a review's weights were optimised: what each limit did and cost, and why each weight is so.</summary>
/// <remarks>
/// Its texts hold only the rule book's own words and figures, and never a company's research value. A number that is
/// worked out from research stands apart, beside the names of the fields that it comes from.
/// </remarks>
/// <param name="Parent">The name of the universe that the index is measured against.</param>
/// <param name="ObjectiveValue">The objective at the optimised weights.</param>
/// <param name="TrackingError">The expected yearly tracking error, 0…1. Null without a risk model.</param>
/// <param name="ActiveShare">Half the sum of all differences from the parent's weights, 0…1.</param>
/// <param name="Turnover">One-way, against the live index on the pricing date, 0…1. Null at a launch.</param>
/// <param name="Turn">The turn of giving way that had a solution. It is 0 if no soft limit gave way.</param>
/// <param name="Limits">In the rule book's order.</param>
/// <param name="Causes">What each company's <see cref="CompanyWeight.Parts"/> stand for, in the same order.</param>
/// <param name="Companies">Every company of the parent and every selected one, in order of id.</param>
public sealed record OptimisationReport(
    string Parent,
    ObjectiveKind Objective,
    double ObjectiveValue,
    double? TrackingError,
    double ActiveShare,
    double? Turnover,
    int Turn,
    IReadOnlyList<LimitResult> Limits,
    IReadOnlyList<WeightCause> Causes,
    IReadOnlyList<CompanyWeight> Companies
)
{
    /// <summary>Writes the objective's value, or a limit's price or cost, which are in the same unit.</summary>
    public string ShowObjective(double value) =>
        Objective == ObjectiveKind.TrackingError ? value.Percent() : Words.Show(value, Unit.Number);

    /// <summary>
    /// Says in one sentence why a company's weight differs from the parent's. It gives no research value and no part,
    /// so it can be public.
    /// </summary>
    public string Reason(CompanyWeight company)
    {
        var difference = company.Weight - company.ParentWeight;
        if (company.Standing == CompanyStanding.NotSelected)
        {
            return "It is not selected, so it has no weight.";
        }

        if (company.Standing == CompanyStanding.Dropped)
        {
            return "It was selected, but the optimisation leaves it too little weight, so it is dropped.";
        }

        if (difference == 0)
        {
            return "It weighs what it does in the parent.";
        }

        var direction = difference > 0 ? "more" : "less";
        var size = LimitUnit.Points.Show(Math.Abs(difference));
        var chief = company.Parts.Index().MaxBy(part => part.Item * Math.Sign(difference)).Index;
        var cause = Causes[chief];
        var opening = $"It weighs {size} {direction} than in the parent";
        if (company.HeldBy is not { } limit)
        {
            return $"{opening}, chiefly because of {cause.Name}.";
        }

        return cause.Kind == CauseKind.OwnBound
            ? $"{opening}, because the limit '{Limits[limit].Name}' holds it there."
            : $"{opening}, chiefly because of {cause.Name}, and the limit '{Limits[limit].Name}' holds it there.";
    }
}
