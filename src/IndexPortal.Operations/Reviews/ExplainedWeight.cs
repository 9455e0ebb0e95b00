using IndexPortal.Engine.Reviews;

namespace IndexPortal.Operations.Reviews;

/// <summary>How much of a company's difference from its parent weight is due to one cause.</summary>
/// <param name="Weight">A part of the whole index, from −1 to 1.</param>
public sealed record WeightPart(string Cause, double Weight);

/// <summary>Why a company's optimised weight differs from its weight in the parent.</summary>
/// <param name="MainCause">The cause that moves it most. Null if it is out, or has the parent's weight.</param>
/// <param name="Parts">They add up to the difference, the largest first. Empty where they are withheld.</param>
public sealed record ExplainedWeight(
    string Id,
    string Name,
    CompanyStanding Standing,
    double ParentWeight,
    double Weight,
    string Reason,
    string? MainCause,
    IReadOnlyList<WeightPart> Parts
)
{
    public double Difference => Weight - ParentWeight;

    internal static ExplainedWeight Of(CompanyWeight company, string name, OptimisationReport report)
    {
        var parts = report
            .Causes.Zip(company.Parts, (cause, part) => new WeightPart(cause.Name, part))
            .Where(part => part.Weight != 0)
            .OrderByDescending(part => Math.Abs(part.Weight))
            .ToList();
        var direction = Math.Sign(company.Weight - company.ParentWeight);
        var isMoved = company.Standing == CompanyStanding.Held && direction != 0;
        var main = isMoved ? parts.MaxBy(part => part.Weight * direction) : null;
        return new ExplainedWeight(
            company.Id,
            name,
            company.Standing,
            company.ParentWeight,
            company.Weight,
            report.Reason(company),
            main?.Cause,
            parts
        );
    }
}
