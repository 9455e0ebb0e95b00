using IndexPortal.Engine;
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
        var (pending, changed) = store.Read(db =>
            (
                db.Corrections.SingleOrDefault(correction =>
                    correction.IndexId == index.Id && correction.Status == CorrectionStatus.Pending
                ),
                Markets.ChangesFrom(db, after: index.CheckedVersion, through: version)
            )
        );
        var arithmetic = Arithmetic.Current.Version;
        var upgradedFrom = index.CheckedArithmetic < arithmetic ? arithmeticChanges.FirstDay(index) : null;
        var from = new[] { changed, upgradedFrom, pending?.DataChangesFrom }.Min();
        var market = markets.At(version);
        var effect = from is { } day && day <= index.ClosedThrough ? restater.Rerun(index, day, market).Effect : null;
        calculations.Commit(index, (db, current) =>
        {
            var correction = pending is null
                ? null
                : db.Corrections.Single(stored => stored.Id == pending.Id && stored.Status == CorrectionStatus.Pending);
            if (effect is not null)
            {
                correction ??= db
                    .Corrections.Add(
                        new Correction
                        {
                            IndexId = index.Id,
                            AfterVersion = index.CheckedVersion,
                            FoundOn = index.ClosedThrough.GetValueOrDefault(),
                            RaisedAt = clock.UtcNow,
                        }
                    )
                    .Entity;
                var rules = calculations.Rules(index);
                var calendar = rules.PlannedCalendar(market);
                correction.Arithmetic = upgradedFrom is null ? correction.Arithmetic : arithmetic;
                (correction.DataChangesFrom, correction.DataVersion, correction.HeadRunId, correction.Effect) = (
                    from.GetValueOrDefault(),
                    version,
                    index.HeadRunId,
                    effect
                );
                (correction.Restates, correction.MustBeFixed) = rules.Corrections.For(
                    effect.From,
                    correction.FoundOn,
                    effect.CarriesForward,
                    calendar
                );

                // An old error in the same correction must not make a fresh one optional.
                correction.MustBeFixed |=
                    effect.CarriesForward
                    && (
                        pending?.MustBeFixed == true
                        || (
                            pending is { Effect.CarriesForward: false }
                            && changed is { } fresh
                            && rules
                                .Corrections.For(fresh, index.ClosedThrough.GetValueOrDefault(), true, calendar)
                                .MustBeFixed
                        )
                    );
                db.SaveChanges();
                if (pending is null)
                {
                    var cause = upgradedFrom is null
                        ? $"data version {version}"
                        : $"version {arithmetic} of the arithmetic";
                    var detail = $"{index.Id}: {cause} changes its levels or positions from {effect.From.Iso()}";
                    db.Record(clock, Actors.System, "correction.raised", $"correction {correction.Id}", detail);
                }

                ApproveIfDecided(db, correction);
            }
            else if (correction is not null)
            {
                correction.Status = CorrectionStatus.Void;
                db.Record(
                    clock,
                    Actors.System,
                    "correction.void",
                    $"correction {correction.Id}",
                    $"on data version {version} the published levels are right"
                );
            }

            current.CheckedVersion = version;
            current.CheckedArithmetic = arithmetic;
        });
    }

    /// <summary>The new runs stand beside the old, and so do the new levels.</summary>
    internal void Apply(IndexRecord index, Correction correction)
    {
        var rerun = restater.Rerun(
            index,
            correction.DataChangesFrom,
            markets.At(correction.DataVersion),
            correction.DataVersion
        );
        var packed = rerun.Runs.Select(draft => draft.Pack()).ToList();
        calculations.Commit(index, (db, current) =>
        {
            var ids = rerun.Replaced.Select(run => run.Id).ToList();
            db.Runs.Where(run => ids.Contains(run.Id)).ToList().ForEach(run => run.IsSuperseded = true);
            var published = Published(db, index.Id, rerun.Runs[0].Run.From);
            current.HeadRunId = rerun.Runs[0].Run.ParentId;
            foreach (var (draft, result) in rerun.Runs.Zip(packed))
            {
                Calculations.Append(
                    db,
                    clock,
                    current,
                    draft with
                    {
                        Run = draft.Run with { CorrectionId = correction.Id },
                    },
                    result,
                    LevelStatus.Unpublished
                );
            }

            // Only a level that comes out differently is published again.
            foreach (
                var level in db
                    .Levels.Local.Where(level =>
                        correction.Restates
                        && level.Status == LevelStatus.Unpublished
                        && level.Date >= correction.Effect.From
                    )
                    .ToList()
            )
            {
                if (
                    published.GetValueOrDefault((level.Series, level.Date)) is var first
                    && (first is null || Restater.Differ(first.Exact, level.Exact))
                )
                {
                    first?.Status = LevelStatus.Restated;
                    level.Status = LevelStatus.Published;
                }
            }

            // The files of the restated days are issued again.
            current.FilesThrough =
                correction.Restates && current.FilesThrough >= correction.Effect.From
                    ? correction.Effect.From.AddDays(-1)
                    : current.FilesThrough;
            db.Corrections.Single(stored => stored.Id == correction.Id).Status = CorrectionStatus.Applied;
            db.AnnounceCorrection(clock, calculations.Rules(index), correction);
            db.Record(
                clock,
                Actors.System,
                "correction.applied",
                $"correction {correction.Id}",
                correction.Restates ? $"restated from {correction.Effect.From.Iso()}" : "adjusted going forward"
            );
        });
    }

    /// <summary>
    /// Whoever rejected the data has decided that it is wrong. Asking again could only leave it in the index.
    /// </summary>
    private void ApproveIfDecided(PortalDb db, Correction correction)
    {
        if (CorrectionCauses.OnlyRejections(db, correction) is not [.., var rejection])
        {
            return;
        }

        correction.Status = CorrectionStatus.Approved;
        correction.DecidedBy = rejection.By;
        correction.DecidedAt = clock.UtcNow;
        correction.Comment = $"It follows from delivery {rejection.Id}. {rejection.Note}";
        db.Record(clock, Actors.System, "correction.approved", $"correction {correction.Id}", correction.Comment);
    }

    private static Dictionary<(string, DateOnly), LevelRecord> Published(PortalDb db, string indexId, DateOnly from) =>
        db
            .Levels.Where(level =>
                level.Status == LevelStatus.Published
                && level.Date >= from
                && db.Runs.Any(run => run.Id == level.RunId && run.IndexId == indexId)
            )
            .ToDictionary(level => (level.Series, level.Date));
}
