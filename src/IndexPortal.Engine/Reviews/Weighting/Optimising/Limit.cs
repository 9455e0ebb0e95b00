using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>One limit as the rule book states it. An entry with several figures gives one for each.</summary>
/// <param name="Figure">The stated figure. A carbon path has none: each review works out its own.</param>
internal sealed record Limit(LimitKind Kind, string Section, Subject Subject, Form Form, double? Figure)
{
    private const double PercentInWhole = 100;

    /// <summary>Rule books do let a small stock grow to many times its weight in the parent.</summary>
    private const double MostBareMultipleOfStock = 50;

    /// <summary>What messages, the report and the list under <c>give_way</c> call it.</summary>
    public string Name { get; init; } = "";

    /// <summary>The limit in words: a capital first and no full stop.</summary>
    public string Text { get; init; } = "";

    /// <summary>The unit of its figure.</summary>
    public LimitUnit Unit
    {
        get
        {
            if (Form.IsMultiple())
            {
                return LimitUnit.Multiple;
            }

            return Form.IsOffset() && Subject.Unit == LimitUnit.Fraction ? LimitUnit.Points : Subject.Unit;
        }
    }

    /// <summary>The easing that a price is quoted for: a point, a hundredth of the parent's figure, or 1.</summary>
    public double PriceStep =>
        Unit is LimitUnit.Fraction or LimitUnit.Points or LimitUnit.Multiple ? 1 / PercentInWhole : 1;

    /// <summary>The largest multiple of the parent's that is believed without a percent sign.</summary>
    private double MostBareMultiple =>
        Kind switch
        {
            LimitKind.Carbon => 1,
            LimitKind.EachStock => MostBareMultipleOfStock,
            _ => Figures.MostBareMultiple,
        };

    /// <summary>Reads a figure in the limit's unit. "5%" is 0.05, but a field in percent holds that as 5.</summary>
    public double Read(Setting figure)
    {
        if (Form.IsMultiple())
        {
            Figures.RequireSignAbove(MostBareMultiple, figure);
        }

        if (Form.IsMultiple() || Unit == LimitUnit.Days)
        {
            return figure.Number(least: 0);
        }

        var mayBeNegative = Form is Form.AtLeastParentPlus or Form.AtMostParentPlus;
        if (Subject.IsWeight)
        {
            return figure.Number(mayBeNegative ? -1 : 0, 1);
        }

        var number = Form == Form.Within ? figure.Number(least: 0) : figure.Number();
        return Kind == LimitKind.Average ? Figures.InUnitOf(Subject.Fields[0], figure) : number;
    }

    /// <summary>The limit in words, with a figure that may differ from the stated one.</summary>
    public string InWords(double figure) =>
        Kind == LimitKind.LeastWeight
            ? $"A stock that would weigh less than {Unit.Show(figure)} is dropped"
            : $"{Subject.Measure} is {Form.InWords(figure, Unit)}{Subject.Proviso}";
}
