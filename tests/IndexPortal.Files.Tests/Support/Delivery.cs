using System.Globalization;
using System.Text;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Files.Tests.Support;

/// <summary>Reads one file, and puts what came of it in a form that a test can spell out.</summary>
internal static class Delivery
{
    public static MarketReading Read(string name, string text, string mapping = null, Mapping defaults = null) =>
        Read(name, Encoding.UTF8.GetBytes(text), mapping, defaults);

    public static MarketReading Read(string name, byte[] bytes, string mapping = null, Mapping defaults = null)
    {
        using var scratch = new Scratch();
        scratch.Write(name, bytes);
        return scratch.Read(mapping, defaults);
    }

    public static void Gives(this MarketReading reading, params string[] rows) =>
        Assert.Equal(rows.Order(StringComparer.Ordinal), Lines(reading.Accept()));

    /// <summary>The first problem has each of the parts.</summary>
    public static void IsRefused(this MarketReading reading, params string[] parts)
    {
        Assert.True(reading.Problems.Count > 0, "It was read as: " + string.Join(" / ", Lines(reading.Tables).Take(5)));
        Assert.All(parts, part =>
            Assert.True(
                reading.Problems[0].Contains(part, StringComparison.Ordinal),
                $"'{part}' is not in: {reading.Problems[0]}"
            )
        );
    }

    public static MarketReading Noting(this MarketReading reading, string part)
    {
        Assert.Contains(reading.Notices, notice => notice.Contains(part, StringComparison.Ordinal));
        return reading;
    }

    /// <summary>A line for each row, sorted. An empty value is _, and those at the end are left off.</summary>
    public static string[] Lines(MarketTables tables) =>
        [
            .. tables
                .Securities.Select(row =>
                    Line([row.Id, .. Pairs(row.Attributes.Select(pair => (pair.Key, (object)pair.Value))), row.From])
                )
                .Concat(tables.Aliases.Select(row => Line(row.Id, row.Alias, row.From, row.To)))
                .Concat(
                    tables.Prices.SelectMany(column =>
                        Enumerable
                            .Range(0, column.Count)
                            .Select(row =>
                                Line(
                                    column[row].Date,
                                    column.Id,
                                    column[row].Close,
                                    column[row].Volume,
                                    column.Currency
                                )
                            )
                    )
                )
                .Concat(tables.Shares.Select(row => Line(row.Date, row.Id, row.Shares, row.FreeFloat)))
                .Concat(
                    tables.Holdings.Select(row =>
                        Line(
                            row.Date,
                            row.Id,
                            row.Holder,
                            row.Type,
                            row.Percent,
                            row.OnBoard ? "board" : null,
                            row.Concert
                        )
                    )
                )
                .Concat(tables.Rates.Select(row => Line(row.Date, row.Currency, row.Rate, row.Forward, row.Reference)))
                .Concat(
                    tables.Actions.Select(row =>
                        Line(
                            row.Date,
                            row.Id,
                            row.Type,
                            row.Amount,
                            row.Currency,
                            row.New,
                            row.Old,
                            row.Price,
                            row.Percent,
                            row.OtherId,
                            row.Fungible ? null : "apart",
                            row.Announced,
                            row.Cancelled ? "cancelled" : null
                        )
                    )
                )
                .Concat(
                    tables.Research.Select(row =>
                        Line([
                            row.Date,
                            row.Id,
                            .. Pairs(
                                row.Values.Select(pair =>
                                    (
                                        pair.Key,
                                        (object)pair.Value.Number
                                            ?? (pair.Value.IsMissing ? "withdrawn" : $"'{pair.Value.Text}'")
                                    )
                                )
                            ),
                        ])
                    )
                )
                .Concat(tables.Members.Select(row => Line(row.Index, row.Id, row.From, row.To)))
                .Concat(tables.Withholding.Select(row => Line(row.Country, row.Rate, row.From)))
                .Order(StringComparer.Ordinal),
        ];

    private static IEnumerable<string> Pairs(IEnumerable<(string Key, object Value)> pairs) =>
        pairs.Select(pair => $"{pair.Key}={Line(pair.Value)}").Order(StringComparer.Ordinal);

    private static string Line(params object[] values) =>
        string.Join(
                ' ',
                values.Select(value =>
                    value switch
                    {
                        null => "_",
                        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
                        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
                    }
                )
            )
            .TrimEnd(' ', '_');
}
