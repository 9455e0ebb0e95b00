using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace IndexPortal.Files.Tests.Reading.Formats;

/// <summary>
/// Parquet as other programs write it. Our own test library cannot write version 2, so those are bytes.
/// </summary>
public class ParquetWriterTests
{
    /// <summary>Made-up rows, written by DuckDB with version 2 encodings, a uuid and a list.</summary>
    internal const string DuckDb = """
        UEFSMRUAFSwVMCwVBhUKFQYVBgAAFlQCAAAABgGAEAgDlLUCAgAAAAAAAAAAFQAVNBU0LBUGFQoVBhUGAAAaFAIAAAAGAAUGOAOAEAgDAAIAAA
        AAAAAAABUAFTQVOCwVBhUMFQYVBgAAGmQCAAAABgGAEAgDBAAAAAAAAAAAAEEwQTFBMhUAFSoVLiwVBhUKFQYVBgAAFVACAAAABgGAEAgDMsgB
        AAAAAAAAAAAVABVsFXAsFQYVABUGFQYAADbUAgAAAAYBp2+EGUx6Ta+m2DNrKd5vwHRZCru/J0uYmKj/UgXv9qiEgL3UGsZG9ovjea95tP7WFQ
        QZjDUAGA1kdWNrZGJfc2NoZW1hFQoAFQIlAhgEZGF0ZSUMADUCGAR0YWdzFQIVBgA1BBgEbGlzdBUCABUEJQIYB2VsZW1lbnQlJAAVDCUCGAJp
        ZCUAABUCJQIYBWNsb3NlJQoVBBUSLFwVBBUSAAAAFQ4VIBUCGAZyb3dfaWRs7AAAABYGGRwZXCYAHBUCGRUKGRgEZGF0ZRUCFgYWThZSJgg8GA
        RMTQAAGARKTQAAFgAoBExNAAAYBEpNAAAREQAAACYAHBUEGRUKGTgEdGFncwRsaXN0B2VsZW1lbnQVAhYGFlYWViZaPBgIAgAAAAAAAAAYCAAA
        AAAAAAAAFgAoCAIAAAAAAAAAGAgAAAAAAAAAABERAAAAJgAcFQwZFQwZGAJpZBUCFgYWVhZaJrABPBgCQTIYAkEwFgAoAkEyGAJBMBERAAAAJg
        AcFQIZFQoZGAVjbG9zZRUCFgYWTBZQJooCPBgE4QAAABgEGQAAABYAKAThAAAAGAQZAAAAEREAAAAmABwVDhkVABkYBnJvd19pZBUCFgYWjgEW
        kgEm2gI8GBCnb4QZTHpNr6bYM2sp3m/AGBB0WQq7vydLmJio/1IF7/aoFgAoEKdvhBlMek2vptgzayneb8AYEHRZCru/J0uYmKj/UgXv9qgREQ
        AAABbUAxYGJggW5AMAKChEdWNrREIgdmVyc2lvbiB2MS41LjYgKGJ1aWxkIDA2OWNjOWY5YjUpGVwcAAAcAAAcAAAcAAAcAAAAOgIAAFBBUjE=
        """;

