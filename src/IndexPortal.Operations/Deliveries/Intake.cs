using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>What applying some files would do.</summary>
/// <param name="Problems">With any, nothing is applied.</param>
/// <param name="Findings">Those that the market does not have yet.</param>
/// <param name="ChangesFrom">Null if the market would stay as it is.</param>
public sealed record DeliveryPreview(
    IReadOnlyList<FileReport> Files,
    IReadOnlyList<string> Problems,
    IReadOnlyList<Finding> Findings,
    DateOnly? ChangesFrom
)
{
    /// <summary>What would be left out or dated anew, beyond the files' own notices.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];
}

/// <summary>The one way that data enters: read, checked against what is there, and stored whole or not at all.</summary>
public sealed class Intake(Store store, Markets markets, FileVault vault, RuleBooks ruleBooks, Clock clock)
{
    private readonly Lock oneAtATime = new();

    /// <summary>Raised in the transaction that applies a delivery, with the market that it makes.</summary>
    internal event Action<PortalDb, MarketData>? Applied;

    internal DeliveryPreview Preview(Arrival arrival)
    {
        var trial = Try(arrival);
        var unrecorded = store.Read(db => db.Unrecorded(trial.Findings, null));
        return new DeliveryPreview(trial.Reading.Files, trial.Problems, unrecorded, trial.ChangesFrom)
        {
            Notices = trial.Notices,
        };
    }

    /// <summary>The market as it would be. Nothing is stored.</summary>
    internal MarketData Suppose(Arrival arrival) =>
        Try(arrival) is var trial && trial.Market is { } market ? market : throw new RefusalException(trial.Problems);

    /// <summary>A delivery that is refused is kept too, with its problems.</summary>
    internal Delivery Take(Arrival arrival) => Take(arrival, keepsRefused: true);

    /// <exception cref="RefusalException">If it cannot be applied. Nothing is stored then.</exception>
    internal Delivery TakeOrRefuse(Arrival arrival) => Take(arrival, keepsRefused: false);

    private Delivery Take(Arrival arrival, bool keepsRefused)
    {
        lock (oneAtATime)
        {
            while (true)
            {
                var trial = Try(arrival);
                if (trial.Market is null && !keepsRefused)
                {
                    throw new RefusalException(trial.Problems);
                }

                if (TakeUnlessOvertaken(arrival, trial) is { } delivery)
                {
                    return delivery;
                }
            }
        }
    }

    /// <summary>Null if another node applied a delivery meanwhile, against which this one was not checked.</summary>
    private Delivery? TakeUnlessOvertaken(Arrival arrival, Trial trial)
    {
        var same = store.Read(db =>
            db.Deliveries.Where(earlier => earlier.Hash == arrival.Hash).OrderBy(earlier => earlier.Id).LastOrDefault()
        );
        foreach (var file in arrival.Files)
        {
            vault.Keep(file);
        }

        if (same is not null && arrival.Alongside is null && trial.Repeats(same))
        {
            return same;
        }

        var delivery = store.Write(db => trial.Version <= Markets.LatestVersion(db) ? null : Save(db, arrival, trial));
        if (delivery?.Version is { } version && trial.Market is { } market)
        {
            markets.Stored(version, trial.Reading.Tables, arrival.Withdraws, market);
        }

        return delivery;
    }

