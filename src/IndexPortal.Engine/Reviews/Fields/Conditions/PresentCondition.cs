using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>The test <c>present</c>, which any value passes. Only a missing value can fail it.</summary>
internal sealed class PresentCondition : Condition
{
    public PresentCondition(Field field, Setting argument)
        : base(field)
    {
        if (!argument.Flag())
        {
            throw argument.Error("'present' can only be true.");
        }
    }

    public override string Requirement => $"a value for {Field.Label}";

    protected override bool Passes(Value value, Security security, ReviewScope scope) => true;
}
