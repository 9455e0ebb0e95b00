using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>Works out a security's value on a review's cut-off date.</summary>
internal delegate Value Evaluate(Security security, ReviewScope scope);

/// <summary>A field that is worked out from other data: a built-in one, a formula or a measure of trading.</summary>
internal sealed class ComputedField(string name, string label, Unit unit, Evaluate compute) : Field(name, label, unit)
{
    public override Value Of(Security security, ReviewScope scope) => compute(security, scope);
}
