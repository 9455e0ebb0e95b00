using System.Globalization;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using NCalc;
using NCalc.Exceptions;

namespace IndexPortal.Engine.Reviews.Fields;

internal delegate Value Evaluate(Security security, ReviewScope scope);

/// <summary>
/// Arithmetic and tests on fields; a test is 1 if it holds and 0 if not. A missing figure, or a division by zero, makes the result missing
/// unless the rest decides it. NCalc only parses: what is not listed here cannot run.
/// </summary>
internal static class Formula
{
    /// <summary>Also bounds the depth of the parser's recursion.</summary>
    private const int MostCharacters = 400;

    private const int MostBrackets = 12;

    private delegate double? Number(Security security, ReviewScope scope);

    public static Evaluate Read(Setting setting, FieldBook fields)
    {
        var tree = Parse(setting);
        if (tree is Identifier only)
        {
            var field = fields.Named(only.Name);
            return (security, scope) => scope.Value(field, security);
        }

        var number = Compile(tree, setting, fields);
        return (security, scope) => Value.Of(number(security, scope));
    }

    /// <summary>A bare number is refused: it would hold for nearly everyone.</summary>
    public static Evaluate ReadTest(Setting setting, FieldBook fields)
    {
        var test = Test(Parse(setting), setting, fields);
        return (security, scope) => Value.Of(test(security, scope));
    }

    private static LogicalExpression Parse(Setting setting)
    {
        var text = setting.Text();
        var depth = 0;
        if (
            text.Length > MostCharacters
            || text.Any(character =>
                (
                    depth +=
                        character == '(' ? 1
                        : character == ')' ? -1
                        : 0
                ) > MostBrackets
            )
        )
        {
            throw setting.Error(
                $"a formula can have {MostCharacters} characters and {MostBrackets} levels of brackets. Split it into several fields."
            );
        }

        try
        {
            var options = new LogicalExpressionParserOptions
            {
                IntegerNumberType = IntegerNumberType.Int64,
                FloatingPointNumberType = FloatingPointNumberType.Double,
            };
            return LogicalExpressionParser.Parse(text, options, CultureInfo.InvariantCulture, CancellationToken.None);
        }
        catch (Exception error)
            when (error
                    is NCalcException
                        or InvalidOperationException
                        or FormatException
                        or OverflowException
                        or ArgumentException
            )
        {
            throw setting.Error($"the formula '{text}' cannot be read: {error.Message}");
        }
    }

    private static Number Compile(LogicalExpression node, Setting setting, FieldBook fields)
    {
        switch (node)
        {
            case ValueExpression { Value: int or long or double } constant:
                var value = Convert.ToDouble(constant.Value, CultureInfo.InvariantCulture);
                return (_, _) => value;
            case Identifier name:
                var field = fields.Named(name.Name);
                return (security, scope) => scope.FindNumber(field, security);
            case UnaryExpression { Type: UnaryExpressionType.Negate } negated:
                var operand = Compile(negated.Expression, setting, fields);
                return (security, scope) => -operand(security, scope);
            case BinaryExpression binary when Operator(binary.Type) is { } apply:
                var (left, right) = (
                    Compile(binary.LeftExpression, setting, fields),
                    Compile(binary.RightExpression, setting, fields)
                );
                return (security, scope) =>
                    (left(security, scope), right(security, scope)) is ({ } a, { } b)
                        ? new Value(apply(a, b)).Number
                        : null;
            case Function { Identifier.Name: "min" or "max", Parameters.Count: >= 2 } extreme:
                var (terms, isMin) = (
                    extreme.Parameters.Select(term => Compile(term, setting, fields)).ToList(),
                    extreme.Identifier.Name == "min"
                );
                return (security, scope) =>
                    terms.ConvertAll(term => term(security, scope)) is var all && all.Contains(null) ? null
                    : isMin ? all.Min()
                    : all.Max();
            case Function { Identifier.Name: "abs", Parameters: [var signed] }:
                var inner = Compile(signed, setting, fields);
                return (security, scope) => inner(security, scope) is { } figure ? Math.Abs(figure) : null;
            case Function { Identifier.Name: "if", Parameters: [var condition, var then, var otherwise] }:
                var (holds, yes, no) = (
                    Test(condition, setting, fields),
                    Compile(then, setting, fields),
                    Compile(otherwise, setting, fields)
                );
                return (security, scope) =>
                    holds(security, scope) is { } answer ? (answer == 1 ? yes : no)(security, scope) : null;
            case UnaryExpression { Type: UnaryExpressionType.Not } or BinaryExpression when IsTest(node):
                return Test(node, setting, fields);
            default:
                throw setting.Error(
                    $"the formula '{setting.Text()}' may only have fields, numbers, brackets, + - * /, comparisons, and, or, not, min, max, abs and if."
                );
        }
    }

