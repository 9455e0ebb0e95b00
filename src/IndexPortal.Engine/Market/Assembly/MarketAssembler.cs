using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Builds a <see cref="MarketData"/> from deliveries. The order of rows within a delivery changes nothing.</summary>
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
        RangeCheck.Run(intake);
        var actionAssembler = new ActionAssembler(intake, register, arithmetic);
        var actions = actionAssembler.Assemble();
        var priceDates = new PriceAssembler(intake, register).Assemble();
        AddShares();
        AddHoldings();
        AddResearch();
        var (rates, members, withholding) = (Rates(), Members(), Withholding());
        var exchanges = Exchanges();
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
            SecurityColumns = intake
                .Deliveries.SelectMany(tables =>
                    tables.SecurityColumns.Concat(tables.Securities.SelectMany(row => row.Attributes.Keys))
                )
                .ToHashSet(),
            ResearchColumns = intake
                .Deliveries.SelectMany(tables =>
                    tables.ResearchColumns.Concat(tables.Research.SelectMany(row => row.Values.Keys))
                )
                .ToHashSet(),
            HasVolumes = intake.Deliveries.Any(tables => tables.Prices.Exists(column => column.HasVolumes)),
            Findings =
            [
                .. Finding.InOrder(
                    intake.Findings.Concat(register.UnknownSecurities()).Concat(CoverageCheck.Run(intake.Deliveries))
                ),
            ],
        };
    }

    private static Lazy<MarketData> AsFirstRead(IReadOnlyList<MarketTables> deliveries) =>
        new(() => new MarketAssembler(deliveries, Arithmetic.First).Assemble());

    private static Timeline<T> Line<T>(IEnumerable<(DateOnly Date, T Value)> entries) =>
        new(entries.Select(entry => new Dated<T>(entry.Date, entry.Value)));

    private void AddShares()
    {
        var latest = intake.Latest<(Security Security, DateOnly Date), SharesRow>(
            tables =>
                register
                    .Known("share counts", tables.Shares, row => (row.Id, row.Date, row.Origin))
                    .Select(pair => ((pair.Security, pair.Row.Date), pair.Row)),
            (key, rows) =>
                intake.Agree(
                    rows,
                    row => ($"{row.Shares.Plain()} with free float {row.FreeFloat?.Plain() ?? "empty"}", row.Origin),
                    key.Security.Id,
                    key.Date,
                    "share count"
                )
        );
        foreach (var own in latest.GroupBy(pair => pair.Key.Security))
        {
            own.Key.Shares = Line(
                own.Select(pair =>
                    (
                        pair.Key.Date,
                        pair.Value is [var only] ? only : pair.Value.OrderBy(row => (row.Shares, row.FreeFloat)).First()
                    )
                )
            );
        }
    }

    private void AddHoldings()
    {
        var snapshots = intake.Latest<(Security Security, DateOnly Date), HoldingRow>(
            tables =>
                register
                    .Known("holdings", tables.Holdings, row => (row.Id, row.Date, row.Origin))
                    .Select(pair => ((pair.Security, pair.Row.Date), pair.Row)),
            (key, rows) =>
                rows.GroupBy(row => (row.Holder, row.Type))
                    .All(holder =>
                        intake.Agree(
                            [.. holder],
                            row =>
                                (
                                    $"{row.Percent.Plain()}%{(row.OnBoard ? " on the board" : "")} {row.Concert}".TrimEnd(),
                                    row.Origin
                                ),
                            key.Security.Id,
                            key.Date,
                            $"holding of {holder.Key.Holder}"
                        )
                    )
        );
        foreach (var own in snapshots.GroupBy(pair => pair.Key.Security))
        {
            own.Key.Holdings = Line(own.Select(pair => (pair.Key.Date, Snapshot(pair.Value))));
        }
    }

    private List<HoldingRow> Snapshot(List<HoldingRow> rows)
    {
        List<HoldingRow> holders = [.. rows.OrderBy(row => row.Percent).DistinctBy(row => (row.Holder, row.Type))];
        var total = holders.Where(row => row.Type != HolderType.ForeignLimit).Sum(row => row.Percent);
        if (Decimals.Above(total, 100))
        {
            intake.Refuse(
                rows[0].Origin,
                $"the holdings in {rows[0].Id} on {rows[0].Date.Iso()} add up to {total.Plain()}%. They cannot exceed 100%."
            );
        }

        return holders;
    }

    private void AddResearch()
    {
        var rowsOf = intake
            .Deliveries.SelectMany(
                tables => register.Known("research values", tables.Research, row => (row.Id, row.Date, row.Origin)),
                (tables, pair) => (tables, pair.Security, pair.Row)
            )
            .GroupBy(item => item.Security);
        var fields = new Dictionary<string, List<Dated<Value>>>();
        foreach (var own in rowsOf)
        {
            var research = new List<string>();
            foreach (
                var sameDay in own.GroupBy(item => (item.tables, item.Row.Date), item => item.Row)
                    .OrderBy(sameDay => sameDay.Key.Date)
            )
            {
                List<ResearchRow> rows = [.. sameDay];
                foreach (var (field, value) in rows.Count == 1 ? rows[0].Values : Agreed(rows, own.Key))
                {
                    var values = fields.GetValueOrDefault(field) ?? (fields[field] = []);
                    if (values.Count == 0)
                    {
                        research.Add(field);
                    }
                    else if (values[^1].Date == sameDay.Key.Date)
                    {
                        // The order is stable, so that one came in an earlier delivery.
                        values.RemoveAt(values.Count - 1);
                    }

                    values.Add(new Dated<Value>(sameDay.Key.Date, value));
                }
            }

            own.Key.Research = research.ToDictionary(field => field, field => new Timeline<Value>(fields[field]));
            research.ForEach(field => fields[field].Clear());
        }
    }

    /// <summary>The cells of a security's rows for one day, without those that contradict each other.</summary>
    private IEnumerable<KeyValuePair<string, Value>> Agreed(List<ResearchRow> rows, Security security) =>
        rows.SelectMany(row => row.Values)
            .OrderBy(cell => cell.Value.Number)
            .DistinctBy(cell => cell.Key)
            .Where(cell =>
                intake.Agree(
                    rows.FindAll(row => row.Values.ContainsKey(cell.Key)),
                    row => (row.Values[cell.Key].IsMissing ? "NA" : row.Values[cell.Key].ToString(), row.Origin),
                    security.Id,
                    rows[0].Date,
                    cell.Key
                )
            );

    private Dictionary<string, CurrencyRates> Rates()
    {
        var (spot, forward, reference) = (
            Column("rate", row => row.Rate),
            Column("forward rate", row => row.Forward),
            Column("reference rate", row => row.Reference)
        );
        return spot.Concat(forward)
            .Concat(reference)
            .Select(rows => rows.Key)
            .Distinct()
            .ToDictionary(
                currency => currency,
                currency => new CurrencyRates(Line(spot[currency]), Line(forward[currency]), Line(reference[currency]))
            );

        ILookup<string, (DateOnly, double)> Column(string name, Func<RateRow, double?> rate) =>
            intake
                .Latest<(string Currency, DateOnly Date), (double Rate, Origin Origin)>(
                    tables =>
                        tables
                            .Rates.Where(row => rate(row) is not null)
                            .Select(row =>
                                (
                                    (Currencies.Major(row.Currency), row.Date),
                                    (rate(row).GetValueOrDefault() / Currencies.UnitsPerMajor(row.Currency), row.Origin)
                                )
                            ),
                    (key, rows) =>
                        intake.Agree(rows, row => (row.Rate.Plain(), row.Origin), key.Currency, key.Date, name)
                )
                .ToLookup(pair => pair.Key.Currency, pair => (pair.Key.Date, pair.Value.Min(row => row.Rate)));
    }

    private Dictionary<string, Membership> Members()
    {
        var latest = intake.Latest<(string Index, Security Security, DateOnly From), MemberRow>(Resolve, (_, rows) =>
        {
            if (rows.Find(row => row.To != rows[0].To || row.To < row.From) is { } wrong)
            {
                intake.Refuse(
                    wrong.Origin,
                    wrong.To < wrong.From
                        ? $"{wrong.Id} leaves {wrong.Index} before it joins. Correct 'from' or 'to'."
                        : $"{wrong.Id} has another end date in {wrong.Index} in {rows[0].Origin}. Keep the right row."
                );
            }

            return true;
        });
        return latest
            .GroupBy(pair => pair.Value[0].Index, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                index => index.Key,
                index => new Membership(
                    index.Select(pair => new Spell(pair.Key.Security, pair.Key.From, pair.Value[0].To))
                ),
                StringComparer.OrdinalIgnoreCase
            );

        IEnumerable<((string, Security, DateOnly), MemberRow)> Resolve(MarketTables tables)
        {
            foreach (var row in tables.Members)
            {
                if (register.Require(row.Id, row.From, row.Origin) is { } security)
                {
                    yield return ((row.Index.ToUpperInvariant(), security, row.From), row);
                }
            }
        }
    }

    private ExchangeCalendars Exchanges()
    {
        var latest = intake.Latest<(string Exchange, DateOnly Date), HolidayRow>(
            tables => tables.Holidays.Select(row => ((ExchangeCalendars.CodeOf(row.Exchange), row.Date), row)),
            (day, rows) =>
            {
                if (rows.Find(row => row.IsOpen != rows[0].IsOpen) is { } other)
                {
                    var cause = $"{day.Exchange} is both open and shut on {day.Date.Iso()} (also {rows[0].Origin}).";
                    intake.Refuse(other.Origin, $"{cause} Keep the right row.");
                }

                return true;
            }
        );
        return new ExchangeCalendars(latest.ToDictionary(day => day.Key, day => day.Value[0].IsOpen));
    }

    private Dictionary<string, Timeline<double>> Withholding()
    {
        var latest = intake.Latest<(string Country, DateOnly From), WithholdingRow>(
            tables => tables.Withholding.Select(row => ((row.Country, row.From ?? DateOnly.MinValue), row)),
            (key, rows) =>
            {
                if (rows.Find(row => row.Rate != rows[0].Rate) is { } other)
                {
                    intake.Refuse(
                        other.Origin,
                        $"{key.Country} has the rate {other.Rate.Plain()} here and {rows[0].Rate.Plain()} in {rows[0].Origin}. Remove one, or date the change in a 'from' column."
                    );
                }

                return true;
            }
        );
        return latest
            .GroupBy(pair => pair.Key.Country)
            .ToDictionary(
                country => country.Key,
                country => Line(country.Select(pair => (pair.Key.From, pair.Value[0].Rate)))
            );
    }
}