    /// <summary>Made-up flags, written by Arrow for Rust in version 2 pages.</summary>
    private const string Flags = """
        UEFSMRUGFYABFYABXBUIFQAVCBUOFQQVABIAAAgBgAEEBAAABAAAAAoAAAAAAAAAAAAAAAAAAACAAQQEFBMEAAAAoAoAAAAAAAAAAAAAAAAAAD
        IwMjQtMDMtMDQVBhU0FTRcFQgVABUIFQ4VBBUAEgAACAGAAQQEAAAAAAAAgAEEBAIAAAAAAEFCQ0QVBhUQFRBcFQgVABUIFQYVBBUAEgAACAEC
        AAAAAw0ZEgIZGAoyMDI0LTAzLTA0GRgKMjAyNC0wMy0wNBUCGRYAKSYACAAZEgIZGAFBGRgBRBUCGRYAKSYACAAZEgIZGAEAGRgBARUCGRYAKS
        YACAAZHBYIFbABFgAAGRZQABkcFrgBFWAWAAAZFggAGRwWmAIVPBYAAAAVBBlMSAxhcnJvd19zY2hlbWEVBgAVDCUCGARkYXRlJQBMHAAAABUM
        JQIYAmlkJQBMHAAAABUAJQIYC3VuZ2NfYnJlYWNoABYIGRwZPCYAHBUMGSUGDhkYBGRhdGUVABYIFrABFrABJgg8NgAoCjIwMjQtMDMtMDQYCj
        IwMjQtMDMtMDQREQAZHBUGFQ4VAgA8FlApJgAIAAAW9gMVHBbUAhVOACYAHBUMGSUGDhkYAmlkFQAWCBZgFmAmuAE8NgAoAUQYAUEREQAZHBUG
        FQ4VAgA8FggpJgAIAAAWkgQVHBaiAxUqACYAHBUAGRUGGRgLdW5nY19icmVhY2gVABYIFjwWPCaYAjw2ACgBARgBABERABkcFQYVBhUCADw5Jg
        AIAAAWrgQVFhbMAxUqABbMAhYIJggWzAIUAAAZHBgMQVJST1c6c2NoZW1hGJgCLy8vLy84Z0FBQUFRQUFBQUFBQUtBQXdBQ2dBSkFBUUFDZ0FB
        QUJBQUFBQUFBUVFBQ0FBSUFBQUFCQUFJQUFBQUJBQUFBQU1BQUFCc0FBQUFOQUFBQUFRQUFBQ3cvLy8vRkFBQUFBd0FBQUFBQUFFR0RBQUFBQU
        FBQUFDZy8vLy9Dd0FBQUhWdVoyTmZZbkpsWVdOb0FOei8vLzhVQUFBQURBQUFBQUFBQVFVTUFBQUFBQUFBQU16Ly8vOENBQUFBYVdRQUFCQUFG
        QUFRQUE0QUR3QUVBQUFBQ0FBUUFBQUFHQUFBQUF3QUFBQUFBQUVGRUFBQUFBQUFBQUFFQUFRQUJBQUFBQVFBQUFCa1lYUmxBQUFBQUE9PQAYGX
        BhcnF1ZXQtcnMgdmVyc2lvbiA1OS4zLjAZPBwAABwAABwAAACOAgAAUEFSMQ==
        """;

    /// <summary>One close at 15:00 UTC on 4 March 2024, in a column whose Arrow schema names Asia/Tokyo.</summary>
    private const string Zoned = """
        UEFSMRUGFRgVGFwVAhUAFQIVChUEFQASAAACAYACBAGAxtSfwWMVBhUaFRpcFQIVABUCFQ4VBBUAEgAAAgGAAQQBAIABBAECQRUGFRQVFFwVAh
        UAFQIVABUEFQASAAACAQAAAAAAAPg/GRICGRgIgJH6CY4BAAAZGAiAkfoJjgEAABUCGRYAKSYAAgAZEgIZGAFBGRgBQRUCGRYAKSYAAgAZEgIZ
        GAgAAAAAAAD4PxkYCAAAAAAAAPg/FQIZFgApJgACABkcFggVRBYAAAAZHBZMFUYWAAAZFgIAGRwWkgEVQBYAAAAVBBlMSAxhcnJvd19zY2hlbW
        EVBgAVBCUCGARkYXRlJRJMjBEcHAAAAAAAFQwlAhgCaWQlAEwcAAAAFQolAhgFY2xvc2UAFgIZHBk8JgAcFQQZJQYKGRgEZGF0ZRUAFgIWRBZE
        Jgg8GAiAkfoJjgEAABgIgJH6CY4BAAAWACgIgJH6CY4BAAAYCICR+gmOAQAAEREAGRwVBhUKFQIAPDkmAAIAABaIAxUUFtIBFUYAJgAcFQwZJQ
        YOGRgCaWQVABYCFkYWRiZMPDYAKAFBGAFBEREAGRwVBhUOFQIAPBYCKSYAAgAAFpwDFRoWmAIVKgAmABwVChklAAYZGAVjbG9zZRUAFgIWQBZA
        JpIBPBgIAAAAAAAA+D8YCAAAAAAAAPg/FgAoCAAAAAAAAPg/GAgAAAAAAAD4PxERABkcFQYVABUCADw5JgACAAAWtgMVFhbCAhVGABbKARYCJg
        gWygEUAAAZHBgMQVJST1c6c2NoZW1hGOACLy8vLy93QUJBQUFRQUFBQUFBQUtBQXdBQ2dBSkFBUUFDZ0FBQUJBQUFBQUFBUVFBQ0FBSUFBQUFC
        QUFJQUFBQUJBQUFBQU1BQUFDSUFBQUFUQUFBQUJRQUFBQVFBQllBRUFBT0FBOEFCQUFBQUFnQUVBQUFBQmdBQUFBY0FBQUFBQUFCQXhnQUFBQU
        FBQVlBQ0FBR0FBWUFBQUFBQUFJQUFBQUFBQVVBQUFCamJHOXpaUUFBQU5qLy8vOFlBQUFBREFBQUFBQUFBUVVRQUFBQUFBQUFBQVFBQkFBRUFB
        QUFBZ0FBQUdsa0FBQVFBQlFBRUFBT0FBOEFCQUFBQUFnQUVBQUFBQndBQUFBTUFBQUFBQUFCQ2l3QUFBQUFBQUFBQ0FBTUFBb0FCQUFJQUFBQU
        NBQUFBQUFBQVFBS0FBQUFRWE5wWVM5VWIydDVid0FBQkFBQUFHUmhkR1VBQUFBQQAYGXBhcnF1ZXQtcnMgdmVyc2lvbiA1OS4zLjAZPBwAABwA
        ABwAAAD9AgAAUEFSMQ==
        """;

