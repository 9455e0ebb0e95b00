using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>One test of one field, which can say why it passed or failed.</summary>
internal sealed class Condition
{
    private readonly Test test;
    private readonly double threshold;
    private readonly IReadOnlyList<string> texts = [];
    private readonly Field? other;

    /// <summary>The field is an expression, which is 1 where it holds.</summary>
    private readonly bool isExpression;

    public Condition(Setting setting, FieldBook fields)
    {
        if (setting.Find("where") is { } expression)
        {
            var evaluate = Formula.ReadTest(expression, fields);
            (Field, test, isExpression) = (
                new ComputedField(expression.Text(), $"test ({expression.Text()})", Unit.Number, (security, scope) =>
                    evaluate(security, scope)
                ),
                Test.Above,
                true
            );
            return;
        }

        Field = fields.Named(setting["field"].Text());
        if (Enum.GetValues<Test>().Where(known => setting.Find(known.Name()) is not null).ToList() is not [var only])
        {
            throw setting.Error(
                $"a test of '{Field.Name}' needs exactly one of {string.Join(", ", Names.All<Test>())}."
            );
        }

        test = only;
        var argument = setting[test.Name()];
        switch (test)
        {
            case Test.Is or Test.IsNot:
                texts = argument.Texts();
                break;
            case Test.SameAs:
                other = fields.Named(argument.Text());
                break;
            case Test.Present when !argument.Flag():
                throw argument.Error("'present' can only be true.");
            case not Test.Present:
                threshold =
                    argument.Text().EndsWith('%') && Field.Unit == Unit.Percent
                        ? Decimals.Clean(argument.Number() * 100)
                        : argument.Number();
                break;
        }
    }

    private enum Test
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

    public Field Field { get; }

    /// <summary>What it asks, such as "trust metric of at least 0.6".</summary>
    public string Requirement =>
        test switch
        {
            _ when isExpression => Field.Name,
            Test.Is when texts is ["no"] => $"no {Field.Label}",
            Test.Is => $"{Field.Label} {Either(texts)}",
            Test.IsNot => $"{Field.Label} other than {Either(texts)}",
            Test.SameAs => $"{Field.Label} the same as {other?.Label}",
            Test.Present => $"a value for {Field.Label}",
            _ => $"{Field.Label} {Comparison(passed: true)} {Field.Show(threshold)}",
        };

    /// <summary>Null if the value is missing.</summary>
    public bool? Holds(Security security, ReviewScope scope)
    {
        var value = scope.Value(Field, security);
        return value.IsMissing
            ? null
            : test switch
            {
                Test.Present => true,
                Test.Is or Test.IsNot => texts.Contains(value.ToString(), StringComparer.OrdinalIgnoreCase)
                    == (test == Test.Is),
                Test.SameAs => other is not null && value == scope.Value(other, security),
                Test.AtLeast => Decimals.AtLeast(scope.Number(Field, security), threshold),
                Test.Above => Decimals.Above(scope.Number(Field, security), threshold),
                Test.AtMost => Decimals.AtMost(scope.Number(Field, security), threshold),
                _ => Decimals.Below(scope.Number(Field, security), threshold),
            };
    }

    public Reason Explain(Security security, ReviewScope scope)
    {
        var value = Field.IsDelivered(scope.Market) ? scope.Value(Field, security) : Value.Missing;
        if (isExpression)
        {
            return new Reason(
                $"{Field.Name} {(value.IsMissing ? "cannot be decided, because a value is missing" : value.Number > 0 ? "holds" : "does not hold")}",
                Field,
                value
            );
        }

        var limit =
            test is Test.AtLeast or Test.Above or Test.AtMost or Test.Below ? threshold.Plain()
            : other is not null ? scope.Value(other, security).ToString()
            : string.Join(' ', texts);
        var passed = !value.IsMissing && Holds(security, scope) == true;
        var text = value.IsMissing
            ? $"it has no {Field.Label}"
            : test switch
            {
                Test.Is when !passed =>
                    $"{Field.Label} is {value}, not {(texts.Count > 6 ? $"one of the {texts.Count} listed" : Either(texts))}",
                Test.SameAs when !passed => $"{Field.Label} {value} is not its {other?.Label} {limit}",
                Test.Is or Test.IsNot or Test.SameAs or Test.Present => $"{Field.Label} is {Field.Show(value)}",
                _ =>
                    $"{Field.Label} {Words.ShowBeside(scope.Number(Field, security), threshold, Field.Unit)} is {Comparison(passed)} {Field.Show(threshold)}",
            };
        return new Reason(text, Field, value, limit);
    }

    private static string Either(IReadOnlyList<string> options) =>
        options.Count < 2 ? string.Concat(options) : $"{string.Join(", ", options.SkipLast(1))} or {options[^1]}";

    private string Comparison(bool passed) =>
        (test, passed) switch
        {
            (Test.AtLeast, true) => "at least",
            (Test.AtMost, true) => "at most",
            (Test.Above, true) or (Test.AtMost, false) => "above",
            (Test.Below, true) or (Test.AtLeast, false) => "below",
            (Test.Above, false) => "not above",
            _ => "not below",
        };
}

/// <summary>A decision's grounds, before it is known whose they are.</summary>
internal sealed record Reason(string Text, Field? Field = null, Value Value = default, string? Threshold = null)
{
    public Decision For(Security security, Outcome outcome, string section) =>
        new(
            security.Id,
            outcome,
            section,
            Text,
            Field?.Name,
            Value.IsMissing ? null : Value.ToString(),
            string.IsNullOrEmpty(Threshold) ? null : Threshold
        );
}
