using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>Something that a step can ask about a security.</summary>
/// <param name="label">What decisions call it.</param>
internal abstract class Field(string name, string label, Unit unit)
{
    public string Name => name;

    public string Label => label;

    public Unit Unit => unit;

    public abstract Value Of(Security security, ReviewScope scope);

    /// <summary>False if the column it reads was never delivered.</summary>
    public virtual bool IsDelivered(MarketData market) => true;

    public string Show(double number) => Words.Show(number, unit);

    public string Show(Value value) => value.Number is { } number ? Show(number) : value.ToString();
}

internal sealed class ComputedField(string name, string label, Unit unit, Func<Security, ReviewScope, Value> compute)
    : Field(name, label, unit)
{
    public override Value Of(Security security, ReviewScope scope) => compute(security, scope);
}

/// <summary>A column of the research table or, failing that, of the securities table.</summary>
/// <param name="ifMissing">The rule book's stand-in for a missing value.</param>
internal sealed class DataField(string name, string label, Unit unit, double? ifMissing = null)
    : Field(name, label, unit)
{
    public override bool IsDelivered(MarketData market) =>
        market.ResearchColumns.Contains(Name)
        || market.SecurityColumns.Contains(Name)
        || (
            Name is Market.Tables.SecurityRow.Incorporation or Market.Tables.SecurityRow.Domicile
            && market.SecurityColumns.Contains(Market.Tables.SecurityRow.Country)
        );

    public override Value Of(Security security, ReviewScope scope)
    {
        var market = scope.Market;
        var isResearch = market.ResearchColumns.Contains(Name);
        if (!isResearch && !IsDelivered(market))
        {
            if (ifMissing is not { } standIn)
            {
                throw scope.Refusal(
                    market.ResearchColumns.Count == 0
                        ? $"it needs the column '{Name}'. The securities table does not have it, and there is no research table. Add research.csv with the columns date, id and {Name}."
                        : $"it needs the column '{Name}', which neither the research nor the securities table has. Add it.{Words.Suggestion(Name, market.ResearchColumns.Concat(market.SecurityColumns).Order())}"
                );
            }

            scope.Warn($"no table has the column '{Name}', so it is {standIn.Plain()} for every security");
        }

        var value = isResearch ? security.ResearchOn(Name, scope.Date) : Value.Missing;
        value = value.IsMissing ? new Value(security.AttributeOn(Name, scope.Date)) : value;
        return value.IsMissing ? Value.Of(ifMissing) : value;
    }
}
