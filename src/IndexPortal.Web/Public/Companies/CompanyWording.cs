using IndexPortal.Engine.Analytics;
using IndexPortal.Operations.Publication.Companies;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Companies;

/// <summary>The words and figures that the company pages share.</summary>
internal static class CompanyWording
{
    /// <summary>A broad parent has many weights of a few hundredths of a per cent.</summary>
    private const int WeightDecimals = 3;

    public static string Weight(double? weight) => Percent(weight, WeightDecimals);

    /// <summary>A difference of weights in percentage points, with its sign.</summary>
    public static string Points(double? difference) =>
        difference is { } known ? Signed(InPercent(known), WeightDecimals) : Dash;

    public static bool IsBackTested(string basis) => basis.EndsWith("back-tested", StringComparison.Ordinal);

    public static string Name(Holding holding) =>
        holding switch
        {
            Holding.LeftSinceReview => "Has left",
            Holding.IndexCeased => "Ceased",
            _ => Label(holding),
        };

    public static string Name(GroundKind cause) => cause == GroundKind.GeneralRule ? "Rule for all" : Label(cause);

    /// <summary>The title of the reasons, which says on which side of the parent the company stands.</summary>
    public static string Why(IndexStanding standing)
    {
        if (standing.Holding != Holding.Held)
        {
            return standing.ParentWeight > 0
                ? "Why it is underweight: it is not in the index"
                : "Why it is not in the index";
        }

        return (standing.Weight - standing.ParentWeight) switch
        {
            < 0 => "Why it is underweight",
            > 0 => "Why it is overweight",
            _ => "Why it has this weight",
        };
    }
}