    [Fact]
    public void Version_2_encodings_are_read_beside_columns_of_other_types() =>
        Read("prices.parquet", Convert.FromBase64String(DuckDb))
            .Noting("not read: 'tags'")
            .Gives("2024-03-04 A0 0.25", "2024-03-05 A1 1.25", "2024-03-06 A2 2.25");

    [Fact]
    public void Flags_in_version_2_pages_are_read() =>
        Assert.Equal(
            Lines(Read("research.csv", FlagRows("yes", "no", "yes", "yes")).Accept()),
            Lines(Read("research.parquet", Convert.FromBase64String(Flags)).Accept())
        );

    [Fact]
    public void A_time_zone_that_the_file_names_gives_the_day() =>
        Read("prices.parquet", Convert.FromBase64String(Zoned)).Noting("Asia/Tokyo").Gives("2024-03-05 A 1.5");

    [Theory]
    [InlineData("2024-03-03 15:00", "2024-03-04", "2024-03-05")] // Tokyo's midnight, from Sunday in UTC
    [InlineData("2024-06-02 21:00", "2024-06-03", "2024-06-04")] // Helsinki's in summer
    [InlineData("2024-03-07 21:00", "2024-03-07", "2024-03-08")] // New York's close, up to Friday
    [InlineData("2024-03-05 05:00", "2024-03-05", "2024-03-06")] // New York's midnight
    public void Weekdays_show_the_day_of_a_timestamp(string first, string firstDay, string secondDay) =>
        TwoDaysFrom(first).Noting("UTC").Gives($"{firstDay} A 1", $"{secondDay} A 2");

    [Theory]
    [InlineData("2024-03-05 15:00")] // Tuesday and Wednesday
    [InlineData("2024-06-02 12:00")] // Riyadh's close on a Sunday, or Auckland's midnight
    public void A_day_that_stays_in_doubt_is_refused(string first) =>
        TwoDaysFrom(first).IsRefused("line 2, column 'date'", "time zone", "plain dates");

    [Fact]
    public void A_mappings_time_zone_settles_a_day_in_doubt() =>
        TwoDaysFrom("2024-03-05 15:00", "{files: '*', time_zone: Asia/Tokyo}")
            .Gives("2024-03-06 A 1", "2024-03-07 A 2");

    [Fact]
    public async Task Sparks_timestamps_are_in_UTC_too()
    {
        var date = new DateTimeDataField("date", DateTimeFormat.Impala);
        var close = new DataField<double>("close");
        var sunday = new DateTime(2024, 3, 3, 15, 0, 0, DateTimeKind.Utc);
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(date, close), bytes))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<DateTime>(date, new[] { sunday, sunday.AddDays(1) }.AsMemory());
            await group.WriteAsync<double>(close, new[] { 1.0, 2.0 }.AsMemory());
        }

        Read("prices/A.parquet", bytes.ToArray()).Gives("2024-03-04 A 1", "2024-03-05 A 2");
    }

    [Fact]
    public void A_day_in_doubt_is_settled_by_plain_dates_and_does_no_harm_in_an_unused_column()
    {
        object[] row = [new DateOnly(2024, 3, 6), "A", 1.0, new DateTime(2024, 3, 5, 15, 0, 0, DateTimeKind.Utc)];
        var sample = Sample.Of("prices") with { Header = ["date", "id", "close", "loaded_at"], Rows = [row] };

        Read("prices.parquet", Save.Parquet(sample)).Gives("2024-03-06 A 1");
    }

    private static string FlagRows(params string[] flags) =>
        "date,id,ungc_breach\n" + string.Concat(flags.Select((flag, row) => $"2024-03-04,{"ABCD"[row]},{flag}\n"));

    private static MarketReading TwoDaysFrom(string first, string mapping = null)
    {
        var time = DateTime.SpecifyKind(DateTime.Parse(first, CultureInfo.InvariantCulture), DateTimeKind.Utc);
        object[][] rows =
        [
            [time, "A", 1.0, null],
            [time.AddDays(1), "A", 2.0, null],
        ];
        return Read("prices.parquet", Save.Parquet(Sample.Of("prices") with { Rows = rows }), mapping);
    }
}
