using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>The tests <c>at_least</c>, <c>above</c>, <c>at_most</c> and <c>below</c>, which compare a number.</summary>
internal sealed class ThresholdCondition(Field tested, FieldTest test, Setting argument) : Condition(tested)
{
    private const double PercentInWhole = 100;

    private readonly double threshold = ReadThreshold(argument, tested.Unit);
    private readonly bool isWrittenInPercent = Figures.HasPercentSign(argument);

    public double Threshold => threshold;

    public override string Requirement => $"{Field.Label} {Comparison(passed: true)} {Field.Show(threshold)}";

    /// <summary>A column whose name ends in "pct" holds percentages, whatever unit the rule book gives it.</summary>
    public override void WarnOfSlips(ReviewScope scope)
    {
        var holdsPercentages = Field.Unit == Unit.Number && Field.Name.EndsWith("pct", StringComparison.Ordinal);
        if (holdsPercentages && threshold != 0 && isWrittenInPercent && scope.Market.Arithmetic.WarnsOfSlips)
        {
            var points = (threshold * PercentInWhole).Plain();
            scope.Warn(
                $"the test reads {points}% as {threshold.Plain()}, but '{Field.Name}' holds it as {points}; "
                    + "leave out the percent sign, or give the field 'unit: percent'"
            );
        }
    }

    protected override bool Passes(Value value, Security security, ReviewScope scope)
    {
        var number = scope.Number(Field, security);
        return test switch
        {
            FieldTest.AtLeast => Decimals.AtLeast(number, threshold),
            FieldTest.Above => Decimals.Above(number, threshold),
            FieldTest.AtMost => Decimals.AtMost(number, threshold),
            _ => Decimals.Below(number, threshold),
        };
    }

    protected override string Describe(Value value, Security security, ReviewScope scope)
    {
        var comparison = Comparison(Passes(value, security, scope));
        var shown = Words.ShowBeside(scope.Number(Field, security), threshold, Field.Unit);
        return $"{Field.Label} {shown} is {comparison} {Field.Show(threshold)}";
    }

    protected override string ComparedWith(Security security, ReviewScope scope) => threshold.Plain();

    /// <summary>A setting reads "5%" as 0.05, but a field in percent holds that as 5.</summary>
    private static double ReadThreshold(Setting argument, Unit unit) =>
        argument.Text().EndsWith('%') && unit == Unit.Percent
            ? Decimals.Clean(argument.Number() * PercentInWhole)
            : argument.Number();

    /// <summary>The words that stand between a value and the threshold.</summary>
    private string Comparison(bool passed) =>
        test switch
        {
            FieldTest.AtLeast => passed ? "at least" : "below",
            FieldTest.Above => passed ? "above" : "not above",
            FieldTest.AtMost => passed ? "at most" : "above",
            _ => passed ? "below" : "not below",
        };
}
