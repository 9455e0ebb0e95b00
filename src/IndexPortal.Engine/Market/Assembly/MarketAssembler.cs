using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Builds a <see cref="MarketData"/> from deliveries, one table after another. The order of rows within a delivery
/// changes nothing.
/// </summary>
internal sealed class MarketAssembler
{
    private readonly Intake intake;
    private readonly SecurityRegister register;
    private readonly Arithmetic arithmetic;

    public MarketAssembler(IReadOnlyList<MarketTables> deliveries, Arithmetic arithmetic)
    {
        this.arithmetic = arithmetic;
        intake = new Intake(deliveries);
        register = new SecurityRegister(intake);
    }

    public MarketData Assemble()
    {
        new RangeCheck(intake).Run();
        var actionAssembler = new ActionAssembler(intake, register, arithmetic);
        var actions = actionAssembler.Assemble();
        var priceDates = new PriceAssembler(intake, register).Assemble();
        new ShareAssembler(intake, register).Assemble();
        new ResearchAssembler(intake, register).Assemble();
        var rates = new RateAssembler(intake).Assemble();
        var members = new MembershipAssembler(intake, register).Assemble();
        var withholding = Withholding();
        var exchanges = Exchanges();
        var interest = new InterestAssembler(intake).Assemble();
        var covariances = new CovarianceAssembler(intake).Assemble();
        var levels = new LevelAssembler(intake).Assemble();
        intake.ThrowIfRefused();

        return new MarketData(register.Securities)
        {
            Arithmetic = arithmetic,
            AsFirstRead = actionAssembler.DiffersFromFirstArithmetic ? AsFirstRead(intake.Deliveries) : null,
            Actions = actions,
            Deliveries = intake.Deliveries,
            PriceDates = priceDates,
            Rates = rates,
            Members = members,
            Exchanges = exchanges,
            Withholding = withholding,
            Interest = interest,
            Covariances = covariances,
            Levels = levels,
            SecurityColumns = intake.Deliveries.SelectMany(SecurityColumns).ToHashSet(),
            ResearchColumns = intake.Deliveries.SelectMany(ResearchColumns).ToHashSet(),
            HasVolumes = intake.Deliveries.Any(tables => tables.Prices.Exists(column => column.HasVolumes)),
            Findings = Findings(),
        };
    }

    private static Lazy<MarketData> AsFirstRead(IReadOnlyList<MarketTables> deliveries) =>
        new(() => new MarketAssembler(deliveries, Arithmetic.First).Assemble());

    private static IEnumerable<string> SecurityColumns(MarketTables tables) =>
        tables.SecurityColumns.Concat(tables.Securities.SelectMany(row => row.Attributes.Keys));

    private static IEnumerable<string> ResearchColumns(MarketTables tables) =>
        tables.ResearchColumns.Concat(tables.Research.SelectMany(row => row.Values.Keys));

    private IReadOnlyList<Finding> Findings()
    {
        var all = intake.Findings.Concat(register.UnknownSecurities()).Concat(CoverageCheck.Run(intake.Deliveries));
        return [.. Finding.InOrder(all)];
    }

    private Dictionary<string, Timeline<double>> Withholding()
    {
        var latest = intake.Latest<(string Country, DateOnly From), WithholdingRow>(
            tables => tables.Withholding.Select(row => ((row.Country, row.From ?? DateOnly.MinValue), row)),
            (key, rows) => RefuseConflictingRates(key.Country, rows)
        );
        return latest
            .GroupBy(pair => pair.Key.Country, pair => new Dated<double>(pair.Key.From, pair.Value[0].Rate))
            .ToDictionary(rates => rates.Key, rates => new Timeline<double>(rates));
    }

    private void RefuseConflictingRates(string country, List<WithholdingRow> rows)
    {
        var first = rows[0];
        if (rows.Find(row => row.Rate != first.Rate) is { } other)
        {
            intake.Refuse(
                other.Origin,
                $"{country} has the rate {other.Rate.Plain()} here and {first.Rate.Plain()} in {first.Origin}. "
                    + "Remove one, or date the change in a 'from' column."
            );
        }
    }

    private ExchangeCalendars Exchanges()
    {
        var latest = intake.Latest<(string Exchange, DateOnly Date), HolidayRow>(
            tables => tables.Holidays.Select(row => ((ExchangeCalendars.CodeOf(row.Exchange), row.Date), row)),
            (day, rows) => RefuseConflictingHolidays(day.Exchange, day.Date, rows)
        );
        return new ExchangeCalendars(latest.ToDictionary(day => day.Key, day => day.Value[0].IsOpen));
    }

    private void RefuseConflictingHolidays(string exchange, DateOnly date, List<HolidayRow> rows)
    {
        var first = rows[0];
        if (rows.Find(row => row.IsOpen != first.IsOpen) is { } other)
        {
            intake.Refuse(
                other.Origin,
                $"{exchange} is both open and shut on {date.Iso()} (also {first.Origin}). Keep the right row."
            );
        }
    }
}
