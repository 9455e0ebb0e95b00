using System.Collections.Immutable;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Analytics;

/// <summary>
/// What an index has held on each day: the whole basket at each review, and in between only what events changed. So any
/// day's basket is had without closing a day again. It names securities by id, and holds on to no market.
/// </summary>
internal sealed class BasketLog
{
    private readonly ImmutableList<Entry> entries;

    private BasketLog(ImmutableList<Entry> entries) => this.entries = entries;

    public static BasketLog Empty { get; } = new([]);

    /// <summary>The log with the basket of a launch or a review.</summary>
    public BasketLog WithWhole(DateOnly date, Basket basket) =>
        new(entries.Add(new Entry(date, IsWhole: true, Array.ConvertAll(basket.Positions, Row.Of), Left: [])));

    /// <summary>The log with what a day's events have changed, if anything.</summary>
    public BasketLog WithChange(DateOnly date, Basket before, Basket after)
    {
        if (ReferenceEquals(before.Positions, after.Positions))
        {
            return this;
        }

        Row[] changed = [.. after.Positions.Where(held => before.Find(held.Security) != held).Select(Row.Of)];
        var leavers = before.Positions.Where(held => !after.Contains(held.Security));
        return new(
            entries.Add(new Entry(date, IsWhole: false, changed, [.. leavers.Select(held => held.Security.Id)]))
        );
    }

    /// <summary>The log as it stood right after a day's close, before any review on that day.</summary>
    public BasketLog AtCloseOf(DateOnly date)
    {
        var launch = entries[0];
        return new(entries.RemoveAll(entry => !ReferenceEquals(entry, launch) && IsAfterClose(entry)));

        bool IsAfterClose(Entry entry) => entry.Date > date || (entry.Date == date && entry.IsWhole);
    }

    /// <summary>The basket after a day's close and any review. The day must not be before the launch.</summary>
    public Basket On(DateOnly date, MarketData market)
    {
        var rows = new Dictionary<string, Row>();
        var lastWhole = entries.FindLastIndex(entry => entry.IsWhole && entry.Date <= date);
        foreach (var entry in entries.Skip(lastWhole).TakeWhile(entry => entry.Date <= date))
        {
            Array.ForEach(entry.Left, id => rows.Remove(id));
            Array.ForEach(entry.Rows, row => rows[row.Id] = row);
        }

        var positions = rows.Values.Select(row => row.In(market)).OrderBy(held => held.Security.Key);
        return new Basket([.. positions], SpinOffs: []);
    }

    /// <param name="Rows">Every position if the entry is whole, and else the new and the changed ones.</param>
    private sealed record Entry(DateOnly Date, bool IsWhole, Row[] Rows, string[] Left);

    private readonly record struct Row(string Id, double Shares, double FreeFloat, double Capping)
    {
        public static Row Of(Position held) => new(held.Security.Id, held.Shares, held.FreeFloat, held.Capping);

        public Position In(MarketData market)
        {
            var security = market.Find(Id) ?? throw new RefusalException($"{Id} is not in the securities table.");
            return new Position(security, Shares, FreeFloat, Capping);
        }
    }
}
