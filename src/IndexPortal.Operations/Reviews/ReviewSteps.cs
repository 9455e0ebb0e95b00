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

/// <summary>
/// The jobs that take a review from its cut-off into effect. A review that is blocked does not stop the daily closes
/// before its effective date.
/// </summary>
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

    /// <summary>Changes a review inside a transaction, and returns what to say in the audit log.</summary>
    private delegate string ReviewChange(PortalDb db, IndexRecord stored, Review current);

    /// <summary>Looks at what the latest deliveries mean for the reviews under way. True if it changed one.</summary>
    internal bool CheckLateData(IndexRecord index, int version) => lateData.Check(index, version);

    /// <summary>
    /// Pulls the feeds once more, then freezes the snapshot. A feed that fails is noted for whoever signs off.
    /// </summary>
    internal async Task PullAsync(IndexRecord index, Review review, CancellationToken stopping)
    {
        var isLive = review.Dates.CutOff > index.BackFillThrough;
        var warning = isLive ? await PullFeedsAsync(stopping) : null;
        Commit(index, review, "review.data_pulled", (db, _, current) =>
        {
            current.TakeSnapshot(Markets.LatestVersion(db));
            current.IsBackTested = review.IsWithinBackFill(index);
            current.PullWarning = warning;
            db.ReopenExceptionsOf(clock, current);
            return $"data version {current.DataVersion}. {current.PullWarning}";
        });
    }

    /// <summary>Selects the constituents on the review's snapshot, and previews their weights.</summary>
    internal void Compute(IndexRecord index, Review review)
    {
        var attempt = Try(index, review, WorkKind.Select, review.DataVersion.GetValueOrDefault());

        // A back-test that is priced at once needs no preview.
        var isPricedAtOnce = review.IsBackTested && review.Dates.Announcement is null;
        if (!isPricedAtOnce)
        {
            attempt = attempt.WithPreview(review);
        }

        var (draft, blocked) = attempt;
        var packed = draft?.Pack();
        Commit(index, review, attempt.ActionOrBlocked("review.computed"), (db, stored, current) =>
        {
            current.SelectRunId = Append(db, stored, draft, packed);
            current.Blocked = blocked;
            if (blocked is null && draft?.Steps[0].Review is { } report)
            {
                return NoteSelection(current, draft, report);
            }

            return blocked ?? "";
        });
    }

    /// <summary>Turns the review's weights into shares and factors, on the closes of its pricing date.</summary>
    internal void Price(IndexRecord index, Review review, int version)
    {
        // An exception since the last delivery may have brought in a company that is leaving the parent index.
        if (lateData.Check(index, review, version, changesFrom: null))
        {
            return;
        }

        var pricing = review.Dates.Pricing;
        var attempt = Try(index, review, WorkKind.Price, version);
        if (
            attempt.Draft is { } priced
            && pricing > index.BackFillThrough
            && WhyPricingWaits(priced, pricing) is { } cause
        )
        {
            attempt = new ReviewAttempt(Draft: null, cause);
        }

        var packed = attempt.Draft?.Pack();
        Commit(index, review, attempt.ActionOrBlocked("review.priced"), (db, stored, current) =>
        {
            // The findings that were read belong to this version of the data, and to no later one.
            if (Markets.LatestVersion(db) != version)
            {
                throw new ConflictException();
            }

            current.PriceRunId = Append(db, stored, attempt.Draft, packed);
            current.Blocked = attempt.Blocked;
            return attempt.Blocked ?? $"on the closes of {pricing.Iso()}";
        });
    }

    /// <param name="stage">The stage that the announcement brings the review to.</param>
    internal void Announce(IndexRecord index, Review review, ReviewStage stage)
    {
        var market = markets.Latest();
        Commit(index, review, $"review.{stage.Name()}", (db, _, current) =>
        {
            current.Stage = stage;
            return db.AnnounceReview(clock, calculations.Rules(index), current, market);
        });
    }

    /// <summary>Puts the new composition into effect, and reconciles it with the announced one.</summary>
    internal void Implement(IndexRecord index, Review review, int version)
    {
        var attempt = Try(index, review, WorkKind.Implement, version);
        var packed = attempt.Draft?.Pack();
        Commit(index, review, attempt.ActionOrBlocked("review.implemented"), (db, stored, current) =>
        {
            if (attempt.Draft is not { } draft)
            {
                current.Blocked = attempt.Blocked ?? "";
                return current.Blocked;
            }

            current.Reconciliation = Reconcile(db, current, draft);
            current.ImplementedAt = clock.UtcNow;
            current.ImplementRunId = Append(db, stored, draft, packed);
            current.Stage = ReviewStage.Implemented;
            return current.Reconciliation.IsClean
                ? "reconciled with the announcement"
                : "it differs from the announcement without a cause";
        });
    }

    /// <summary>Ends a review that an approved exception cancels.</summary>
    internal void Cancel(IndexRecord index, Review review, int version)
    {
        var run = calculations.Next(index, WorkKind.Cancel, version, review.Dates);
        var draft = calculations.Execute(index, run, HeadState(index));
        var packed = draft.Pack();
        Commit(index, review, "review.cancelled", (db, stored, current) =>
        {
            Calculations.Append(db, clock, stored, draft, packed);
            db.AnnounceCancellation(clock, calculations.Rules(index), current);
            current.Stage = ReviewStage.Cancelled;
            current.Blocked = null;
            return "by an approved exception";
        });
    }

    /// <summary>
    /// Gives the review the fingerprint of its new result. It needs a sign-off, unless it is back-tested or this very
    /// result was signed off before.
    /// </summary>
    /// <returns>What to say in the audit log.</returns>
    private static string NoteSelection(Review review, Draft draft, ReviewReport report)
    {
        var decisions = report.Then(draft.Preview ?? report).Decisions;
        var selected = decisions
            .Where(decision => decision.Outcome == Outcome.Selected)
            .Select(decision => decision.Id)
            .ToList();
        var rulings = draft.Run.Directions.Rulings.Where(ruling => ruling.Review == review.Key && ruling.ChangesResult);
        review.Fingerprint = Packed.Hash(review.Dates, review.DataVersion, selected, rulings);
        var isSigned = review.IsBackTested || review.Fingerprint == review.SignedFingerprint;
        review.Stage = isSigned ? ReviewStage.SignedOff : ReviewStage.Computed;
        return $"{selected.Count} selected on data version {review.DataVersion}";
    }

    private static Reconciliation Reconcile(PortalDb db, Review review, Draft implemented)
    {
        var pricing = Calculations.JournalOf(db, review.PriceRunId.GetValueOrDefault());
        var announced = pricing.Review?.Composition ?? [];
        var live = implemented.Calculator.Constituents(implemented.State);
        var check = new CompositionCheck(review.Dates, implemented.Calculator, implemented.Run.Directions);
        return check.Compare(announced, live);
    }

    /// <returns>What went wrong with the feeds, or null if nothing did.</returns>
    private async Task<string?> PullFeedsAsync(CancellationToken stopping)
    {
        var failures = new List<string>();
        var feeds = settings.Feeds.Where(feed => feed.Value is { Enabled: true, OnCutOff: true });
        foreach (var name in feeds.Select(feed => feed.Key))
        {
            var cause = await puller.PullAsync(name, stopping);
            if (cause is not null)
            {
                failures.Add($"The feed {name} failed when the data was pulled: {cause}");
            }
            else if (store.Read(db => db.Feeds.Any(feed => feed.Name == name && feed.RetryAt != null)))
            {
                failures.Add($"A file of the feed {name} was still being written when the data was pulled.");
            }
        }

        return failures.Count == 0 ? null : string.Join(' ', failures);
    }

    /// <summary>
    /// Names the serious findings that the pricing must wait for, or gives null if there are none. Shares that were
    /// fixed on a wrong close stay wrong until the next review, whatever is corrected later.
    /// </summary>
    private string? WhyPricingWaits(Draft priced, DateOnly pricing)
    {
        var subjects = new DataChecker(priced.Calculator).Subjects(priced.State);
        var suspect = store
            .Read(FindingLedger.SeriousInData)
            .Where(finding => finding.Date is null || finding.Date <= pricing)
            .Select(finding => finding.Subject)
            .Where(subjects.Contains)
            .ToList();
        if (suspect.Count == 0)
        {
            return null;
        }

        var count = Words.Count(suspect.Count, "serious finding");
        return $"Its pricing waits for a decision on {count}: {Words.Some(suspect.Distinct())}. "
            + "Accept the data or use another value, then recompute the review.";
    }

    private string HeadState(IndexRecord index) => store.Read(db => Calculations.StateAfter(db, index.HeadRunId));

    private ReviewAttempt Try(IndexRecord index, Review review, WorkKind kind, int version) =>
        ReviewAttempt.Of(calculations, index, review, kind, version, HeadState(index));

    /// <summary>Stores the run, if there is one, and returns its id.</summary>
    private int? Append(PortalDb db, IndexRecord index, Draft? draft, RunResult? packed) =>
        draft is null || packed is null ? null : Calculations.Append(db, clock, index, draft, packed);

    /// <summary>
    /// Commits a step, with an entry in the audit log. The steps of a back-fill get none, unless they are blocked:
    /// they are in its runs, and the log has the launch that they follow from.
    /// </summary>
    private void Commit(IndexRecord index, Review review, string action, ReviewChange change)
    {
        calculations.Commit(index, (db, stored) =>
        {
            var current = db.Review(review.Id);
            var detail = change(db, stored, current);
            if (!current.IsBackTested || current.Blocked is not null || stored.ClosedThrough > stored.BackFillThrough)
            {
                db.Record(clock, Actors.System, action, current.Subject, detail);
            }
        });
    }
}
