using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>A rule book's fields by name. A field can use only those defined above it, so none depends on itself.</summary>
internal sealed class FieldBook
{
    private readonly Dictionary<string, Field> fields;

    public FieldBook(Setting? definitions)
    {
        fields = BuiltInFields.All.ToDictionary(field => field.Name);
        foreach (var (name, setting) in definitions?.Entries() ?? [])
        {
            Define(Read(name, setting), setting);
        }
    }

    private FieldBook(Dictionary<string, Field> fields) => this.fields = fields;

    private enum Measure
    {
        AverageTurnover,
        Velocity,
        BusiestDay,
    }

    public IEnumerable<string> Names => fields.Keys;

    /// <summary>A copy, to which a review's steps can add fields of their own.</summary>
    public FieldBook ForReview() => new(new Dictionary<string, Field>(fields));

    /// <summary>A name that is not defined is a column of the data.</summary>
    public Field Named(string name) =>
        fields.GetValueOrDefault(name) ?? (fields[name] = new DataField(name, name.Replace('_', ' '), Unit.Number));

    public Field Define(Field field, Setting setting) =>
        fields.TryAdd(field.Name, field)
            ? field
            : throw setting.Error(
                $"'{field.Name}' is built in, or is used before it is defined. Rename it, or move it up."
            );

    private Field Read(string name, Setting setting)
    {
        var label = setting.Find("label")?.Text() ?? name.Replace('_', ' ');
        var unit = setting.Find("unit")?.Choice<Unit>() ?? Unit.Number;
        if (setting.Find("measure") is { } measure)
        {
            var months = setting["months"].Whole(1, 120);
            var leastFreeFloat =
                measure.Choice<Measure>() == Measure.Velocity ? setting["least_free_float"].Number(0.01, 1) : 1;
            return measure.Choice<Measure>() switch
            {
                Measure.AverageTurnover => new ComputedField(name, label, Unit.Euro, (security, scope) =>
                    Value.Of(Trading.AverageTurnoverEur(security, scope, months))
                ),
                Measure.Velocity => new ComputedField(name, label, Unit.Fraction, (security, scope) =>
                    Value.Of(Trading.Velocity(security, scope, months, leastFreeFloat))
                ),
                _ => new ComputedField(name, label, Unit.Fraction, (security, scope) =>
                    Value.Of(Trading.BusiestDayShare(security, scope, months))
                ),
            };
        }

        if (setting.Find("formula") is not { } otherwise)
        {
            return new DataField(name, label, unit, setting.Find("if_missing")?.Number());
        }

        var cases = setting
            .Find("cases")
            ?.Items()
            .Select(item => (When: new Condition(item["when"], this), Then: Formula.Read(item["formula"], this)))
            .ToList()
            ?? [];
        var formula = Formula.Read(otherwise, this);
        return new ComputedField(name, label, unit, (security, scope) =>
            (cases.Find(item => item.When.Holds(security, scope) == true).Then ?? formula)(security, scope)
        );
    }
}
