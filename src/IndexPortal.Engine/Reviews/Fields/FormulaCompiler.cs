using System.Globalization;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using NCalc;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>Works out one part of a formula for a security. Null stands for a missing result.</summary>
internal delegate double? Term(Security security, ReviewScope scope);

/// <summary>
/// Turns a parsed formula into a function of a security. A missing figure, or a division by zero, makes the result
/// missing, unless the other side of an <c>and</c> or <c>or</c> decides it.
/// </summary>
/// <param name="setting">The formula's text and line, for refusals.</param>
internal sealed class FormulaCompiler(Setting setting, FieldBook fields)
{
    /// <summary>What a test gives if it holds.</summary>
    private const double True = 1;

    private const double False = 0;

    /// <summary>Compiles a part that gives a number. A test counts as 1 or 0 there.</summary>
    public Term Number(LogicalExpression node)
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
                var operand = Number(negated.Expression);
                return (security, scope) => -operand(security, scope);
            case BinaryExpression binary when Operator(binary.Type) is { } apply:
                return Calculation(binary, apply);
            case Function call:
                return Call(call) ?? throw NotAllowed();
            case var _ when IsTest(node):
                return Test(node);
            default:
                throw NotAllowed();
        }
    }

    /// <summary>Compiles a part that holds or does not.</summary>
    public Term Test(LogicalExpression node)
    {
        switch (node)
        {
            case UnaryExpression { Type: UnaryExpressionType.Not } negated:
                var operand = Test(negated.Expression);
                return (security, scope) => True - operand(security, scope);
            case BinaryExpression { Type: BinaryExpressionType.And } both:
                return Junction(both, decisive: False);
            case BinaryExpression { Type: BinaryExpressionType.Or } either:
                return Junction(either, decisive: True);
            case BinaryExpression compared when Comparison(compared.Type) is { } holds:
                return TextComparison(compared) ?? NumberComparison(compared, holds);
            default:
                throw setting.Error(
                    $"'{setting.Text()}' needs a comparison where it has a plain value. "
                        + "Write it like: esg_score >= 50 and country != 'GB'."
                );
        }
    }

    private static bool IsTest(LogicalExpression node) =>
        node switch
        {
            UnaryExpression unary => unary.Type == UnaryExpressionType.Not,
            BinaryExpression { Type: BinaryExpressionType.And or BinaryExpressionType.Or } => true,
            BinaryExpression binary => Comparison(binary.Type) is not null,
            _ => false,
        };

    private static double AsNumber(bool holds) => holds ? True : False;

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

    /// <summary>Compiles an operator on two numbers. A result that is not finite counts as missing.</summary>
    private Term Calculation(BinaryExpression binary, Func<double, double, double> apply)
    {
        var left = Number(binary.LeftExpression);
        var right = Number(binary.RightExpression);
        return (security, scope) =>
        {
            var first = left(security, scope);
            var second = right(security, scope);
            if (first is null || second is null)
            {
                return null;
            }

            var result = apply(first.Value, second.Value);
            return double.IsFinite(result) ? result : null;
        };
    }

    /// <summary>Compiles a function. Null if there is none with that name and number of arguments.</summary>
    private Term? Call(Function call)
    {
        var arguments = call.Parameters;
        return call.Identifier.Name switch
        {
            "min" when arguments.Count >= 2 => Extreme(arguments, Enumerable.Min),
            "max" when arguments.Count >= 2 => Extreme(arguments, Enumerable.Max),
            "abs" when arguments is [var signed] => Absolute(signed),
            "if" when arguments is [var test, var then, var otherwise] => Choice(test, then, otherwise),
            _ => null,
        };
    }

    private Term Extreme(IEnumerable<LogicalExpression> arguments, Func<IEnumerable<double?>, double?> pick)
    {
        var terms = arguments.Select(Number).ToList();
        return (security, scope) =>
        {
            var values = terms.ConvertAll(term => term(security, scope));
            return values.Contains(null) ? null : pick(values);
        };
    }

    private Term Absolute(LogicalExpression argument)
    {
        var signed = Number(argument);
        return (security, scope) => signed(security, scope) is { } value ? Math.Abs(value) : null;
    }

    /// <summary>Compiles <c>if</c>. Only the branch that is chosen is worked out.</summary>
    private Term Choice(LogicalExpression test, LogicalExpression then, LogicalExpression otherwise)
    {
        var holds = Test(test);
        var ifTrue = Number(then);
        var ifFalse = Number(otherwise);
        return (security, scope) =>
            holds(security, scope) switch
            {
                null => null,
                True => ifTrue(security, scope),
                _ => ifFalse(security, scope),
            };
    }

    /// <summary>Compiles <c>and</c> or <c>or</c>. Both sides are always worked out.</summary>
    /// <param name="decisive">The answer of one side that settles the result, even if the other is missing.</param>
    private Term Junction(BinaryExpression joined, double decisive)
    {
        var left = Test(joined.LeftExpression);
        var right = Test(joined.RightExpression);
        return (security, scope) =>
        {
            var first = left(security, scope);
            var second = right(security, scope);
            if (first == decisive || second == decisive)
            {
                return decisive;
            }

            return first is null ? null : second;
        };
    }

    /// <summary>Compiles a test such as <c>country != 'GB'</c>, in any letter case. Null for any other form.</summary>
    private Term? TextComparison(BinaryExpression compared)
    {
        if (
            compared.Type is not (BinaryExpressionType.Equal or BinaryExpressionType.NotEqual)
            || compared.LeftExpression is not Identifier name
            || compared.RightExpression is not ValueExpression { Value: string or char } quoted
        )
        {
            return null;
        }

        var field = fields.Named(name.Name);
        var text = $"{quoted.Value}";
        var mustEqual = compared.Type == BinaryExpressionType.Equal;
        return (security, scope) =>
        {
            var value = scope.Value(field, security);
            if (value.IsMissing)
            {
                return null;
            }

            var isEqual = Spellings.Match(text, value.ToString(), field, scope);
            return AsNumber(isEqual == mustEqual);
        };
    }

    private Term NumberComparison(BinaryExpression compared, Func<double, double, bool> holds) =>
        Calculation(compared, (first, second) => AsNumber(holds(first, second)));

    private RefusalException NotAllowed() =>
        setting.Error(
            $"the formula '{setting.Text()}' may only have fields, numbers, brackets, + - * /, comparisons, "
                + "and, or, not, min, max, abs and if."
        );
}
