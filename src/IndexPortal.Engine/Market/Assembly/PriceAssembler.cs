using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Gives each security one close a day, setting aside those that cannot be right.</summary>
internal sealed class PriceAssembler(Intake intake, SecurityRegister register)
{
    /// <summary>Needs the securities' actions to be in place. Returns the dates that have a close.</summary>
    public DateOnly[] Assemble()
    {
        var columns = intake
            .Deliveries.SelectMany(
                (tables, delivery) =>
                    tables
                        .Prices.SelectMany(Resolve)
                        .Select(part => (part.Security, Part: new Part(delivery, part.Column)))
            )
            .ToLookup(pair => pair.Security, pair => pair.Part);
        var priced = new bool[DateOnly.MaxValue.DayNumber + 1];
        var dates = new List<DateOnly>();
        var alike = new Dictionary<(int Count, DateOnly First, DateOnly Last), PriceHistory>();
        foreach (var security in register.Securities)
        {
            var prices = security.Prices = History(security, [.. columns[security]]);
            if (
                prices.Dates is [var first, .., var last]
                && !alike.TryAdd((prices.Count, first, last), prices)
                && prices.OnDatesOf(alike[(prices.Count, first, last)]) is { } shared
            )
            {
                security.Prices = shared;
                continue;
            }

            for (var row = 0; row < prices.Count; row++)
            {
                if (!priced[prices.Date(row).DayNumber])
                {
                    priced[prices.Date(row).DayNumber] = true;
                    dates.Add(prices.Date(row));
                }
            }
        }

        return [.. dates.Order()];
    }

    private static IEnumerable<PriceRow> Rows(PriceColumn column) =>
        Enumerable.Range(0, column.Count).Select(row => column[row]);

    private IEnumerable<(Security Security, PriceColumn Column)> Resolve(PriceColumn column)
    {
        if (register.FindUndated(column.Id) is { } only)
        {
            yield return (only, column);
            yield break;
        }

        foreach (
            var rows in register
                .Known("prices", Rows(column), row => (column.Id, row.Date, new Origin(column.File, row.Line)))
                .GroupBy(pair => pair.Security)
        )
        {
            var part = new PriceColumn(column.Id, column.Currency, column.File);
            foreach (var (_, row) in rows)
            {
                part.Add(row);
            }

            yield return (rows.Key, part);
        }
    }

    private PriceHistory History(Security security, List<Part> parts)
    {
        var everSuspended = security.Actions.Entries.Any(entry => entry.Value.Type == ActionType.Suspension);
        if (parts is [{ Column: { IsTidy: true, Currency: null } only }] && !everSuspended)
        {
            return only.AsHistory();
        }

        if (InSequence(security, parts, everSuspended) is { } joined)
        {
            return joined;
        }

        var quotes = new Quote[parts.Sum(part => part.Column.Count)];
        var order = new long[quotes.Length];
        var count = 0;
        foreach (var (delivery, column) in parts)
        {
            for (var row = 0; row < column.Count; row++, count++)
            {
                quotes[count] = new Quote(column[row], delivery, column);
                order[count] = ((long)column[row].Date.DayNumber << 32) | (uint)count;
            }
        }

        Array.Sort(order, quotes);
        var merged = new PriceColumn(security.Id, null, "", quotes.Length);
        for (int first = 0, next; first < quotes.Length; first = next)
        {
            next = first + 1;
            while (next < quotes.Length && quotes[next].Row.Date == quotes[first].Row.Date)
            {
                next++;
            }

            if (
                Choose(security, quotes.AsSpan(first, next - first)) is { } row
                && !(everSuspended && IsDuringSuspension(security, row, merged))
            )
            {
                merged.Add(row with { Line = 0 });
            }
        }

        return merged.AsHistory();
    }