    private static bool IsTest(LogicalExpression node) =>
        node is UnaryExpression { Type: UnaryExpressionType.Not }
        || (
            node is BinaryExpression { Type: var type }
            && (type is BinaryExpressionType.And or BinaryExpressionType.Or || Comparison(type) is not null)
        );

    private static Number Test(LogicalExpression node, Setting setting, FieldBook fields)
    {
        switch (node)
        {
            case UnaryExpression { Type: UnaryExpressionType.Not } negated:
                var operand = Test(negated.Expression, setting, fields);
                return (security, scope) => 1 - operand(security, scope);
            case BinaryExpression { Type: BinaryExpressionType.And or BinaryExpressionType.Or } joined:
                var (first, second, decisive) = (
                    Test(joined.LeftExpression, setting, fields),
                    Test(joined.RightExpression, setting, fields),
                    joined.Type == BinaryExpressionType.Or ? 1.0 : 0
                );
                return (security, scope) =>
                    (first(security, scope), second(security, scope)) is var (a, b) && (a == decisive || b == decisive)
                        ? decisive
                    : a is null ? null
                    : b;
            case BinaryExpression
            {
                Type: BinaryExpressionType.Equal or BinaryExpressionType.NotEqual,
                LeftExpression: Identifier name,
                RightExpression: ValueExpression { Value: string or char } text
            } match:
                var (field, wanted) = (fields.Named(name.Name), text.Value?.ToString());
                return (security, scope) =>
                    scope.Value(field, security) is { IsMissing: false } value
                        ? value.ToString().Equals(wanted, StringComparison.OrdinalIgnoreCase)
                        == (match.Type == BinaryExpressionType.Equal)
                            ? 1
                            : 0
                        : null;
            case BinaryExpression compared when Comparison(compared.Type) is { } holds:
                var (left, right) = (
                    Compile(compared.LeftExpression, setting, fields),
                    Compile(compared.RightExpression, setting, fields)
                );
                return (security, scope) =>
                    (left(security, scope), right(security, scope)) is ({ } a, { } b)
                        ? holds(a, b)
                            ? 1
                            : 0
                        : null;
            default:
                throw setting.Error(
                    $"'{setting.Text()}' needs a comparison where it has a plain value. Write it like: esg_score >= 50 and country != 'GB'."
                );
        }
    }

    private static Func<double, double, bool>? Comparison(BinaryExpressionType type) =>
        type switch
        {
            BinaryExpressionType.Greater => (a, b) => Decimals.Above(a, b),
            BinaryExpressionType.GreaterOrEqual => (a, b) => Decimals.AtLeast(a, b),
            BinaryExpressionType.Lesser => (a, b) => Decimals.Below(a, b),
            BinaryExpressionType.LesserOrEqual => (a, b) => Decimals.AtMost(a, b),
            BinaryExpressionType.Equal => (a, b) => Decimals.AtLeast(a, b) && Decimals.AtMost(a, b),
            BinaryExpressionType.NotEqual => (a, b) => Decimals.Above(a, b) || Decimals.Below(a, b),
            _ => null,
        };

    private static Func<double, double, double>? Operator(BinaryExpressionType type) =>
        type switch
        {
            BinaryExpressionType.Plus => (a, b) => a + b,
            BinaryExpressionType.Minus => (a, b) => a - b,
            BinaryExpressionType.Times => (a, b) => a * b,
            BinaryExpressionType.Div => (a, b) => a / b,
            _ => null,
        };
}
