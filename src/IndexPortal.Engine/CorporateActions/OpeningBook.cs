using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// A composition while the events of one open are applied to it, on the previous trading day's closes and rates. A
/// position becomes a <see cref="Line"/> only when an event touches it.
/// </summary>
internal sealed class OpeningBook(Quotes quotes, Basket basket, DateOnly previous, DateOnly day)
{
    // Most days have no event, so no collection is made until one needs it.

    /// <summary>The lines that an event touched, by their security's key; null for one that left.</summary>
    private SortedList<int, Line?>? touched;

    private List<(Line Line, double Price)>? exits;
    private List<SpinOff>? spinOffs;
    private Dictionary<Security, DateOnly>? reached;
    private DateOnly? ratedBy;

    /// <summary>What the leavers' exit prices gain against their closes, in the index's currency.</summary>
    private double exitGain;

    public Quotes Quotes => quotes;

    public ActionPolicy Policy => quotes.Rules.Actions;

    /// <summary>The composition as it was at the previous close.</summary>
    public Basket Before => basket;

    public DateOnly Previous => previous;

    public DateOnly Day => day;

    /// <summary>The securities that a forecast does without, and that must not join as members; or null.</summary>
    public IReadOnlySet<Security>? SetAside { get; init; }

    /// <summary>The last day whose ratings have had their notice by this open.</summary>
    public DateOnly RatedBy => ratedBy ??= FirstDayStillInNotice().AddDays(-1);

    /// <summary>What the events did, in the order in which they were applied.</summary>
    public List<Entry> Entries { get; } = [];

    /// <summary>The lines that left, each with its exit price.</summary>
    public IReadOnlyList<(Line Line, double Price)> Exits => exits ?? (IReadOnlyList<(Line, double)>)[];

    /// <summary>The spun-off companies that await their test.</summary>
    public List<SpinOff> SpinOffs => spinOffs ??= [.. basket.SpinOffs];

    /// <summary>The lines that an event touched and that stay.</summary>
    public IEnumerable<Line> Staying => touched?.Values.OfType<Line>() ?? [];

    /// <summary>The lines that stay and have a dividend to reinvest.</summary>
    public IEnumerable<Line> Paying => touched?.Values.OfType<Line>().Where(line => line.Dividend > 0) ?? [];

    /// <summary>The lines that went ex-dividend and then left.</summary>
    public IEnumerable<Line> PayingLeavers => exits?.Select(exit => exit.Line).Where(line => line.Dividend > 0) ?? [];

    private SortedList<int, Line?> Touched => touched ??= [];

    /// <summary>The value before the events, with each leaver at its exit price.</summary>
    public double ValueBefore(Outlook? outlook = null) =>
        (outlook?.ValueOf(basket, previous) ?? basket.Value(quotes, previous)) + exitGain;

    /// <summary>The composition after the events. It is the same object if they changed nothing in it.</summary>
    public Basket After()
    {
        var samePositions = touched is null || touched.Values.All(IsAsBefore);
        var sameSpinOffs = spinOffs is null || spinOffs.SequenceEqual(basket.SpinOffs);
        if (samePositions && sameSpinOffs)
        {
            return basket;
        }

        var untouched = basket.Positions.Where(position => !Touched.ContainsKey(position.Security.Key));
        var changed = Touched.Values.OfType<Line>().Select(line => line.ToPosition());
        return new Basket([.. untouched.Concat(changed).OrderBy(position => position.Security.Key)], SpinOffs);
    }

    public bool Holds(Security security) =>
        touched is not null && touched.TryGetValue(security.Key, out var line)
            ? line is not null
            : basket.Contains(security);

    /// <summary>True for a spun-off company or a right that has not been decided on.</summary>
    public bool AwaitsTest(Security security)
    {
        var untested = spinOffs ?? basket.SpinOffs;
        return untested.Count > 0 && untested.Any(spinOff => spinOff.Child == security);
    }

    /// <summary>What the index holds of the security by now, or null. It makes no line, and needs no close.</summary>
    public Position? PositionOf(Security security) =>
        touched is not null && touched.TryGetValue(security.Key, out var line)
            ? line?.ToPosition()
            : basket.Find(security);

    /// <summary>The security's line; null if the index does not hold it, or no longer does.</summary>
    public Line? Find(Security security)
    {
        if (touched is not null && touched.TryGetValue(security.Key, out var line))
        {
            return line;
        }

        return basket.Find(security) is { } position ? Add(position, quotes.Close(security, previous)) : null;
    }

    /// <summary>
    /// The security's line, unless the index holds none of it in effect, as with a free float of zero.
    /// </summary>
    public Line? FindWithWeight(Security security) => Find(security) is { Held: > 0 } line ? line : null;

    /// <summary>Gives a position its line, at a close in the security's currency.</summary>
    public Line Add(Position position, double close)
    {
        var security = position.Security;
        var rate = quotes.ToIndexCurrency(1, security, previous);
        var line = new Line(position, close, security.CurrencyOn(previous), rate);
        Touched[security.Key] = line;
        return line;
    }

    /// <summary>
    /// Takes a line out at a price. The level takes the gain or loss against its close, and the divisor the rest.
    /// </summary>
    /// <param name="valueGained">The value of any shares that the index gets in exchange.</param>
    public void Remove(Line line, double exitPrice, string type, string rule, string detail, double valueGained = 0)
    {
        var exitValue = line.Held * exitPrice * line.Rate;
        exitGain += exitValue - line.Value;
        Touched[line.Security.Key] = null;
        exits ??= [];
        exits.Add((line, exitPrice));
        Entries.Add(new Entry(line.Security, type, rule, detail, valueGained - exitValue));
    }

    /// <summary>Takes a line out at its close, which still includes any dividend of this open.</summary>
    public void RemoveAtClose(Line line, string type, string rule, string why, double valueGained = 0)
    {
        line.Dividend = 0;
        Remove(line, line.Close, type, rule, $"{why}; it leaves at {line.Show(line.Close)}", valueGained);
    }

    /// <summary>Records what an event did, under the rule book's section for its type.</summary>
    public void Note(CorporateAction action, string detail, double valueChange = 0) =>
        Entries.Add(new Entry(action.Security, action.Type.Name(), Policy.SectionOf(action.Type), detail, valueChange));

    /// <summary>The exception of that kind that is in force for the security, or null.</summary>
    public Ruling? RulingOn(RulingKind kind, Security security) => quotes.Directions.For(kind, security, day);

    /// <summary>Works out prices after events, in the currency of the security's previous close.</summary>
    public ExPrices ExPricesOf(Security security) => new(quotes, security.CurrencyOn(previous));

    /// <summary>The last date whose events the security has undergone ahead of the others.</summary>
    public DateOnly Reached(Security security) => reached?.GetValueOrDefault(security, previous) ?? previous;

    /// <summary>Records that the security undergoes its events up to a date ahead of the others.</summary>
    public void Reach(Security security, DateOnly date)
    {
        reached ??= [];
        reached[security] = date;
    }

    /// <summary>The first trading day whose ratings take a constituent out only after this open.</summary>
    private DateOnly FirstDayStillInNotice()
    {
        var outAfter = Policy.RatingExit?.OutAfter ?? 1;
        return quotes.Calendar.Add(day, 1 - outAfter);
    }

    private bool IsAsBefore(Line? line) => line is not null && line.ToPosition() == basket.Find(line.Security);
}