    private Trial Try(Arrival arrival)
    {
        var version = store.Read(Markets.LatestVersion);
        var reading = new MarketReading(arrival.Rows ?? new MarketTables(), []);
        try
        {
            if (arrival.Rows is null)
            {
                var (reader, files) = (
                    new MarketReader(arrival.Mappings, arrival.Defaults),
                    arrival.Files.Select(vault.Open).ToList()
                );
                Demand.That(files.Count > 0, "There is no file to load.");
                reading = arrival.IsHistory && version == 0 ? reader.ReadWhole(files) : reader.Read(files);
                List<string> strays =
                [
                    .. reading
                        .Files.Where(file => file.Table is null && !arrival.IsHistory)
                        .SelectMany(file => file.Notices),
                ];
                if (reading.Problems.Count + strays.Count > 0)
                {
                    throw new RefusalException([.. strays, .. reading.Problems]);
                }
            }

            var before = markets.At(version);
            var notices = new List<string>(arrival.Notices);
            var renamed = ProtectNames(arrival, reading.Tables, before, notices);
            (var rows, var market) = Assemble(arrival, version, reading.Tables, notices);
            reading = reading with { Tables = rows };
            if (StrayHolidays.Notice(rows, market) is { } strayHolidays)
            {
                notices.Add(strayHolidays);
            }

            var changesFrom = market.FirstDifferenceFrom(before);

            // A row that was set aside can be mended without changing the market, so every open finding is looked at again.
            var checkedFrom = new[]
            {
                changesFrom,
                store.Read(db =>
                    db.Findings.Where(finding => finding.Status == FindingStatus.Open && finding.IndexId == null)
                        .Min(finding => finding.Date)
                ),
            }.Min();
            IReadOnlyList<Finding> findings = [.. market.Findings, .. Check(market, checkedFrom)];
            return new Trial(version + 1, reading, market, [], findings, changesFrom, checkedFrom)
            {
                Before = before,
                Notices = notices,
                Renamed = renamed,
                ByHand = store.Read(db => HandInputs.Find(db, clock, arrival, before, market)),
            };
        }
        catch (RefusalException refusal)
        {
            return new Trial(null, reading, null, refusal.Problems, [], null);
        }
    }

    /// <summary>Has new names count from the next close, once any index has published a composition.</summary>
    private PublishedNames? ProtectNames(Arrival arrival, MarketTables rows, MarketData before, List<string> notices)
    {
        var mayRenamePast = arrival.IsHistory || arrival.Rows is not null || rows.Securities.Count == 0;
        if (mayRenamePast || store.Read(db => db.Indices.Max(index => index.ClosedThrough)) is not { } published)
        {
            return null;
        }

        var renamed = PublishedNames.Protect(rows, before, published.AddDays(1));
        if (renamed is not null)
        {
            notices.Add(
                $"New names count from {published.AddDays(1).Iso()}: {renamed.Summary}. "
                    + "Published days keep the old ones, unless the supervisor approves the change."
            );
        }

        return renamed;
    }

    /// <summary>The market with the rows in it, and those rows less any that bring withdrawn values back.</summary>
    private (MarketTables Rows, MarketData Market) Assemble(
        Arrival arrival,
        int version,
        MarketTables rows,
        List<string> notices
    )
    {
        var withdrawn = store.Read(db => new WithdrawnData(db));
        withdrawn.RefuseSameFiles(arrival);
        notices.AddRange(withdrawn.FilesSentAgain(arrival));
        var market = markets.With(version, rows, arrival.Withdraws);
        var kept = arrival.Withdraws.Count > 0 ? rows : withdrawn.LeaveOut(rows, markets.At(version), market, notices);
        if (kept == rows)
        {
            return (rows, market);
        }

        Demand.That(arrival.Source != Arrival.Entry, notices[^1]);
        return (kept, markets.With(version, kept, []));
    }

    /// <summary>By each index's own limits. Announced events are checked too, so there is time to mend them.</summary>
    /// <param name="from">Null if no day has changed. Findings without a date are still looked for.</param>
    private List<Finding> Check(MarketData market, DateOnly? from)
    {
        var findings = new List<Finding>();
        var changed = from ?? market.LastPriceDate?.AddDays(1) ?? DateOnly.MinValue;
        foreach (var index in store.Read(db => db.Indices.Where(index => index.CeasedOn == null).ToList()))
        {
            var first = changed > index.StartDate ? changed : index.StartDate;
            var checker = new DataChecker(new IndexCalculator(ruleBooks.Of(index), market));
            findings.AddRange(checker.InMarket(first.AddDays(-1), DateOnly.MaxValue));
        }

        return findings;
    }

