using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Makes one close a day of all that was delivered for one security, and sets aside the closes that cannot be right.
/// </summary>
internal sealed class PriceMerger(Intake intake, Security security)
{
    /// <summary>A quote's sort key has its day above this many bits, and its place among the quotes in them.</summary>
    private const int PlaceBits = 32;

    private readonly bool wasEverSuspended = security.Actions.Entries.Any(entry =>
        entry.Value.Type == ActionType.Suspension
    );

    /// <param name="delivered">The security's columns, oldest delivery first.</param>
    public PriceHistory Merge(List<DeliveredColumn> delivered)
    {
        if (delivered.Count == 1 && NeedsNoChecks(delivered[0].Column) && !wasEverSuspended)
        {
            return delivered[0].Column.AsHistory();
        }

        var columns = delivered.Select(part => part.Column).Where(column => column.Count > 0).ToList();
        return columns.TrueForAll(NeedsNoChecks) && FollowOneAnother(columns)
            ? Concatenate(columns)
            : ChooseDayByDay(QuotesByDate(delivered));
    }

    /// <summary>
    /// True if the column has one positive close a day, in date order and in the security's own currency.
    /// </summary>
    private static bool NeedsNoChecks(PriceColumn column) => column.IsTidy && column.Currency is null;

    private static bool FollowOneAnother(List<PriceColumn> columns) =>
        columns.Zip(columns.Skip(1)).All(pair => pair.First[pair.First.Count - 1].Date < pair.Second[0].Date);

    /// <summary>All the rows in date order and, within a date, in the order in which they were delivered.</summary>
    private static Quote[] QuotesByDate(List<DeliveredColumn> delivered)
    {
        var quotes = new Quote[delivered.Sum(part => part.Column.Count)];
        var sortKeys = new long[quotes.Length];
        var place = 0;
        foreach (var (delivery, column) in delivered)
        {
            for (var index = 0; index < column.Count; index++)
            {
                var row = column[index];
                quotes[place] = new Quote(row, delivery, column);
                sortKeys[place] = ((long)row.Date.DayNumber << PlaceBits) | (uint)place;
                place++;
            }
        }

        Array.Sort(sortKeys, quotes);
        return quotes;
    }

    /// <summary>The last volume that any delivery before the given one has for the day, or null.</summary>
    private static double? VolumeBefore(int delivery, Quote[] day) =>
        day.Where(quote => quote.Delivery < delivery)
            .Select(quote => quote.Row.Volume)
            .LastOrDefault(volume => volume is not null);

    /// <summary>
    /// Joins columns that follow one another, as daily deliveries do. They need no sorting and no choice.
    /// </summary>
    private PriceHistory Concatenate(List<PriceColumn> columns)
    {
        var merged = NewColumn(columns.Sum(column => column.Count));
        foreach (var column in columns)
        {
            for (var index = 0; index < column.Count; index++)
            {
                Append(column[index], merged);
            }
        }

        return merged.AsHistory();
    }

    private PriceHistory ChooseDayByDay(Quote[] quotes)
    {
        var merged = NewColumn(quotes.Length);
        var first = 0;
        while (first < quotes.Length)
        {
            var end = first + 1;
            while (end < quotes.Length && quotes[end].Row.Date == quotes[first].Row.Date)
            {
                end++;
            }

            var chosen = end - first == 1 ? Usable(quotes[first])?.Row : Choose(quotes[first..end]);
            if (chosen is { } row)
            {
                Append(row, merged);
            }

            first = end;
        }

        return merged.AsHistory();
    }

    private PriceColumn NewColumn(int capacity) => new(security.Id, currency: null, file: "", capacity);

    /// <summary>
    /// Adds the next close, unless the share is suspended. Then its last close stands, whatever the vendor sends.
    /// </summary>
    private void Append(PriceRow row, PriceColumn merged)
    {
        if (wasEverSuspended && merged.Count > 0 && security.SuspensionOn(row.Date) is { } suspension)
        {
            NoteIfMoved(row, standing: merged[merged.Count - 1].Close, suspension);
            return;
        }

        merged.Add(row with { Line = 0 });
    }

    private void NoteIfMoved(PriceRow row, double standing, CorporateAction suspension)
    {
        if (row.Close != standing)
        {
            var detail =
                $"it has a close of {row.Close.Plain()} but is suspended since {suspension.Date.Iso()}, "
                + $"so {standing.Plain()} stands. If it trades again, add a resumption.";
            intake.AddSeriousFinding(FindingKind.PriceWhileSuspended, security.Id, row.Date, detail);
        }
    }

    /// <summary>
    /// Chooses among several quotes of one day. The last delivery with a usable close decides. If it has no usable
    /// volume, an earlier delivery's is kept.
    /// </summary>
    private PriceRow? Choose(Quote[] day)
    {
        foreach (var delivered in day.GroupBy(quote => quote.Delivery).Reverse())
        {
            var usable = delivered.Select(Usable).OfType<Quote>().ToList();
            if (Agree(usable, "close", row => row.Close))
            {
                var traded = usable.FindAll(quote => quote.Row.Volume is not null);
                var hasVolume = Agree(traded, "volume", row => row.Volume);
                var volume = hasVolume ? traded[0].Row.Volume : VolumeBefore(delivered.Key, day);
                var least = usable.MinBy(quote => quote.Row.Close);
                return least.Row with { Volume = volume };
            }
        }

        return null;
    }

    /// <summary>True if there are quotes, and they all give the same figure.</summary>
    private bool Agree(List<Quote> quotes, string what, Func<PriceRow, double?> figure)
    {
        return quotes.Count > 0 && intake.Agree(quotes, Describe, security.Id, quotes[0].Row.Date, what);

        (string Value, Origin Origin) Describe(Quote quote) => (figure(quote.Row)?.Plain() ?? "", quote.Origin);
    }

    /// <summary>
    /// The quote in the security's own unit, such as pence for pounds. It is null, with a finding, if its close is not
    /// above zero or is in another currency.
    /// </summary>
    private Quote? Usable(Quote quote)
    {
        var row = quote.Row;
        if (row.Close <= 0 || double.IsNaN(row.Close))
        {
            var fault = $"the close is {row.Close.Plain()} ({quote.Origin}). It is not used.";
            intake.AddSeriousFinding(FindingKind.NonPositivePrice, security.Id, row.Date, fault);
            return null;
        }

        var currency = security.CurrencyOn(row.Date);
        if (quote.Column.Currency is not { } quoted || CurrencySigns.Fits(quoted, currency))
        {
            return quote;
        }

        if (Currencies.Major(quoted) == Currencies.Major(currency))
        {
            var close = row.Close / Currencies.UnitsPerMajor(quoted) * Currencies.UnitsPerMajor(currency);
            return quote with { Row = row with { Close = Decimals.Clean(close) } };
        }

        var detail =
            $"the close {row.Close.Plain()} is in {quoted} ({quote.Origin}), "
            + $"but the security is quoted in {currency}. It is not used.";
        intake.AddSeriousFinding(FindingKind.CurrencyChanged, security.Id, row.Date, detail);
        return null;
    }

    /// <summary>One row of closes, with the delivery and the column that it came in.</summary>
    private readonly record struct Quote(PriceRow Row, int Delivery, PriceColumn Column)
    {
        public Origin Origin => Column.OriginOf(Row);
    }
}
