using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>
/// Something that a step can ask about a security, such as its ESG score, its country or its market capitalisation.
/// </summary>
/// <remarks>
/// <para>
/// A field is a <see cref="DataField"/>, which is a delivered column, or a <see cref="ComputedField"/>. A step gets
/// the field that its rule book names from <see cref="StepSetting.Field"/>, or uses one of the
/// <see cref="BuiltInFields"/>.
/// </para>
/// <para>
/// A field holds no values itself. On the cut-off date a step reads them from the <see cref="ReviewScope"/>, as in
/// <c>scope.Number(field, security)</c>. On the pricing date it reads them from the <see cref="Weighting.Portfolio"/>,
/// which has the values that were frozen at the cut-off.
/// </para>
/// </remarks>
internal abstract class Field(string name, string label, Unit unit)
{
    /// <summary>What the rule book's file and exceptions call it, such as <c>ffmc</c>.</summary>
    public string Name => name;

    /// <summary>What descriptions and decisions call it, such as "free float market capitalisation".</summary>
    public string Label => label;

    /// <summary>Decides how its numbers are shown.</summary>
    public Unit Unit => unit;

    /// <summary>
    /// Works out a security's value on the cut-off date. A step calls <see cref="ReviewScope.Value"/> instead, which
    /// remembers the result and lets an exception override it.
    /// </summary>
    public abstract Value Of(Security security, ReviewScope scope);

    /// <summary>
    /// Whether the market has the column that the field reads. A computed field always counts as there.
    /// </summary>
    public virtual bool IsDelivered(MarketData market) => true;

    /// <summary>Writes a number in the field's unit, such as "€1.5bn" or "7.5%".</summary>
    public string Show(double number) => Words.Show(number, unit);

    /// <summary>Writes a number in the field's unit, and a text as it is.</summary>
    public string Show(Value value) => value.Number is { } number ? Show(number) : value.ToString();
}
