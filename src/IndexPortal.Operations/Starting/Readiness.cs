using IndexPortal.Engine;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Starting;

/// <summary>Says whether the first load and the back-fill are done, and how far they have come.</summary>
public sealed partial class Readiness(
    Node node,
    Store store,
    Markets markets,
    RuleBooks ruleBooks,
    Agenda agenda,
    DemoScenes scenes,
    ILogger<Readiness> log
)
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(5);

    public bool IsReady => node.Progress.IsBackFilled;

    /// <summary>How much of the history is calculated, from 0 to 1.</summary>
    public double Progress { get; private set; }

    /// <summary>
    /// Why the back-fill stands still until someone decides. It is for the console and for staff, not for the public.
    /// </summary>
    public string? Obstacle { get; private set; }

    /// <summary>Waits until the back-fill is done.</summary>
    /// <param name="changed">Is called each time that the progress has been worked out.</param>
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
                // The database server will come back, and the follower has logged that it is away.
            }
            catch (Exception error) when (store.IsShared && error is not RefusalException)
            {
                // A connection that breaks in the middle of a read can fail in ways that name no database.
                LogFailure(error);
                await Task.Delay(PauseAfterFailure, stopping);
            }

            await Task.Delay(IsReady ? TimeSpan.Zero : Poll, stopping);
        }
    }

    /// <param name="left">Those of the indices whose history is not complete.</param>
    private static double PartDone(List<IndexRecord> indices, List<IndexRecord> left)
    {
        var allDays = indices.Sum(index => index.BackFillThrough.DayNumber - index.StartDate.DayNumber + 1.0);
        var daysLeft = left.Sum(index =>
            index.BackFillThrough.DayNumber - (index.ClosedThrough ?? index.StartDate).DayNumber
        );
        return allDays == 0 ? 1 : 1 - (daysLeft / allDays);
    }

    private static string? FirstBlockedReview(PortalDb db, List<IndexRecord> indices) =>
        indices
            .SelectMany(index => db.OpenReviews(index.Id))
            .Select(review => review.Blocked)
            .FirstOrDefault(blocked => blocked is not null);

    /// <summary>Works out the progress, and says whether the back-fill is done.</summary>
    private bool Look(Action changed)
    {
        // The first users are the last thing that a worker's start makes.
        if (!store.Read(db => db.Users.Any()))
        {
            return false;
        }

        var indices = store.Read(db => db.Indices.Where(index => !index.IsFromStudio).ToList());
        var left = indices.FindAll(IsBackFilling);
        Progress = PartDone(indices, left);
        Obstacle = store.Read(db => FirstBlockedReview(db, left));
        changed();
        RequireNoneStuck(left);
        if (left.Count == 0 && node.Works)
        {
            scenes.SetOnce();
        }

        return left.Count == 0;
    }

    /// <summary>
    /// Refuses to go on waiting if an index cannot be calculated, and no job is due that could mend that.
    /// </summary>
    private void RequireNoneStuck(List<IndexRecord> indices)
    {
        var stuck = indices.Find(index => index.Hold is not null && agenda.Next(index.Id) is null);
        if (stuck is null)
        {
            return;
        }

        // A job may have got past the cause since the index was read. And a hold on the first live close is no fault.
        var latest = Reload(stuck);
        if (latest.Hold is { } cause && HasHistoryToClose(latest))
        {
            throw new RefusalException($"{stuck.Id}: {cause}".Split('\n'));
        }
    }

    private bool HasHistoryToClose(IndexRecord index)
    {
        if (index.ClosedThrough is not { } closed)
        {
            return true;
        }

        return closed < index.BackFillThrough
            && ruleBooks.Of(index).CalendarFor(markets.Latest()).Next(closed) <= index.BackFillThrough;
    }

    private bool IsBackFilling(IndexRecord index)
    {
        if (HasHistoryToClose(index))
        {
            return true;
        }

        if (index.ClosedThrough > index.BackFillThrough)
        {
            return false;
        }

        // The review steps and the first files after the last back-filled close belong to the history too.
        var job = agenda.Next(index.Id);
        if (job?.Review is not null || job is { Kind: JobKind.WriteFiles, Index.FilesThrough: null })
        {
            return true;
        }

        // If a job has changed the index meanwhile, only the next look can tell.
        return Reload(index).Revision != index.Revision;
    }

    private IndexRecord Reload(IndexRecord index) =>
        store.Read(db => db.Indices.Single(stored => stored.Id == index.Id));

    [LoggerMessage(Level = LogLevel.Error, Message = "The back-fill's progress cannot be read. That is tried again.")]
    private partial void LogFailure(Exception error);
}
