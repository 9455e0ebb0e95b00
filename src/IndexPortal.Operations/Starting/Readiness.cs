using IndexPortal.Engine;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Starting;

/// <summary>Whether the start-up load and the back-fill are done.</summary>
public sealed class Readiness(
    Node node,
    Store store,
    Markets markets,
    RuleBooks ruleBooks,
    Agenda agenda,
    DemoScenes scenes
)
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    public bool IsReady => node.Progress.IsBackFilled;

    /// <summary>How much of the history is calculated, 0…1.</summary>
    public double Progress { get; private set; }

    /// <summary>Why the back-fill stands still until someone decides. For the console and staff, not the public.</summary>
    public string? Obstacle { get; private set; }

    /// <exception cref="RefusalException">If the data does not allow an index's history to be calculated.</exception>
    public async Task WaitAsync(Action changed, CancellationToken stopping)
    {
        while (!IsReady)
        {
            try
            {
                node.Progress.IsBackFilled = Look(changed);
            }
            catch (StorageException) when (store.IsShared)
            {
                // A server comes back, and the follower has logged that it is away.
            }

            await Task.Delay(IsReady ? TimeSpan.Zero : Poll, stopping);
        }
    }

    private bool Look(Action changed)
    {
        // The first users are the last thing that a worker's start makes.
        if (!store.Read(db => db.Users.Any()))
        {
            return false;
        }

        var indices = store.Read(db => db.Indices.Where(index => !index.IsFromStudio).ToList());
        var (total, left) = (
            indices.Sum(index => index.BackFillThrough.DayNumber - index.StartDate.DayNumber + 1.0),
            indices.FindAll(IsBackFilling)
        );
        Progress =
            total == 0
                ? 1
                : 1
                    - (
                        left.Sum(index =>
                            index.BackFillThrough.DayNumber - (index.ClosedThrough ?? index.StartDate).DayNumber
                        ) / total
                    );
        Obstacle = store.Read(db =>
            left.SelectMany(index => db.OpenReviews(index.Id))
                .Select(review => review.Blocked)
                .FirstOrDefault(blocked => blocked is not null)
        );
        changed();
        if (
            left.Find(index => index.Hold is not null && agenda.Next(index.Id) is null) is { } held
            && store.Read(db => db.Indices.Single(index => index.Id == held.Id).Hold) is { } cause
        )
        {
            throw new RefusalException([.. $"{held.Id}: {cause}".Split('\n')]);
        }

        if (left.Count == 0 && node.Works)
        {
            scenes.SetOnce();
        }

        return left.Count == 0;
    }

    /// <summary>The steps after the last back-filled close belong to the history too.</summary>
    private bool IsBackFilling(IndexRecord index) =>
        index.ClosedThrough is not { } closed
        || (
            closed <= index.BackFillThrough
            && (
                ruleBooks.Of(index).CalendarFor(markets.Latest()).Next(closed) <= index.BackFillThrough
                || agenda.Next(index.Id)
                    is { Review: not null }
                        or { Kind: JobKind.WriteFiles, Index.FilesThrough: null }
                || store.Read(db => db.Indices.Single(stored => stored.Id == index.Id).Revision) != index.Revision
            )
        );
}
