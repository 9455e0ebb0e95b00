using IndexPortal.Engine;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.AdvanceNotices;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.DailyFiles;

/// <summary>
/// The job that issues the end-of-day files: for every live close, and for the last back-filled one.
/// The last day's files are looked at again after each change, since news overnight can alter the next open.
/// It announces events first, because the files repeat the notices.
/// </summary>
public sealed class DailyFileWriter(Store store, Markets markets, Calculations calculations, DemoHome demo, Clock clock)
{
    private readonly EventAnnouncer announcer = new(store, markets, calculations, clock);

    internal void Write(IndexRecord index, int version)
    {
        var today = clock.Today;
        announcer.Announce(index, version);
        var (market, closed) = (markets.At(version), index.ClosedThrough.GetValueOrDefault());
        var calendar = calculations.Rules(index).CalendarFor(market);
        var first = new[] { index.FilesThrough, calendar.OnOrBefore(index.BackFillThrough), index.StartDate }
            .Max()
            .GetValueOrDefault();
        var files = (
            from day in calendar.Between(first < closed ? first : closed, closed)
            let basis = Disclosure.Basis(demo.IsDemo, day <= index.BackFillThrough)
            let text = new DailyFileText(market, calculations.Rules(index), basis)
            from file in AtClose(index, day, text)
                .Concat(day == closed || day != index.FilesThrough ? Ahead(index, day, market, text) : [])
            select (Day: day, file.Kind, Hash: Packed.Hash(file.Text), Content: Packed.PackText(file.Text))
        ).ToList();
        calculations.Commit(index, (db, current) =>
        {
            foreach (var (day, kind, hash, content) in files)
            {
                var last = db
                    .DailyFiles.Where(file => file.IndexId == index.Id && file.Date == day && file.Kind == kind)
                    .OrderByDescending(file => file.Version)
                    .Select(file => new { file.Version, file.Hash })
                    .FirstOrDefault();
                db.DailyFiles.AddRange(
                    last?.Hash == hash
                        ? []
                        :
                        [
                            new DailyFile
                            {
                                IndexId = index.Id,
                                Date = day,
                                Kind = kind,
                                Version = (last?.Version ?? 0) + 1,
                                IssuedAt = clock.UtcNow,
                                Hash = hash,
                                Content = content,
                            },
                        ]
                );
            }

            // Issuing files changes nothing that other work depends on, and lifts no hold.
            current.FilesThrough = closed;
            current.FilesBasis = index.BasisForFiles(version, today);
            current.Revision = index.Revision;
            current.Hold = index.Hold;
        });
    }

    /// <summary>From the run that made the published level, on that run's own data.</summary>
    private (DailyFileKind Kind, string Text)[] AtClose(IndexRecord index, DateOnly day, DailyFileText text)
    {
        var series = calculations.Rules(index).Series.Select(rules => rules.Code).ToList();
        var runId = store.Read(db =>
            db.Levels.Where(level =>
                    series.Contains(level.Series) && level.Date == day && level.Status == LevelStatus.Published
                )
                .Max(level => (int?)level.RunId)
        );
        if (runId is null)
        {
            return [];
        }

        var (calculator, before, step) = calculations.CloseOf(
            index,
            store.Read(db => db.Runs.Single(run => run.Id == runId)),
            day
        );
        var position = calculator.AtClose(before, step.State);
        return
        [
            (DailyFileKind.IndexClose, text.Index(position, "close")),
            (DailyFileKind.ConstituentsClose, text.Constituents(position, "close")),
        ];
    }

    /// <summary>From the state after all of the day's work, with today's knowledge of events. Nothing of a review appears before its composition is announced.</summary>
    private List<(DailyFileKind Kind, string Text)> Ahead(
        IndexRecord index,
        DateOnly day,
        MarketData market,
        DailyFileText text
    )
    {
        var (run, next, reviews) = store.Read(db =>
            (
                db.Runs.Where(stored => stored.IndexId == index.Id && !stored.IsSuperseded && stored.From <= day)
                    .OrderByDescending(stored => stored.Number)
                    .First(),
                db.Runs.Where(stored => stored.IndexId == index.Id && !stored.IsSuperseded && stored.Through > day)
                    .OrderBy(stored => stored.Number)
                    .FirstOrDefault(),
                db.Reviews.Where(review => review.IndexId == index.Id && review.Stage != ReviewStage.Cancelled).ToList()
            )
        );
        var json =
            run.Through == day
                ? store.Read(db => Calculations.StateAfter(db, run.Id))
                : calculations.CloseOf(index, run, day).Step.State.ToJson();
        var calculator =
            day == index.ClosedThrough
                ? calculations.Head(index, market).Calculator
                : new IndexCalculator(calculations.RulesOf(index, next ?? run), market, run.Directions);
        var state = IndexState.FromJson(json, market);
        var proForma = reviews
            .Where(review =>
                review.Stage >= ReviewStage.CompositionAnnounced
                && review.Dates.CompositionAnnouncement <= day
                && day < review.Dates.Effective
            )
            .Select(review => (review.Dates.Effective, Constituents: calculator.ProForma(state, review.Dates)))
            .Where(review => review.Constituents.Count > 0)
            .ToList();
        var ids = calculator
            .Constituents(state)
            .Concat(proForma.SelectMany(review => review.Constituents))
            .Select(held => held.Id);

        // The last close's files are for the next open, so they have all that is public by now.
        var asOf = day == index.ClosedThrough && clock.Today > day ? clock.Today : day;
        var embargo = new EventEmbargo(calculator.Rules, asOf, store.Read(db => new Doubts(db)).Cover);
        var notices = store.Read(db => EventNotice.Standing(db, index.Id, day, asOf));
        List<(DailyFileKind, string)> files =
        [
            (DailyFileKind.CorporateActions, text.CorporateActions(day, ids, embargo, notices)),
        ];
        files.AddRange(proForma.Count == 0 ? [] : [(DailyFileKind.ProForma, text.ProForma(day, proForma))]);
        if (OpensWithSecret(calculator, state))
        {
            return files;
        }

        try
        {
            // While a review is overdue, nobody knows what the index opens with.
            var open =
                (index.CeasedOn is not null && day == index.ClosedThrough)
                || reviews.Exists(review => !review.IsOver && review.Dates.Effective <= day)
                    ? null
                    : calculator.AtNextOpen(state);
            return open is null
                ? files
                :
                [
                    .. files,
                    (DailyFileKind.IndexOpen, text.Index(open, "open")),
                    (DailyFileKind.ConstituentsOpen, text.Constituents(open, "open")),
                ];
        }
        catch (RefusalException)
        {
            // An event that makes no sense is already a serious finding. The open's files follow once it is put right.
            return files;
        }
    }

    /// <summary>
    /// With an event that is not announced yet the open's files would give it away, and without it they would be wrong.
    /// </summary>
    private bool OpensWithSecret(IndexCalculator calculator, IndexState state)
    {
        var open = calculator.Calendar.Next(state.Date);
        var today = clock.Today;
        var secret = calculator
            .Market.Actions.Entries.Where(entry =>
                entry.Date > state.Date && entry.Date <= open && entry.Value.Terms.Announced > today
            )
            .Select(entry => entry.Value.Security.Id)
            .ToHashSet();
        return secret.Count > 0 && calculator.Constituents(state).Any(held => secret.Contains(held.Id));
    }
}
