using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

// This part stores runs, and keeps work that was begun before a change from being committed after it.
public sealed partial class Calculations
{
    /// <summary>Commits a job's work, provided that nothing about the index changed while it ran.</summary>
    /// <exception cref="ConflictException">If something did.</exception>
    internal void Commit(IndexRecord asLoaded, Action<PortalDb, IndexRecord> change) =>
        store.Write(db =>
        {
            var index = Touch(db, asLoaded.Id);
            var isOnlyChange = index.Revision == asLoaded.Revision + 1;
            if (!isOnlyChange)
            {
                throw new ConflictException();
            }

            index.Hold = null;
            change(db, index);
        });

    /// <summary>
    /// Loads an index and raises its revision. Every change that bears on its calculation must do so.
    /// </summary>
    internal static IndexRecord Touch(PortalDb db, string indexId)
    {
        var index = db.Indices.Find(indexId) ?? throw new NotFoundException($"index '{indexId}'");
        index.Revision++;
        return index;
    }

    /// <summary>Stores a run as the index's latest, with its levels.</summary>
    /// <param name="packed">What <see cref="Draft.Pack"/> gave.</param>
    /// <returns>The id of the stored run.</returns>
    internal static int Append(
        PortalDb db,
        Clock clock,
        IndexRecord index,
        Draft draft,
        RunResult packed,
        LevelStatus status = LevelStatus.Published
    )
    {
        var runId = SaveRun(db, clock, index, draft.Run, packed);
        var levels = draft.Levels.Select(level => new LevelRecord
        {
            Series = level.Series,
            Date = level.Date,
            RunId = runId,
            Exact = level.Exact,
            Status = status,
        });
        db.Levels.AddRange(levels);
        index.HeadRunId = runId;
        index.ClosedThrough = draft.State.Date;
        return runId;
    }

    /// <summary>
    /// Saves copies of a run and its result, and gives the run's id. The originals stay as they are, since a change can
    /// be run again from its start.
    /// </summary>
    private static int SaveRun(PortalDb db, Clock clock, IndexRecord index, Run run, RunResult packed)
    {
        var lastNumber = db.Runs.Where(other => other.IndexId == index.Id).Max(other => (int?)other.Number) ?? 0;
        var stored = run with
        {
            Id = 0,
            Number = lastNumber + 1,
            ParentId = index.HeadRunId,
            At = clock.UtcNow,
            IsSuperseded = false,
        };
        var result = new RunResult
        {
            Run = stored,
            State = packed.State,
            Journal = packed.Journal,
            Days = packed.Days,
        };
        db.RunResults.Add(result);
        db.SaveChanges();
        return stored.Id;
    }
}