    /// <summary>Parts that follow one another, as daily deliveries do, need no sorting and no choice. Null for any others.</summary>
    private PriceHistory? InSequence(Security security, List<Part> parts, bool everSuspended)
    {
        var columns = parts.Select(part => part.Column).Where(column => column.Count > 0).ToList();
        if (
            columns.Exists(column => column is not { IsTidy: true, Currency: null })
            || columns.Zip(columns.Skip(1)).Any(pair => pair.First[pair.First.Count - 1].Date >= pair.Second[0].Date)
        )
        {
            return null;
        }

        var merged = new PriceColumn(security.Id, null, "", columns.Sum(column => column.Count));
        foreach (var column in columns)
        {
            for (var index = 0; index < column.Count; index++)
            {
                if (column[index] is var row && !(everSuspended && IsDuringSuspension(security, row, merged)))
                {
                    merged.Add(row with { Line = 0 });
                }
            }
        }

        return merged.AsHistory();
    }

    /// <summary>The last delivery with a usable close for the day decides.</summary>
    private PriceRow? Choose(Security security, ReadOnlySpan<Quote> day)
    {
        if (day.Length == 1)
        {
            return Usable(security, day[0])?.Row;
        }

        foreach (var delivered in day.ToArray().GroupBy(quote => quote.Delivery).Reverse())
        {
            var usable = delivered.Select(quote => Usable(security, quote)).OfType<Quote>().ToList();
            var date = day[0].Row.Date;
            if (
                usable.Count > 0
                && intake.Agree(usable, quote => (quote.Row.Close.Plain(), quote.Origin), security.Id, date, "close")
            )
            {
                var traded = usable.FindAll(quote => quote.Row.Volume is not null);
                var agreed =
                    traded.Count > 0
                    && intake.Agree(
                        traded,
                        quote => ($"{quote.Row.Volume?.Plain()}", quote.Origin),
                        security.Id,
                        date,
                        "volume"
                    );
                var earlierVolume = day.ToArray()
                    .LastOrDefault(quote => quote.Delivery < delivered.Key && quote.Row.Volume is not null)
                    .Row.Volume;
                return usable.MinBy(quote => quote.Row.Close).Row with
                {
                    Volume = agreed ? traded[0].Row.Volume : earlierVolume,
                };
            }
        }

        return null;
    }

    private Quote? Usable(Security security, Quote quote)
    {
        var (row, currency) = (quote.Row, security.CurrencyOn(quote.Row.Date));
        if (row.Close is not > 0)
        {
            intake.Findings.Add(
                new Finding(
                    FindingKind.NonPositivePrice,
                    Severity.Serious,
                    security.Id,
                    row.Date,
                    $"the close is {row.Close.Plain()} ({quote.Origin}). It is not used."
                )
            );
            return null;
        }

        if (quote.Column.Currency is not { } quoted || quoted == currency)
        {
            return quote;
        }

        if (Currencies.Major(quoted) == Currencies.Major(currency))
        {
            return quote with
            {
                Row = row with
                {
                    Close = Decimals.Clean(
                        row.Close / Currencies.UnitsPerMajor(quoted) * Currencies.UnitsPerMajor(currency)
                    ),
                },
            };
        }

        intake.Findings.Add(
            new Finding(
                FindingKind.CurrencyChanged,
                Severity.Serious,
                security.Id,
                row.Date,
                $"the close {row.Close.Plain()} is in {quoted} ({quote.Origin}), but the security is quoted in {currency}. It is not used."
            )
        );
        return null;
    }

    /// <summary>While a share is suspended its last close stands, whatever the vendor sends.</summary>
    private bool IsDuringSuspension(Security security, PriceRow row, PriceColumn earlier)
    {
        if (earlier.Count == 0 || security.SuspensionOn(row.Date) is not { } suspension)
        {
            return false;
        }

        var standing = earlier[earlier.Count - 1].Close;
        if (row.Close != standing)
        {
            intake.Findings.Add(
                new Finding(
                    FindingKind.PriceWhileSuspended,
                    Severity.Serious,
                    security.Id,
                    row.Date,
                    $"it has a close of {row.Close.Plain()} but is suspended since {suspension.Date.Iso()}, so {standing.Plain()} stands. If it trades again, add a resumption."
                )
            );
        }

        return true;
    }

    private readonly record struct Part(int Delivery, PriceColumn Column);

    private readonly record struct Quote(PriceRow Row, int Delivery, PriceColumn Column)
    {
        public Origin Origin => new(Column.File, Row.Line);
    }
}
