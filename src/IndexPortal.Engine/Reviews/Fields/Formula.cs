using System.Globalization;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using NCalc;
using NCalc.Exceptions;

namespace IndexPortal.Engine.Reviews.Fields;

internal delegate Value Evaluate(Security security, ReviewScope scope);

/// <summary>Arithmetic on fields. A missing figure, or a division by zero, makes the result missing.</summary>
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

    private static LogicalExpression Parse(Setting setting)
    {
        var text = setting.Text();
        var depth = 0;
        if (text.Length > MostCharacters || text.Any(character => (depth += character == '(' ? 1 : character == ')' ? -1 : 0) > MostBrackets))
        {
            throw setting.Error($"a formula can have {MostCharacters} characters and {MostBrackets} levels of brackets. Split it into several fields.");
        }

        try
        {
            var options = new LogicalExpressionParserOptions { IntegerNumberType = IntegerNumberType.Int64, FloatingPointNumberType = FloatingPointNumberType.Double };
            return LogicalExpressionParser.Parse(text, options, CultureInfo.InvariantCulture, CancellationToken.None);
        }
        catch (Exception error) when (error is NCalcException or InvalidOperationException or FormatException or OverflowException or ArgumentException)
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
                var (left, right) = (Compile(binary.LeftExpression, setting, fields), Compile(binary.RightExpression, setting, fields));
                return (security, scope) => (left(security, scope), right(security, scope)) is ({ } a, { } b) ? new Value(apply(a, b)).Number : null;
            default:
                throw setting.Error($"the formula '{setting.Text()}' may only have fields, numbers, brackets and + - * /.");
        }
    }

    private static Func<double, double, double>? Operator(BinaryExpressionType type) => type switch
    {
        BinaryExpressionType.Plus => (a, b) => a + b,
        BinaryExpressionType.Minus => (a, b) => a - b,
        BinaryExpressionType.Times => (a, b) => a * b,
        BinaryExpressionType.Div => (a, b) => a / b,
        _ => null,
    };
}
