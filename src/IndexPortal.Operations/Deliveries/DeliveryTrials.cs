using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Reads an arrival, and works out what it would do to the latest market. It stores nothing.</summary>
internal sealed class DeliveryTrials(Store store, Markets markets, FileVault vault, RuleBooks ruleBooks, Clock clock)
{
    public DeliveryTrial Try(Arrival arrival)
    {
        var latest = store.Read(Markets.LatestVersion);
        var reading = new MarketReading(arrival.Rows ?? new MarketTables(), Files: []);
        try
        {
            if (arrival.Rows is null)
            {
                reading = Read(arrival, latest);
                RequireReadable(arrival, reading);
            }

            var outcome = OutcomeOf(arrival, reading.Tables, latest);
            var objections = arrival.Objections?.Invoke(outcome) ?? [];
            return new DeliveryTrial(reading, objections, objections.Count == 0 ? outcome : null);
        }
        catch (RefusalException refusal)
        {
            return new DeliveryTrial(reading, refusal.Problems, Outcome: null);
        }
    }

    private MarketReading Read(Arrival arrival, int latest)
    {
        var reader = arrival.Reader();
        var files = arrival.Files.Select(vault.Open).ToList();
        Demand.That(files.Count > 0, "There is no file to load.");
        var isWholeMarket = arrival.IsHistory && latest == 0;
        return isWholeMarket ? reader.ReadWhole(files) : reader.Read(files);
    }

    /// <summary>
    /// Refuses files with problems. A file that is no table is refused too, except in a folder of history.
    /// </summary>
    private static void RequireReadable(Arrival arrival, MarketReading reading)
    {
        var strays = reading.Files.Where(file => file.Table is null && !arrival.IsHistory);
        List<string> problems = [.. strays.SelectMany(file => file.Notices), .. reading.Problems];
        if (problems.Count > 0)
        {
            throw new RefusalException(problems);
        }
    }

    private DeliveryOutcome OutcomeOf(Arrival arrival, MarketTables delivered, int latest)
    {
        var before = markets.At(latest);
        var notices = new List<string>(arrival.Notices);
        var renamed = ProtectNames(arrival, delivered, before, notices);
        var (rows, market) = Assemble(arrival, latest, delivered, notices);
        if (StrayHolidays.Notice(rows, market) is { } strayHolidays)
        {
            notices.Add(strayHolidays);
        }

        if (arrival.IsFromFeed && rows.Actions.Count > 0 && ChangedEvents(before, market) is { } changedEvents)
        {
            notices.Add(changedEvents);
        }

        var changesFrom = market.FirstDifferenceFrom(before);
        var checkedFrom = FirstDayToCheck(changesFrom);
        return new DeliveryOutcome
        {
            Version = latest + 1,
            Rows = rows,
            Before = before,
            Market = market,
            ChangesFrom = changesFrom,
            CheckedFrom = checkedFrom,
            Findings = [.. market.Findings, .. Check(market, checkedFrom)],
            Notices = notices,
            Renamed = renamed,
            ByHand = store.Read(db => HandInputs.Find(db, clock, arrival, before, market)),
        };
    }

    /// <summary>A notice of the events that had other terms before; null if there are none.</summary>
    private static string? ChangedEvents(MarketData before, MarketData after)
    {
        var changes = DataChanges.Between(before, after, ChangedTable.Actions);
        var replaced = changes.Where(change => change.Was is not null).Select(change => change.ToString()).ToList();
        if (replaced.Count == 0)
        {
            return null;
        }

        return $"It changes events that were delivered before: {Words.Some(replaced)}. "
            + "If the earlier terms were right, enter them again.";
    }

    /// <summary>
    /// Changes the rows so that new names count from the next close, once any index has published a composition.
    /// </summary>
    private PublishedNames? ProtectNames(Arrival arrival, MarketTables rows, MarketData before, List<string> notices)
    {
        var mayRenamePast = arrival.IsHistory || arrival.Rows is not null;
        if (mayRenamePast || rows.Securities.Count == 0)
        {
            return null;
        }

        var lastPublished = store.Read(db => db.Indices.Max(index => index.ClosedThrough));
        if (lastPublished is null)
        {
            return null;
        }

        var firstUnpublished = lastPublished.Value.AddDays(1);
        var renamed = PublishedNames.Protect(rows, before, firstUnpublished);
        if (renamed is not null)
        {
            notices.Add(
                $"New names count from {firstUnpublished.Iso()}: {renamed.Summary}. "
                    + "Published days keep the old ones, unless the supervisor approves the change."
            );
        }

        return renamed;
    }

    /// <summary>
    /// Gives the rows less any that would bring withdrawn values back, and the market with those rows in it.
    /// </summary>
    private (MarketTables Rows, MarketData Market) Assemble(
        Arrival arrival,
        int latest,
        MarketTables rows,
        List<string> notices
    )
    {
        var withdrawn = store.Read(db => new WithdrawnData(db));
        withdrawn.RefuseSameFiles(arrival);
        notices.AddRange(withdrawn.FilesSentAgain(arrival));
        var withAll = markets.With(latest, rows, arrival.Withdraws);
        if (arrival.Withdraws.Count > 0)
        {
            return (rows, withAll);
        }

        if (withdrawn.LeaveOut(rows, markets.At(latest), withAll) is not { } reduced)
        {
            return (rows, withAll);
        }

        // A typed value is all that its delivery has, so leaving it out is refusing it.
        Demand.That(arrival.Source != Arrival.Entry, reduced.Notice);
        notices.Add(reduced.Notice);
        return (reduced.Rows, markets.With(latest, reduced.Rows, withdraws: []));
    }

    /// <summary>
    /// The first day that has changed or has an open finding; null if there is neither. Open findings are looked at
    /// again because a row that was set aside can be mended without changing the market.
    /// </summary>
    private DateOnly? FirstDayToCheck(DateOnly? changesFrom)
    {
        var firstOpen = store.Read(db => FindingLedger.OpenInData(db).Min(finding => finding.Date));
        return changesFrom is null || firstOpen < changesFrom ? firstOpen : changesFrom;
    }

    /// <summary>
    /// Checks the market by each index's own limits. Announced events are checked too, so there is time to mend them.
    /// </summary>
    /// <param name="from">The first day to check. If it is null, findings without a date are still looked for.</param>
    private List<Finding> Check(MarketData market, DateOnly? from)
    {
        var findings = new List<Finding>();
        var changed = from ?? market.LastPriceDate?.AddDays(1) ?? DateOnly.MinValue;
        var indices = store.Read(db => db.Indices.Where(index => index.CeasedOn == null).ToList());
        foreach (var index in indices)
        {
            var first = changed > index.StartDate ? changed : index.StartDate;
            var checker = new DataChecker(new IndexCalculator(ruleBooks.Of(index), market));
            findings.AddRange(checker.InMarket(first.AddDays(-1), DateOnly.MaxValue));
        }

        return findings;
    }
}
