using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>The keys with which a rule book tests a field, such as <c>at_least</c>.</summary>
internal enum FieldTest
{
    AtLeast,
    Above,
    AtMost,
    Below,
    Is,
    IsNot,
    SameAs,
    Present,
}

/// <summary>One test of one field, which can say why a security passed or failed it.</summary>
internal abstract class Condition(Field tested)
{
    public Field Field => tested;

    /// <summary>What it asks, such as "trust metric at least 0.6".</summary>
    public abstract string Requirement { get; }

    /// <summary>Whether it asks for something not to be there, as in "no weapons".</summary>
    public virtual bool AsksForAbsence => false;

    /// <summary>What a decision says of a security that has no value.</summary>
    protected virtual string WithoutValue => $"it has no {Field.Label}";

    /// <summary>
    /// Reads either <c>where</c> with an expression, or <c>field</c> with one <see cref="FieldTest"/>.
    /// </summary>
    public static Condition Read(Setting setting, FieldBook fields)
    {
        if (setting.Find("where") is { } expression)
        {
            return new ExpressionCondition(expression, fields);
        }

        var field = fields.Named(setting["field"].Text());
        var given = Enum.GetValues<FieldTest>().Where(known => setting.Find(known.Name()) is not null).ToList();
        if (given.Count != 1)
        {
            var keys = string.Join(", ", Names.All<FieldTest>());
            throw setting.Error($"a test of '{field.Name}' needs exactly one of {keys}.");
        }

        var test = given[0];
        var argument = setting[test.Name()];
        return test switch
        {
            FieldTest.Is => new ListCondition(field, argument.Texts(), mustBeListed: true),
            FieldTest.IsNot => new ListCondition(field, argument.Texts(), mustBeListed: false),
            FieldTest.SameAs => new SameAsCondition(field, fields.Named(argument.Text())),
            FieldTest.Present => new PresentCondition(field, argument),
            _ => new ThresholdCondition(field, test, argument),
        };
    }

    /// <summary>Whether the security passes. Null if it has no value for the field.</summary>
    public bool? Holds(Security security, ReviewScope scope)
    {
        var value = scope.Value(Field, security);
        return value.IsMissing ? null : Passes(value, security, scope);
    }

    /// <summary>Says why the security passes or fails, or that it has no value.</summary>
    public Reason Explain(Security security, ReviewScope scope)
    {
        var value = Field.IsDelivered(scope.Market) ? scope.Value(Field, security) : Value.Missing;
        var threshold = ComparedWith(security, scope);
        var text = value.IsMissing ? WithoutValue : Describe(value, security, scope);
        return new Reason(text, Field, value, threshold);
    }

    /// <summary>Warns of what looks like a slip, with which the test would miss the securities it is for.</summary>
    public virtual void WarnOfSlips(ReviewScope scope) { }

    /// <summary>Makes the refusal for a security of which the test cannot say whether it passes.</summary>
    public virtual RefusalException Undecided(Security security, ReviewScope scope) => scope.Lacks(Field, security);

    /// <summary>Tests the security's value, which is not missing.</summary>
    protected abstract bool Passes(Value value, Security security, ReviewScope scope);

    /// <summary>Says how the security's value, which is not missing, passes or fails.</summary>
    protected virtual string Describe(Value value, Security security, ReviewScope scope) =>
        $"{Field.Label} is {Field.Show(value)}";

    /// <summary>What a decision records as its threshold. Null if the test has none.</summary>
    protected virtual string? ComparedWith(Security security, ReviewScope scope) => null;
}
