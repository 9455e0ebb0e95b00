using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <summary>The jobs that find corrections and apply the approved ones.</summary>
public sealed class CorrectionSteps(
    Store store,
    Markets markets,
    Calculations calculations,
    Restater restater,
    Clock clock
)
{
    private readonly ArithmeticChanges arithmeticChanges = new(store, calculations);

    /// <summary>
    /// Looks at the deliveries, and any upgrade, since the last look. An index has one pending correction at most,
    /// which is kept up to date.
    /// </summary>
    internal void Check(IndexRecord index, int version)
    {
        var news = NewsOf(index, version);
        var changesClosedDay = news.From <= index.ClosedThrough;
        var effect = changesClosedDay ? restater.Rerun(index, news.From.GetValueOrDefault(), news.Market).Effect : null;
        calculations.Commit(index, (db, current) =>
        {
            if (effect is not null)
            {
                RaiseOrUpdate(db, index, news, effect);
            }
            else if (news.Pending is not null)
            {
                var correction = LoadPending(db, news.Pending.Id);
                correction.Status = CorrectionStatus.Void;
                var detail = $"on data version {version} the published levels are right";
                db.Record(clock, Actors.System, "correction.void", correction.Subject, detail);
            }

            current.CheckedVersion = version;
            current.CheckedArithmetic = Arithmetic.Current.Version;
        });
    }

    /// <summary>
    /// Calculates the closed days again and stores them. The new runs stand beside the old, and so do the new levels.
    /// </summary>
    internal void Apply(IndexRecord index, Correction correction)
    {
        var market = markets.At(correction.DataVersion);
        var rerun = restater.Rerun(index, correction.DataChangesFrom, market, correction.DataVersion);
        var packed = rerun.Runs.Select(draft => draft.Pack()).ToList();
        var wrongFrom = correction.Effect.From;
        calculations.Commit(index, (db, current) =>
        {
            Supersede(db, rerun.Replaced);
            var firstRun = rerun.Runs[0].Run;
            var published = Published(db, index.Id, firstRun.From);
            current.HeadRunId = firstRun.ParentId;
            foreach (var (draft, result) in rerun.Runs.Zip(packed))
            {
                var run = draft.Run with { CorrectionId = correction.Id };
                Calculations.Append(db, clock, current, draft with { Run = run }, result, LevelStatus.Unpublished);
            }

            if (correction.Restates)
            {
                Restate(db, published, wrongFrom);
                IssueFilesAgain(current, wrongFrom);
            }

            db.Corrections.Single(stored => stored.Id == correction.Id).Status = CorrectionStatus.Applied;
            db.AnnounceCorrection(clock, calculations.Rules(index), correction);
            var detail = correction.Restates ? $"restated from {wrongFrom.Iso()}" : "adjusted going forward";
            db.Record(clock, Actors.System, "correction.applied", correction.Subject, detail);
        });
    }

    private static Correction LoadPending(PortalDb db, int id) =>
        db.Corrections.Single(stored => stored.Id == id && stored.Status == CorrectionStatus.Pending);

    private static void Supersede(PortalDb db, IReadOnlyList<Run> replaced)
    {
        var ids = replaced.Select(run => run.Id).ToList();
        foreach (var run in db.Runs.Where(run => ids.Contains(run.Id)).ToList())
        {
            run.IsSuperseded = true;
        }
    }

    private static Dictionary<(string, DateOnly), LevelRecord> Published(PortalDb db, string indexId, DateOnly from) =>
        db
            .Levels.Where(level => level.Status == LevelStatus.Published && level.Date >= from)
            .Where(level => db.Runs.Any(run => run.Id == level.RunId && run.IndexId == indexId))
            .ToDictionary(level => (level.Series, level.Date));

    /// <summary>Publishes the levels that were just added, but only those that come out differently.</summary>
    private static void Restate(PortalDb db, Dictionary<(string, DateOnly), LevelRecord> published, DateOnly from)
    {
        var added = db.Levels.Local.Where(level => level.Status == LevelStatus.Unpublished && level.Date >= from);
        foreach (var level in added.ToList())
        {
            var earlier = published.GetValueOrDefault((level.Series, level.Date));
            if (earlier is null || Restater.Differ(earlier.Exact, level.Exact))
            {
                earlier?.Status = LevelStatus.Restated;
                level.Status = LevelStatus.Published;
            }
        }
    }

    /// <summary>Makes the end-of-day files of the restated days due again.</summary>
    private static void IssueFilesAgain(IndexRecord index, DateOnly from)
    {
        if (index.FilesThrough >= from)
        {
            index.FilesThrough = from.AddDays(-1);
        }
    }

    /// <summary>
    /// Whether an error that carries forward must be fixed, although the correction began too long ago for that.
    /// An old error in the same correction must not make a fresh one optional.
    /// </summary>
    private static bool HasCompulsoryPart(
        IndexRecord index,
        News news,
        CorrectionPolicy policy,
        TradingCalendar calendar
    )
    {
        if (news.Pending is not { } pending)
        {
            return false;
        }

        if (pending.MustBeFixed)
        {
            return true;
        }

        if (pending.Effect.CarriesForward || news.DataFrom is not { } freshFrom)
        {
            return false;
        }

        var lastClose = index.ClosedThrough.GetValueOrDefault();
        return policy.For(freshFrom, lastClose, carriesForward: true, calendar).MustBeFixed;
    }

    private News NewsOf(IndexRecord index, int version)
    {
        var pending = store.Read(db =>
            db.Corrections.SingleOrDefault(one => one.IndexId == index.Id && one.Status == CorrectionStatus.Pending)
        );
        var dataFrom = store.Read(db => Markets.ChangesFrom(db, after: index.CheckedVersion, through: version));
        var isUpgraded = index.CheckedArithmetic < Arithmetic.Current.Version;
        var arithmeticFrom = isUpgraded ? arithmeticChanges.FirstDay(index) : null;
        return new News(pending, dataFrom, arithmeticFrom, version, markets.At(version));
    }

    private void RaiseOrUpdate(PortalDb db, IndexRecord index, News news, CorrectionEffect effect)
    {
        var correction = news.Pending is null ? Add(db, index) : LoadPending(db, news.Pending.Id);
        if (news.ArithmeticFrom is not null)
        {
            correction.Arithmetic = Arithmetic.Current.Version;
        }

        correction.DataChangesFrom = news.From.GetValueOrDefault();
        correction.DataVersion = news.Version;
        correction.HeadRunId = index.HeadRunId;
        correction.Effect = effect;
        FollowPolicy(correction, index, news);
        db.SaveChanges();
        if (news.Pending is null)
        {
            var cause = news.ArithmeticFrom is null
                ? $"data version {news.Version}"
                : $"version {Arithmetic.Current.Version} of the arithmetic";
            var detail = $"{index.Id}: {cause} changes its levels or positions from {effect.From.Iso()}";
            db.Record(clock, Actors.System, "correction.raised", correction.Subject, detail);
        }

        ApproveIfDecided(db, correction);
    }

    private Correction Add(PortalDb db, IndexRecord index)
    {
        var correction = new Correction
        {
            IndexId = index.Id,
            AfterVersion = index.CheckedVersion,
            FoundOn = index.ClosedThrough.GetValueOrDefault(),
            RaisedAt = clock.UtcNow,
        };
        db.Corrections.Add(correction);
        return correction;
    }

    /// <summary>
    /// Notes what the rule book says about the correction: whether it restates, and whether it must be made.
    /// </summary>
    private void FollowPolicy(Correction correction, IndexRecord index, News news)
    {
        var rules = calculations.Rules(index);
        var policy = rules.Corrections;
        var calendar = rules.PlannedCalendar(news.Market);
        var effect = correction.Effect;
        var (restates, mustBeFixed) = policy.For(effect.From, correction.FoundOn, effect.CarriesForward, calendar);
        correction.Restates = restates;
        correction.MustBeFixed =
            mustBeFixed || (effect.CarriesForward && HasCompulsoryPart(index, news, policy, calendar));
    }

    /// <summary>
    /// Approves a correction that only follows from a rejection. Whoever rejected the data has decided that it is
    /// wrong, and asking again could only leave it in the index.
    /// </summary>
    private void ApproveIfDecided(PortalDb db, Correction correction)
    {
        var rejection = CorrectionCauses.OnlyRejections(db, correction).LastOrDefault();
        if (rejection is null)
        {
            return;
        }

        correction.Status = CorrectionStatus.Approved;
        correction.DecidedBy = rejection.By;
        correction.DecidedAt = clock.UtcNow;
        correction.Comment = $"It follows from delivery {rejection.Id}. {rejection.Note}";
        db.Record(clock, Actors.System, "correction.approved", correction.Subject, correction.Comment);
    }

    /// <summary>What has happened since an index was last checked for corrections.</summary>
    /// <param name="Pending">The correction that was already waiting, as it was before this check.</param>
    /// <param name="DataFrom">The first day that the new deliveries change, if they change any.</param>
    /// <param name="ArithmeticFrom">The first day that an upgrade of the arithmetic changes, if it changes any.</param>
    /// <param name="Version">The data version that is being checked.</param>
    private sealed record News(
        Correction? Pending,
        DateOnly? DataFrom,
        DateOnly? ArithmeticFrom,
        int Version,
        MarketData Market
    )
    {
        /// <summary>The first day that any of these changes, or null if none does.</summary>
        public DateOnly? From => Enumerable.Min([DataFrom, ArithmeticFrom, Pending?.DataChangesFrom]);
    }
}
