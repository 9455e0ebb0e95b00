namespace IndexPortal.Files.Tests.Reading.Cells;

/// <summary>Timestamps in text. The 3rd of March and the 2nd of June 2024 were Sundays.</summary>
public class TimestampTests
{
    [Theory]
    [InlineData("2024-03-04T15:00:00Z|2024-03-03T15:00:00Z", "2024-03-05|2024-03-04")] // Tokyo
    [InlineData("2024-06-02 21:00Z|2024-06-03 21:00Z", "2024-06-03|2024-06-04")] // Helsinki
    [InlineData("2024-03-03 18:30:00+00:00|2024-03-04 18:30:00+00:00", "2024-03-04|2024-03-05")] // Mumbai
    [InlineData(
        "6/3/2024 10:00 PM GMT|6/2/2024 10:00 PM GMT|6/13/2024 10:00 PM GMT",
        "2024-06-04|2024-06-03|2024-06-14"
    )]
    public void Midnights_further_east_are_told_by_the_columns_weekdays(string times, string days) =>
        Prices(times).Noting("for the next day").Gives(Rows(days));

    [Theory]
    [InlineData("2024-03-05T16:30:00Z", "2024-03-05")] // London
    [InlineData("2024-03-05T21:00:00Z", "2024-03-05")] // New York in winter
    [InlineData("2024-06-04T20:00:00.000Z", "2024-06-04")] // and in summer
    [InlineData("2024-03-05T21:00:00Z|2024-03-12T20:00:00Z", "2024-03-05|2024-03-12")]
    [InlineData("2024-03-07T15:00:00Z|2024-03-08T15:00:00Z", "2024-03-07|2024-03-08")] // Johannesburg, to Friday
    [InlineData("2024-03-03T12:00:00Z", "2024-03-03")] // Riyadh
    public void A_close_in_UTC_keeps_its_day_with_a_notice(string times, string days) =>
        Prices(times).Noting("their days in UTC were taken").Gives(Rows(days));

    [Theory]
    [InlineData("2024-03-04T15:00:00Z", "Asia/Tokyo", "2024-03-05")]
    [InlineData("2024-03-04T15:00:00Z", "UTC", "2024-03-04")]
    [InlineData("2024-06-04T21:00:00Z", "Europe/Helsinki", "2024-06-05")]
    public void A_day_that_stays_in_doubt_is_refused_until_a_mapping_names_the_zone(
        string time,
        string zone,
        string day
    )
    {
        var mapped = Prices(time, $"{{files: '*', time_zone: {zone}}}");

        Prices(time).IsRefused("line 2, column 'date'", "midnight of the next day", "time_zone");
        mapped.Gives(Rows(day));
        Assert.Empty(mapped.Notices);
    }

    [Fact]
    public void A_mapped_zone_that_is_overruled_at_midnight_gets_a_notice()
    {
        const string Midnight = "2024-06-08T00:00:00Z";

        Prices(Midnight, "{files: '*', time_zone: America/New_York}").Noting("a day late").Gives("2024-06-08 A 1");
        Assert.Empty(Prices(Midnight, "{files: '*', time_zone: Asia/Tokyo}").Notices);
    }

    [Fact]
    public void Times_early_on_a_Saturday_are_said_to_be_Friday_in_America()
    {
        const string Times = "2024-06-07T01:00:00Z|2024-06-08T01:00:00Z";

        Prices(Times).Noting("Friday in America").Gives(Rows("2024-06-07|2024-06-08"));
        Prices(Times, "{files: '*', time_zone: America/New_York}").Gives(Rows("2024-06-06|2024-06-07"));
    }

    [Theory]
    [InlineData("2024-03-04T00:00:00Z")]
    [InlineData("2024-03-04T00:00:00+09:00")]
    [InlineData("2024-03-04T15:00:00-05:00")]
    [InlineData("2024-03-04 15:00:00")]
    public void A_local_time_gives_its_day_without_a_notice(string time)
    {
        Prices(time).Gives("2024-03-04 A 1");
        Assert.Empty(Prices(time).Notices);
    }

    [Fact]
    public void News_can_come_on_the_hour()
    {
        var reading = Read("actions.csv", "date,id,type,amount,announced\n2024-04-10,A,dividend,1,2024-03-04T15:00Z\n");

        Assert.Equal(new DateOnly(2024, 3, 4), Assert.Single(reading.Accept().Actions).Announced);
    }

    [Fact]
    public void A_mapping_keeps_its_zone_and_refuses_an_unknown_one()
    {
        var written = Mapping.Parse("{files: '*', time_zone: Asia/Tokyo}", "mapping.yaml")[0].ToYaml();

        var refusal = Assert.Throws<Engine.RefusalException>(() => Prices("", "{files: '*', time_zone: Tokio}"));

        Assert.Equal("Asia/Tokyo", Mapping.Parse(written, "mapping.yaml")[0].TimeZone);
        Assert.Contains("'Tokio' is not a time zone", refusal.Message, StringComparison.Ordinal);
    }

    private static string[] Rows(string days) => [.. days.Split('|').Select((day, row) => $"{day} A {row + 1}")];

    private static MarketReading Prices(string times, string mapping = null)
    {
        var rows = times.Split('|').Select((time, row) => $"{time},A,{row + 1}\n");
        return Read("prices.csv", "date,id,close\n" + string.Concat(rows), mapping);
    }
}
