using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>
/// A rule book's fields by name: the built-in ones, and those of its <c>fields</c> block.
/// A field can use only those defined above it, so none depends on itself.
/// </summary>
internal sealed class FieldBook
{
    /// <summary>The lowest <c>least_free_float</c>. A velocity is divided by it, so it cannot be zero.</summary>
    private const double LowestFreeFloat = 0.01;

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

    /// <summary>The names of all fields that have been defined or used so far.</summary>
    public IEnumerable<string> Names => fields.Keys;

    /// <summary>What a field is called if the rule book gives it no label: <c>esg_score</c> is "esg score".</summary>
    public static string DefaultLabel(string name) => name.Replace('_', ' ');

    /// <summary>Makes a copy, to which a review's steps can add fields of their own.</summary>
    public FieldBook ForReview() => new(new Dictionary<string, Field>(fields));

    /// <summary>Gives the field of that name. A name that is not defined is taken for a column of the data.</summary>
    public Field Named(string name)
    {
        if (!fields.TryGetValue(name, out var field))
        {
            field = new DataField(name, DefaultLabel(name), Unit.Number);
            fields[name] = field;
        }

        return field;
    }

    /// <summary>Adds a field, and returns it.</summary>
    /// <param name="setting">The line that the refusal points to if the name is taken.</param>
    public Field Define(Field field, Setting setting)
    {
        if (!fields.TryAdd(field.Name, field))
        {
            throw setting.Error(
                $"'{field.Name}' is built in, or is used before it is defined. Rename it, or move it up."
            );
        }

        return field;
    }

    private static ComputedField ReadMeasure(string name, string label, Setting measure, Setting setting)
    {
        var months = setting["months"].Whole(1, SettingLimits.MostMonths);
        switch (measure.Choice<Measure>())
        {
            case Measure.AverageTurnover:
                return new ComputedField(name, label, Unit.Euro, (security, scope) =>
                    Value.Of(Trading.AverageTurnoverEur(security, scope, months))
                );
            case Measure.Velocity:
                var leastFreeFloat = setting["least_free_float"].Number(LowestFreeFloat, 1);
                return new ComputedField(name, label, Unit.Fraction, (security, scope) =>
                    Value.Of(Trading.Velocity(security, scope, months, leastFreeFloat))
                );
            default:
                return new ComputedField(name, label, Unit.Fraction, (security, scope) =>
                    Value.Of(Trading.BusiestDayShare(security, scope, months))
                );
        }
    }

    private Field Read(string name, Setting setting)
    {
        var label = setting.Find("label")?.Text() ?? DefaultLabel(name);
        var unit = setting.Find("unit")?.Choice<Unit>() ?? Unit.Number;
        if (setting.Find("measure") is { } measure)
        {
            return ReadMeasure(name, label, measure, setting);
        }

        if (setting.Find("formula") is { } formula)
        {
            return new ComputedField(name, label, unit, ReadFormula(formula, setting.Find("cases")));
        }

        return new DataField(name, label, unit, setting.Find("if_missing")?.Number());
    }

    /// <summary>The first case whose test holds gives the value. The formula gives it if none does.</summary>
    private Evaluate ReadFormula(Setting formula, Setting? caseSettings)
    {
        var cases = new List<Case>();
        foreach (var item in caseSettings?.Items() ?? [])
        {
            cases.Add(new Case(Condition.Read(item["when"], this), Formula.Read(item["formula"], this)));
        }

        var otherwise = Formula.Read(formula, this);
        return (security, scope) =>
        {
            foreach (var (when, then) in cases)
            {
                if (when.Holds(security, scope) == true)
                {
                    return then(security, scope);
                }
            }

            return otherwise(security, scope);
        };
    }

    /// <summary>A formula that applies only to the securities that pass a test.</summary>
    private sealed record Case(Condition When, Evaluate Then);
}