    private Delivery Save(PortalDb db, Arrival arrival, Trial trial)
    {
        var (reading, tables) = (trial.Reading, trial.Reading.Tables);
        Demand.That(!(arrival.IsForRealData && db.Home.Single().IsDemo), Arrival.NotInDemo);
        var delivery = new Delivery
        {
            Version = trial.Version,
            Source = arrival.Source,
            By = arrival.By,
            ArrivedAt = clock.UtcNow,
            Note = arrival.Note,
            Hash = arrival.Hash,
            ChangesFrom = trial.ChangesFrom,
            LastPriceDate = trial.Market?.LastPriceDate,
            Contents = new DeliveryContents(
                arrival.Files,
                arrival.MappingTexts,
                [
                    .. reading.Files.Select(file => new TableSummary(
                        file.File,
                        file.Table,
                        file.RowsRead,
                        file.RowsSkipped
                    )),
                ],
                [.. reading.Notices, .. trial.Notices],
                trial.Problems
            ),
        };
        db.Deliveries.Add(delivery);
        db.SaveChanges();
        db.Record(
            clock,
            arrival.By,
            trial.Version is null ? "delivery.refused" : "delivery.applied",
            $"delivery {delivery.Id}",
            $"{arrival.Source}; {Words.Some(arrival.Files.Select(file => file.Name))}; {arrival.Note}; hash {arrival.Hash}"
        );
        if (trial is { Version: { } version, Market: { } market })
        {
            db.DeliveryRows.Add(
                new DeliveryRows
                {
                    Version = version,
                    Tables = Packed.Pack(tables),
                    PriceColumns = Packed.Pack(PriceBlocks.Headers(tables.Prices)),
                }
            );
            db.PriceBlocks.AddRange(PriceBlocks.Encode(version, tables.Prices));
            db.TakenFiles.AddRange(
                arrival
                    .Files.Select(arrival.Identity)
                    .Distinct()
                    .Where(identity => db.TakenFiles.Find(identity) is null)
                    .Select(identity => new TakenFile { Identity = identity })
            );
            arrival.Alongside?.Invoke(db);

            // A finding that was opened again just now must be among those that this delivery can close.
            db.SaveChanges();
            db.Withdrawals.AddRange(arrival.Withdraws.Select(withdrawal => withdrawal with { Version = version }));
            HandInputs.Record(db, clock, delivery, trial.ByHand, trial.Before ?? market, market);
            if (trial.Renamed is { } renamed)
            {
                var summary = $"Show the new names on published days too: {renamed.Summary}.";
                var reason = PendingChange.ReasonOfRename(delivery.Id);
                PendingChange.Ask(db, clock, ChangeKind.Rename, renamed.Rows, summary, arrival.By, reason);
            }

            // Once an index has had a live close, the days in a folder are live days for it.
            var isHistory = arrival.IsHistory && !db.Indices.Any(index => index.ClosedThrough > index.BackFillThrough);
            db.ReplaceFindings(clock, trial.Findings, trial.CheckedFrom, delivery, finding =>
                isHistory && !(finding.Date > market.LastPriceDate)
            );
            db.CloseFilledGaps(clock, market, delivery);
            Applied?.Invoke(db, market);
        }

        return delivery;
    }

    private sealed record Trial(
        int? Version,
        MarketReading Reading,
        MarketData? Market,
        IReadOnlyList<string> Problems,
        IReadOnlyList<Finding> Findings,
        DateOnly? ChangesFrom,
        DateOnly? CheckedFrom = null
    )
    {
        /// <summary>The market without the delivery.</summary>
        public MarketData? Before { get; init; }

        /// <summary>What is left out or dated anew, beyond what the readers noticed.</summary>
        public IReadOnlyList<string> Notices { get; init; } = [];

        public PublishedNames? Renamed { get; init; }

        public List<DataChange> ByHand { get; init; } = [];

        /// <summary>True if it has nothing to add to an earlier delivery of the same files.</summary>
        public bool Repeats(Delivery earlier)
        {
            if (earlier.Version is null)
            {
                return earlier.Contents.Problems.SequenceEqual(Problems);
            }

            return Market is not null && ChangesFrom is null && Notices.All(earlier.Contents.Notices.Contains);
        }
    }
}
