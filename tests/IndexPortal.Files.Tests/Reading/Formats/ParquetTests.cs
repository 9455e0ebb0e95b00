namespace IndexPortal.Files.Tests.Reading.Formats;

public class ParquetTests
{
    [Fact]
    public void A_timestamp_gives_its_day() =>
        At(new DateTime(2021, 3, 4, 16, 35, 0, DateTimeKind.Utc)).Gives("2021-03-04 A 1.234");

    [Fact]
    public void European_midnight_stored_in_UTC_is_refused() =>
        At(new DateTime(2021, 3, 3, 23, 0, 0, DateTimeKind.Utc))
            .IsRefused("line 2, column 'date'", "midnight of the next day");

    [Fact]
    public void A_file_cut_short_is_refused() =>
        Read("prices.parquet", Save.Parquet(Sample.Of("prices"))[..^9]).IsRefused("cannot be read as Parquet");

    private static MarketReading At(DateTime time) =>
        Read(
            "prices.parquet",
            Save.Parquet(
                Sample.Of("prices") with
                {
                    Rows =
                    [
                        [time, "A", 1.234, double.NaN],
                    ],
                }
            )
        );
}
