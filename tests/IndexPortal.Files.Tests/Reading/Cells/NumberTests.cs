using System.Globalization;
using CsCheck;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Tests.Reading.Cells;

public class NumberTests
{
    [Theory]
    [InlineData("1 234 567,5", 1234567.5)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("1,234,567", 1234567)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234,567", 1234.567)]
    [InlineData("1,5E+03", 1500)]
    [InlineData("(2.5)", -2.5)]
    [InlineData("−2.5", -2.5)]
    [InlineData(".5", 0.5)]
    public void A_number_with_one_reading_needs_no_help(string cell, double expected) =>
        Assert.Equal([expected], Closes(Prices(null, cell)));

    [Theory]
    [InlineData("1,23,456")]
    [InlineData("1.2.3")]
    [InlineData("12 34")]
    [InlineData("$$1.25")]
    [InlineData("inf")]
    [InlineData("1e999")]
    [InlineData("5%")]
    public void What_is_no_number_is_refused(string cell) =>
        Prices(null, cell).IsRefused("prices.csv, line 2, column 'close'", $"'{cell}' is not a number");

    [Theory]
    [InlineData("1,234", DecimalMark.Comma, 1.234)]
    [InlineData("1,234", DecimalMark.Point, 1234)]
    [InlineData("1.234", DecimalMark.Comma, 1234)]
    [InlineData("1.234", DecimalMark.Point, 1.234)]
    public void Three_digits_after_a_mark_are_refused_until_the_option_settles_them(
        string cell,
        DecimalMark mark,
        double expected
    )
    {
        Prices(null, cell).IsRefused("prices.csv, line 2, column 'close'", "1.234 or 1234", "--decimal");
        Assert.Equal([expected], Closes(Prices(mark, cell)));
    }

    [Theory]
    [InlineData("7,5", 1.234)]
    [InlineData("7.5", 1234)]
    public void A_cell_far_down_the_column_settles_the_first(string last, double first) =>
        Assert.Equal(first, Closes(Prices(null, ["1,234", .. Enumerable.Repeat("7", 5000), last]))[0]);

    [Fact]
    public void Another_column_settles_a_doubtful_one() =>
        Read("shares.csv", "date;id;shares;free_float\n2021-03-04;A;4.500;0,5\n").Gives("2021-03-04 A 4500 0.5");

    [Fact]
    public void A_column_with_both_marks_is_refused() =>
        Prices(null, "1.5", "2,5").IsRefused("line 3", "'1.5' on line 2");

    [Fact]
    public void A_cell_against_the_option_is_refused() =>
        Prices(DecimalMark.Point, "2,5").IsRefused("line 2", "the option given");

    [Theory]
    [InlineData("85%", "0.85")]
    [InlineData("57.3 %", "0.573")]
    public void A_free_float_may_be_a_percentage(string cell, string expected) =>
        Read("shares.csv", $"date,id,shares,free_float\n2021-03-04,A,9,{cell}\n").Gives($"2021-03-04 A 9 {expected}");

    [Fact]
    public void A_free_float_above_one_is_refused() =>
        Read("shares.csv", "date,id,shares,free_float\n2021-03-04,A,9,85\n")
            .IsRefused("column 'free_float'", "from 0 to 1");

    [Fact]
    public void Digits_give_the_nearest_double() =>
        Gen.Select(Gen.Long[0, 999_999_999_999], Gen.Int[0, 9_999_999])
            .Sample(
                (whole, fraction) =>
                    Assert.Equal(
                        double.Parse($"{whole}.{fraction}", CultureInfo.InvariantCulture),
                        NumberText.Parse($"{whole},{fraction}").Value.Value
                    ),
                iter: 5000
            );

    private static MarketReading Prices(DecimalMark? mark, params string[] closes) =>
        Read(
            "prices.csv",
            "date;id;close\n" + string.Concat(closes.Select(close => $"2021-03-04;A;{close}\n")),
            defaults: new Mapping { DecimalMark = mark }
        );

    private static double[] Closes(MarketReading reading) =>
        [
            .. reading
                .Accept()
                .Prices.SelectMany(column => Enumerable.Range(0, column.Count).Select(row => column[row].Close)),
        ];
}
