namespace IndexPortal.Files.Tests.Reading.Cells;

public class DateTests
{
    [Theory]
    [InlineData("44259")]
    [InlineData("44259.73")]
    [InlineData("4 mars 2021")]
    [InlineData("04.Mrz.2021")]
    [InlineData("Thu, 4 Mar 2021")]
    [InlineData("March 4th, 2021")]
    [InlineData("04.03.2021")]
    [InlineData("2021-03-04 00:00:00+09:00")]
    [InlineData("2021-03-04T16:30:00Z")]
    public void A_date_with_one_reading_needs_no_help(string cell) => Prices(null, cell).Gives("2021-03-04 A 1");

    [Theory]
    [InlineData("2021-02-29")]
    [InlineData("31/31/2021")]
    [InlineData("1899-12-30")]
    [InlineData("4 jui 2021")]
    [InlineData("2021")]
    public void What_is_no_date_is_refused(string cell) =>
        Prices(null, cell).IsRefused("line 2, column 'date'", $"'{cell}' is not a date");

    [Theory]
    [InlineData(DateOrder.Dmy, "2021-04-03 A 1")]
    [InlineData(DateOrder.Mdy, "2021-03-04 A 1")]
    public void Day_and_month_in_doubt_are_refused_until_the_option_settles_them(DateOrder order, string expected)
    {
        Prices(null, "03/04/2021")
            .IsRefused("prices.csv, line 2, column 'date'", "2021-04-03 or 2021-03-04", "--date-order");
        Prices(order, "03/04/2021").Gives(expected);
    }

    [Fact]
    public void A_column_with_both_orders_is_refused() =>
        Prices(null, "13/04/2021", "04/13/2021").IsRefused("line 3", "'13/04/2021' on line 2");

    [Fact]
    public void The_option_can_put_the_month_first_in_dotted_dates() =>
        Prices(DateOrder.Mdy, "03.04.2021", "03.15.2021").Gives("2021-03-04 A 1", "2021-03-15 A 1");

    [Fact]
    public void Two_digit_years_run_from_1970_to_2069_and_get_a_notice() =>
        Prices(null, "31/12/70", "31/12/69").Noting("--date-order ymd").Gives("1970-12-31 A 1", "2069-12-31 A 1");

    [Fact]
    public void Two_digit_years_that_seem_to_come_first_are_refused_until_the_option_settles_them()
    {
        Prices(null, "21/03/15", "21/03/16")
            .IsRefused("line 2, column 'date'", "2015-03-21", "2021-03-15", "--date-order");
        Prices(DateOrder.Ymd, "21/03/15", "21/03/16").Gives("2021-03-15 A 1", "2021-03-16 A 1");
        Prices(DateOrder.Dmy, "21/03/15", "21/03/16").Gives("2015-03-21 A 1", "2016-03-21 A 1");
    }

    [Theory]
    [InlineData("2021-03-03T23:00:00Z")]
    [InlineData("2021-06-03 22:00:00+00:00")]
    public void European_midnight_in_UTC_is_refused(string cell) =>
        Prices(null, cell).IsRefused("line 2", "midnight of the next day");

    [Theory]
    [InlineData("2024-03-03T15:00:00Z")] // Tokyo
    [InlineData("2024-03-03 18:30:00+00:00")] // Mumbai
    [InlineData("2024-06-02T21:00:00Z")] // Helsinki in summer
    public void Mondays_midnight_further_east_is_refused(string cell) =>
        Prices(null, cell).IsRefused("line 2", "Monday's midnight");

    [Theory]
    [InlineData("9999-12-31", "")]
    [InlineData("31/12/9999", "")]
    [InlineData("99991231", "")]
    [InlineData("2958465", "")]
    [InlineData("2021-06-18 23:59:59.9999", " 2021-06-18")]
    [InlineData("44365.99999", " 2021-06-18")]
    public void Only_the_year_9999_means_no_end(string to, string expected) =>
        Read("members.csv", $"index,id,from,to\nX,A,2021-03-04,{to}\n").Gives("X A 2021-03-04" + expected);

    private static MarketReading Prices(DateOrder? order, params string[] dates) =>
        Read(
            "prices.csv",
            "date;id;close\n" + string.Concat(dates.Select(date => $"{date};A;1\n")),
            defaults: new Mapping { DateOrder = order }
        );
}
