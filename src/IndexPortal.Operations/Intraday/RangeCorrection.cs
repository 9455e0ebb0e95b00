using IndexPortal.Engine;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

/// <summary>A new high and low for one series and day. The ticks that were published stay as they are.</summary>
internal sealed record RangeCorrection(string Series, DateOnly Date, double High, double Low)
{
    /// <summary>What it would change, with the old and the new figures.</summary>
    /// <exception cref="RefusalException">If the figures make no sense.</exception>
    public string Describe(PortalDb db)
    {
        var range = Stored(db);
        var staysAtZero = Low == 0 && range.Low == 0;
        Demand.That(
            (Low > 0 || staysAtZero) && Low <= range.Open && range.Open <= High,
            $"The low must be above zero, and the open of {range.Open.Plain()} must lie from the low to the high."
        );
        return $"{Series} on {Date.Iso()}: the high {range.High.Plain()} becomes {High.Plain()}, "
            + $"the low {range.Low.Plain()} becomes {Low.Plain()}.";
    }

    /// <summary>Makes the change and announces it.</summary>
    public void Apply(PortalDb db, Clock clock, RuleBooks ruleBooks, string by, string reason)
    {
        var text = $"{Describe(db)} {reason}";
        var range = Stored(db);
        db.Entry(range).CurrentValues.SetValues(range with { High = High, Low = Low });
        db.Record(clock, by, "publication.range_corrected", Series, text);
        var rules = db
            .Indices.AsEnumerable()
            .Select(ruleBooks.Of)
            .First(book => book.Series.Any(own => own.Code == Series));
        db.AnnouncePublication(clock, rules, "the day's high and low are corrected", text);
    }

    private DayRange Stored(PortalDb db) =>
        db.DayRanges.SingleOrDefault(stored => stored.Series == Series && stored.Date == Date)
        ?? throw new NotFoundException($"high and low of {Series} on {Date.Iso()}");
}
