using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>The test <c>same_as</c>: a security has the same value in two fields.</summary>
internal sealed class SameAsCondition(Field tested, Field other) : Condition(tested)
{
    public override string Requirement => $"{Field.Label} the same as {other.Label}";

    protected override bool Passes(Value value, Security security, ReviewScope scope) =>
        value == scope.Value(other, security);

    protected override string Describe(Value value, Security security, ReviewScope scope) =>
        Passes(value, security, scope)
            ? base.Describe(value, security, scope)
            : $"{Field.Label} {value} is not its {other.Label} {ComparedWith(security, scope)}";

    protected override string ComparedWith(Security security, ReviewScope scope) =>
        scope.Value(other, security).ToString();
}
