using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>The tests <c>at_least</c>, <c>above</c>, <c>at_most</c> and <c>below</c>, which compare a number.</summary>
internal sealed class ThresholdCondition(Field tested, FieldTest test, Setting argument) : Condition(tested)
{
    private const double PercentInWhole = 100;

    private readonly double threshold = ReadThreshold(argument, tested.Unit);

    public double Threshold => threshold;

    public override string Requirement => $"{Field.Label} {Comparison(passed: true)} {Field.Show(threshold)}";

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
