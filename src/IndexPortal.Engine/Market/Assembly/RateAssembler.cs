using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Puts together each currency's spot, forward and reference rates. The three columns are taken separately, so a later
/// row that gives only one of them leaves the others as they were.
/// </summary>
internal sealed class RateAssembler(Intake intake)
{
    public Dictionary<string, CurrencyRates> Assemble()
    {
        var spot = Column("rate", row => row.Rate);
        var forward = Column("forward rate", row => row.Forward);
        var reference = Column("reference rate", row => row.Reference);
        var currencies = spot.Concat(forward).Concat(reference).Select(rates => rates.Key).Distinct();
        return currencies.ToDictionary(
            currency => currency,
            currency => new CurrencyRates(
                new Timeline<double>(spot[currency]),
                new Timeline<double>(forward[currency]),
                new Timeline<double>(reference[currency])
            )
        );
    }

    /// <summary>The rates that a delivery gives in one column. A rate in pence becomes one in pounds.</summary>
    private static IEnumerable<(CurrencyDay Key, GivenRate Rate)> RatesOf(
        MarketTables tables,
        Func<RateRow, double?> column
    )
    {
        foreach (var row in tables.Rates)
        {
            if (column(row) is { } rate)
            {
                var day = new CurrencyDay(Currencies.Major(row.Currency), row.Date);
                yield return (day, new GivenRate(rate / Currencies.UnitsPerMajor(row.Currency), row.Origin));
            }
        }
    }

    /// <summary>The rates of one column, by currency.</summary>
    private ILookup<string, Dated<double>> Column(string name, Func<RateRow, double?> column)
    {
        var latest = intake.LatestUsable<CurrencyDay, GivenRate>(
            tables => RatesOf(tables, column),
            (day, rows) => intake.Agree(rows, row => (row.Rate.Plain(), row.Origin), day.Currency, day.Date, name)
        );
        return latest.ToLookup(
            day => day.Key.Currency,
            day => new Dated<double>(day.Key.Date, day.Value.Min(row => row.Rate))
        );
    }

    /// <summary>What a rate is about.</summary>
    private readonly record struct CurrencyDay(string Currency, DateOnly Date);

    /// <summary>A rate in units per euro, with the row that gave it.</summary>
    private readonly record struct GivenRate(double Rate, Origin Origin);
}
