using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>The test <c>where</c>. Its expression becomes a field that is 1 where it holds, and 0 where not.</summary>
internal sealed class ExpressionCondition(Setting expression, FieldBook fields) : Condition(AsField(expression, fields))
{
    public override string Requirement => Expression;

    protected override string WithoutValue => $"{Expression} cannot be decided, because a value is missing";

    private string Expression => Field.Name;

    public override RefusalException Undecided(Security security, ReviewScope scope) =>
        scope.Refusal(
            $"'{Expression}' cannot be decided for {security.Id} on {scope.Date.Iso()}: a value is missing, or it "
                + $"divides by zero. Add the value, write the test without the division, or {scope.ScreeningRemedy}."
        );

    protected override bool Passes(Value value, Security security, ReviewScope scope) =>
        scope.Number(Field, security) > 0;

    protected override string Describe(Value value, Security security, ReviewScope scope) =>
        value.Number > 0 ? $"{Expression} holds" : $"{Expression} does not hold";

    private static ComputedField AsField(Setting expression, FieldBook fields)
    {
        var evaluate = Formula.ReadTest(expression, fields);
        return new ComputedField(expression.Text(), $"test ({expression.Text()})", Unit.Number, evaluate);
    }
}
