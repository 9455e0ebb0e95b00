using System.Globalization;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using NCalc;
using NCalc.Exceptions;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>
/// Reads a rule book's expressions: arithmetic and tests on fields. NCalc only parses the text.
/// <see cref="FormulaCompiler"/> gives it its meaning, so what is not listed there cannot run.
/// </summary>
internal static class Formula
{
    /// <summary>The length of a formula, which also bounds the depth of the parser's recursion.</summary>
    private const int MostCharacters = 400;

    private const int MostBrackets = 12;

    /// <summary>Reads a formula that gives a value. One that only names a field can give a text too.</summary>
    public static Evaluate Read(Setting setting, FieldBook fields)
    {
        var tree = Parse(setting);
        if (tree is Identifier only)
        {
            var field = fields.Named(only.Name);
            return (security, scope) => scope.Value(field, security);
        }

        var number = new FormulaCompiler(setting, fields).Number(tree);
        return (security, scope) => Value.Of(number(security, scope));
    }

    /// <summary>
    /// Reads a formula that gives 1 if it holds and 0 if not. A bare number is refused, since it would hold for
    /// nearly everyone.
    /// </summary>
    public static Evaluate ReadTest(Setting setting, FieldBook fields)
    {
        var test = new FormulaCompiler(setting, fields).Test(Parse(setting));
        return (security, scope) => Value.Of(test(security, scope));
    }

    private static LogicalExpression Parse(Setting setting)
    {
        var text = setting.Text();
        if (text.Length > MostCharacters || DepthOfBrackets(text) > MostBrackets)
        {
            throw setting.Error(
                $"a formula can have {MostCharacters} characters and {MostBrackets} levels of brackets. "
                    + "Split it into several fields."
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
        catch (Exception error) when (IsFaultOfText(error))
        {
            throw setting.Error($"the formula '{text}' cannot be read: {error.Message}");
        }
    }

    private static int DepthOfBrackets(string text)
    {
        var depth = 0;
        var deepest = 0;
        foreach (var character in text)
        {
            if (character == '(')
            {
                depth++;
                deepest = Math.Max(deepest, depth);
            }
            else if (character == ')')
            {
                depth--;
            }
        }

        return deepest;
    }

    /// <summary>Whether the error is of a kind that the parser throws for a text that it cannot read.</summary>
    private static bool IsFaultOfText(Exception error) =>
        error
            is NCalcException
                or InvalidOperationException
                or FormatException
                or OverflowException
                or ArgumentException;
}
