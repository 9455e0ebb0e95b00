using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>The jobs that take a review from its cut-off into effect. A review that is blocked does not stop the daily closes before its effective date.</summary>
public sealed class ReviewSteps(
    PortalSettings settings,
    Store store,
    Markets markets,
    Calculations calculations,
    FeedPuller puller,
    Clock clock
)
{
    private readonly LateData lateData = new(store, markets, calculations, clock);

    /// <summary>Looks at what the latest deliveries mean for the reviews under way. True if it changed one.</summary>
    internal bool CheckLateData(IndexRecord index, int version) => lateData.Check(index, version);

    /// <summary>Pulls the feeds once more, then freezes the snapshot. A feed that fails is noted for whoever signs off.</summary>
    internal async Task PullAsync(IndexRecord index, Review review, CancellationToken stopping)
    {
        var failures = new List<string>();
        foreach (
            var name in settings
                .Feeds.Where(feed =>
                    feed.Value is { Enabled: true, OnCutOff: true } && review.Dates.CutOff > index.BackFillThrough
                )
                .Select(feed => feed.Key)
        )
        {
            failures.AddRange(
                await puller.PullAsync(name, stopping) is { } cause
                    ? [$"The feed {name} failed when the data was pulled: {cause}"]
                : store.Read(db => db.Feeds.Any(feed => feed.Name == name && feed.RetryAt != null))
                    ? [$"A file of the feed {name} was still being written when the data was pulled."]
                : []
            );
        }

        Commit(index, review, "review.data_pulled", (db, _, current) =>
        {
            current.TakeSnapshot(Markets.LatestVersion(db));
            current.IsBackTested = review.IsWithinBackFill(index);
            current.PullWarning = failures.Count == 0 ? null : string.Join(' ', failures);
            db.ReopenExceptionsOf(clock, current);
            return $"data version {current.DataVersion}. {current.PullWarning}";
        });
    }

    internal void Compute(IndexRecord index, Review review)
    {
        var (draft, blocked) = Try(index, review, WorkKind.Select, review.DataVersion.GetValueOrDefault());

        // A back-test that is priced at once needs no look ahead.
        if (draft is not null && !(review.IsBackTested && review.Dates.Announcement is null))
        {
            try
            {
                draft = draft with { Preview = draft.Calculator.Preview(draft.State, review.Dates) };
            }
            catch (RefusalException refusal)
            {
                blocked = refusal.Message;
            }
        }

        var packed = draft?.Pack();
        Commit(index, review, blocked is null ? "review.computed" : "review.blocked", (db, stored, current) =>
        {
            (current.Blocked, current.SelectRunId) = (
                blocked,
                draft is null || packed is null ? null : Calculations.Append(db, clock, stored, draft, packed)
            );
            if (draft?.Steps[0].Review is { } report && blocked is null)
            {
                var selected = report
                    .Then(draft.Preview ?? report)
                    .Decisions.Where(decision => decision.Outcome == Outcome.Selected)
                    .Select(decision => decision.Id)
                    .ToList();
                current.Fingerprint = Packed.Hash(
                    current.Dates,
                    current.DataVersion,
                    selected,
                    draft.Run.Directions.Rulings.Where(ruling => ruling.Review == review.Key && ruling.ChangesResult)
                );
                current.Stage =
                    current.IsBackTested || current.Fingerprint == current.SignedFingerprint
                        ? ReviewStage.SignedOff
                        : ReviewStage.Computed;
                return $"{selected.Count} selected on data version {current.DataVersion}";
            }

            return blocked ?? "";
        });
    }

    internal void Price(IndexRecord index, Review review, int version)
    {
        // An exception since the last delivery may have brought in a company that is leaving the parent index.
        if (lateData.Check(index, review, version, changesFrom: null))
        {
            return;
        }

        var (draft, blocked) = Try(index, review, WorkKind.Price, version);
        if (
            draft is not null
            && review.Dates.Pricing > index.BackFillThrough
            && Suspect(draft, review.Dates.Pricing) is { Count: > 0 } suspect
        )
        {
            (draft, blocked) = (
                null,
                $"Its pricing waits for a decision on {Words.Count(suspect.Count, "serious finding")}: {Words.Some(suspect.Distinct())}. Accept or correct the data, then recompute the review."
            );
        }

        var packed = draft?.Pack();
        Commit(index, review, blocked is null ? "review.priced" : "review.blocked", (db, stored, current) =>
        {
            // The findings that were read belong to this version of the data, and to no later one.
            if (Markets.LatestVersion(db) != version)
            {
                throw new ConflictException();
            }

            (current.Blocked, current.PriceRunId) = (
                blocked,
                draft is null || packed is null ? null : Calculations.Append(db, clock, stored, draft, packed)
            );
            return blocked ?? $"on the closes of {review.Dates.Pricing.Iso()}";
        });
    }

    internal void Announce(IndexRecord index, Review review, ReviewStage stage)
    {
        var market = markets.Latest();
        Commit(index, review, $"review.{stage.Name()}", (db, _, current) =>
        {
            current.Stage = stage;
            return db.AnnounceReview(clock, calculations.Rules(index), current, market);
        });
    }

    internal void Implement(IndexRecord index, Review review, int version)
    {
        var (draft, blocked) = Try(index, review, WorkKind.Implement, version);
        var packed = draft?.Pack();
        Commit(index, review, blocked is null ? "review.implemented" : "review.blocked", (db, stored, current) =>
        {
            if (draft is null || packed is null)
            {
                return current.Blocked = blocked ?? "";
            }

            var announced = Calculations.JournalOf(db, current.PriceRunId.GetValueOrDefault()).Review?.Composition
                ?? [];
            current.Reconciliation = CompositionCheck.Compare(
                announced,
                draft.Calculator.Constituents(draft.State),
                current.Dates,
                draft.Calculator,
                draft.Run.Directions
            );
            (current.Stage, current.ImplementedAt, current.ImplementRunId) = (
                ReviewStage.Implemented,
                clock.UtcNow,
                Calculations.Append(db, clock, stored, draft, packed)
            );
            return current.Reconciliation.IsClean
                ? "reconciled with the announcement"
                : "it differs from the announcement without a cause";
        });
    }

    internal void Cancel(IndexRecord index, Review review, int version)
    {
        var draft = calculations.Execute(
            index,
            calculations.Next(index, WorkKind.Cancel, version, review.Dates),
            store.Read(db => Calculations.StateAfter(db, index.HeadRunId))
        );
        var packed = draft.Pack();
        Commit(index, review, "review.cancelled", (db, stored, current) =>
        {
            Calculations.Append(db, clock, stored, draft, packed);
            db.AnnounceCancellation(clock, calculations.Rules(index), current);
            (current.Stage, current.Blocked) = (ReviewStage.Cancelled, null);
            return "by an approved exception";
        });
    }

    /// <summary>Shares that were fixed on a wrong close stay wrong until the next review, whatever is corrected later.</summary>
    private List<string> Suspect(Draft priced, DateOnly pricing)
    {
        var subjects = new DataChecker(priced.Calculator).Subjects(priced.State);
        return
        [
            .. store
                .Read(FindingLedger.SeriousInData)
                .Where(finding => !(finding.Date > pricing) && subjects.Contains(finding.Subject))
                .Select(finding => finding.Subject),
        ];
    }

    private (Draft? Draft, string? Blocked) Try(IndexRecord index, Review review, WorkKind kind, int version)
    {
        try
        {
            return (
                calculations.Execute(
                    index,
                    calculations.Next(index, kind, version, review.Dates),
                    store.Read(db => Calculations.StateAfter(db, index.HeadRunId))
                ),
                null
            );
        }
        catch (RefusalException refusal)
        {
            return (null, refusal.Message);
        }
    }

    /// <summary>The steps of a back-test are in its runs; the audit log has the launch that they follow from.</summary>
    private void Commit(
        IndexRecord index,
        Review review,
        string action,
        Func<PortalDb, IndexRecord, Review, string> change
    ) => calculations.Commit(index, (db, stored) =>
        {
            var current = db.Review(review.Id);
            var detail = change(db, stored, current);
            if (!current.IsBackTested || current.Blocked is not null || stored.ClosedThrough > stored.BackFillThrough)
            {
                db.Record(clock, Actors.System, action, current.Subject, detail);
            }
        });
}
