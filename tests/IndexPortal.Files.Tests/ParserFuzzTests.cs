using System.Globalization;
using System.Text;
using IndexPortal.Files.Reading.Blocks;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Files.Tests;

/// <summary>Seeded random texts for our own parsers. FUZZ_ROUNDS multiplies their number.</summary>
public class ParserFuzzTests
{
    private static readonly string[] NumberParts = "0|1|7|25|999|123456789|.|,|-|+|e|E3|(|)| |'|%|\"|$|NA|é".Split('|');
    private static readonly string[] DateParts = "2021|1899|21|03|4|31|00|-|/|.| |Mar|T|22:00|Z|44259|th|٣".Split('|');
    private static readonly string[] FormulaParts = (
        "debt;revenue;1;2.5;1e999;99999999999999999999;+;-;*;/;(;);,;>;=;!; and ; or ;not ;min(;if(;abs(;"
        + "'a';';[;];#;?;:;{;\\u; in ;**;."
    ).Split(';');

    [Fact]
    public void A_number_that_is_read_quickly_is_the_one_read_plainly()
    {
        var quick = 0;
        foreach (var text in Texts(NumberParts, cases: 30_000, mostParts: 6))
        {
            var plain = NumberText.Parse(TextRows.Unwrap(text));
            foreach (var mark in new DecimalMark?[] { null, DecimalMark.Point, DecimalMark.Comma })
            {
                var isRead = PlainCells.TryNumber(Encoding.UTF8.GetBytes(text), mark, NumberRange.Any, out var value);
                if (isRead && !double.IsNaN(value))
                {
                    quick++;
                    Assert.True(plain?.Value == value && (plain.Value.Mark ?? mark) == mark, $"'{text}', {mark}");
                }
            }

            const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
            if (plain is not null && double.TryParse(text, Style, CultureInfo.InvariantCulture, out var expected))
            {
                Assert.True(plain.Value.Value == expected, $"'{text}'");
            }
        }

        Assert.True(quick > 1000);
    }

    [Fact]
    public void A_date_that_is_read_quickly_is_the_one_read_plainly()
    {
        var random = new Random(1);
        var shaped = Enumerable
            .Range(0, 5000 * FuzzTests.Rounds)
            .Select(_ => $"{random.Next(1880, 2220)}-{random.Next(14):00}-{random.Next(33):00}");

        // With slashes, the same date takes the general way.
        Assert.All(shaped, text => Assert.Equal(DateText.Parse(text.Replace('-', '/')), DateText.Parse(text)));
        Assert.All(Texts(DateParts, cases: 30_000, mostParts: 7), text =>
        {
            var plain = DateText.Parse(text)?.In(DateOrder.Dmy);
            Assert.Equal(plain, PlainCells.Date(text, DateOrder.Dmy) ?? plain);
        });
    }

    [Fact]
    public void A_formula_is_read_or_refused()
    {
        var book = RuleBookFile.Load("example-equal-weight").Texts[0];
        var accepted = 0;
        foreach (var formula in Texts(FormulaParts, cases: 600, mostParts: 7))
        {
            var yaml = $"{book.Yaml}\nfields:\n  fuzzed:\n    formula: '{formula.Replace("'", "''")}'\n";
            var error = Record.Exception(() => new RuleBookFile([book with { Yaml = yaml }]).Read());

            Assert.True(error is null or RefusalException, $"{formula}: {error}");
            accepted += error is null ? 1 : 0;
        }

        Assert.NotEqual(0, accepted);
    }

    private static IEnumerable<string> Texts(string[] parts, int cases, int mostParts)
    {
        var random = new Random(0);
        return Enumerable
            .Range(0, cases * FuzzTests.Rounds)
            .Select(_ => string.Concat(random.GetItems(parts, random.Next(1, mostParts + 1))));
    }
}
