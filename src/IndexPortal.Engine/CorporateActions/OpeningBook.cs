using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>A position while the day's events are applied to it.</summary>
internal sealed class Line(Position position, double close, double rate)
{
    public Security Security => position.Security;

    public double Shares { get; set; } = position.Shares;

    public double FreeFloat { get; set; } = position.FreeFloat;

    public double Capping => position.Capping;

    /// <summary>P: the previous close as adjusted so far, in the security's currency.</summary>
    public double Close { get; set; } = close;

    /// <summary>To reinvest for each share, gross, in the index's currency.</summary>
    public double Dividend { get; set; }

    /// <summary>The index's currency for one unit of the security's.</summary>
    public double Rate => rate;

    public double Held => Shares * FreeFloat * Capping;

    public double Value => Held * Close * rate;

    public Position ToPosition() => position with { Shares = Shares, FreeFloat = FreeFloat };
}

/// <summary>One event's treatment.</summary>
/// <param name="ValueChange">In the index's currency. It is what moves the divisor.</param>
internal sealed record Entry(Security Security, string Type, string Rule, string Detail, double ValueChange);

/// <summary>A composition at the open of a day, on the previous trading day's closes and rates.</summary>
internal sealed class OpeningBook(Quotes quotes, Basket basket, DateOnly previous, DateOnly day)
{
    /// <summary>Only the lines that an event touched; null for one that left. Most days have no event, so nothing is made until one needs it.</summary>
    private SortedList<int, Line?>? touched;
    private List<SpinOff>? spinOffs;
    private DateOnly? ratedBy;
    private double exitGain;

    public Quotes Quotes => quotes;

    public ActionPolicy Policy => quotes.Rules.Actions;

    /// <summary>As it was at the previous close.</summary>
    public Basket Before => basket;

    public DateOnly Previous => previous;

    public DateOnly Day => day;

    /// <summary>The last day whose ratings have had their notice by this open.</summary>
    public DateOnly RatedBy => ratedBy ??= quotes.Calendar.Add(day, 1 - (quotes.Rules.Actions.RatingExit?.OutAfter ?? 1)).AddDays(-1);

    public List<Entry> Entries { get; } = [];

    public List<(Line Line, double Price)> Exits => field ??= [];

    public List<SpinOff> SpinOffs => spinOffs ??= [.. basket.SpinOffs];

    public IEnumerable<Line> Paying => touched?.Values.OfType<Line>().Where(line => line.Dividend > 0) ?? [];

    private SortedList<int, Line?> Touched => touched ??= [];

    /// <summary>The value before the events, with each leaver at its exit price.</summary>
    public double ValueBefore(Outlook? outlook = null) => (outlook?.ValueOf(basket, previous) ?? basket.Value(quotes, previous)) + exitGain;

    /// <summary>The same basket if the events changed nothing in it, as dividends do not.</summary>
    public Basket After() => (touched is null || touched.Values.All(IsAsBefore)) && spinOffs?.SequenceEqual(basket.SpinOffs) != false ? basket : new Basket(
        [.. basket.Positions.Where(position => !Touched.ContainsKey(position.Security.Key)).Concat(Touched.Values.OfType<Line>().Select(line => line.ToPosition())).OrderBy(position => position.Security.Key)],
        SpinOffs);

    public bool Holds(Security security) => touched is not null && touched.TryGetValue(security.Key, out var line) ? line is not null : basket.Contains(security);

    public Line? Find(Security security) =>
        touched is not null && touched.TryGetValue(security.Key, out var line) ? line
        : basket.Find(security) is { } position ? Add(position, quotes.Close(security, previous))
        : null;

    public Line Add(Position position, double close) =>
        Touched[position.Security.Key] = new Line(position, close, quotes.ToIndexCurrency(1, position.Security, previous));

    /// <summary>The index takes the gain or loss from the last close to the exit price; the divisor takes the rest.</summary>
    public void Remove(Line line, double exitPrice, string type, string rule, string detail, double valueGained = 0)
    {
        var exitValue = line.Held * exitPrice * line.Rate;
        exitGain += exitValue - line.Value;
        Touched[line.Security.Key] = null;
        Exits.Add((line, exitPrice));
        Entries.Add(new Entry(line.Security, type, rule, detail, valueGained - exitValue));
    }

    public void Note(CorporateAction action, string detail, double valueChange = 0) =>
        Entries.Add(new Entry(action.Security, action.Type.Name(), Policy.SectionOf(action.Type), detail, valueChange));

    public Ruling? RulingOn(RulingKind kind, Security security) => quotes.Directions.For(kind, security, day);

    public string Money(double amount, Security security) => $"{amount.Plain()} {security.CurrencyOn(previous)}";

    private bool IsAsBefore(Line? line) => line is not null && line.ToPosition() == basket.Find(line.Security);
}
