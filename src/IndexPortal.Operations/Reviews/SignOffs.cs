using IndexPortal.Engine;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>The rules for signing a review off, and for taking a sign-off back.</summary>
internal static class SignOffs
{
    /// <summary>Who may sign a review off now. The supervisor signs only as the second person.</summary>
    public static Roles Signers(PortalDb db, int reviewId)
    {
        var hasFirstSignOff = db.Reviews.Any(review => review.Id == reviewId && review.FirstSignedBy != null);
        return hasFirstSignOff ? Roles.Operator | Roles.Supervisor : Roles.Operator;
    }

    /// <summary>
    /// Refuses unless the review has the result that was looked at, and none of its exceptions waits.
    /// </summary>
    public static void RequireReady(Review review, string fingerprint, List<ExceptionRequest> exceptions)
    {
        Demand.That(
            review.Blocked is null,
            "This review is blocked. Mend its data and recompute it, or request an exception."
        );
        Demand.That(review.Stage >= ReviewStage.Computed, "This review has not been computed yet.");
        Demand.That(
            review.Stage == ReviewStage.Computed,
            $"This review is already {review.Stage.Name().Replace('_', ' ')}."
        );
        Demand.That(
            review.Fingerprint == fingerprint,
            "The review was computed again since you looked at it. Look at the new result."
        );
        Demand.That(
            exceptions.TrueForAll(request => request.Status != ExceptionStatus.Pending),
            "An exception for this review is waiting for the supervisor."
        );
    }

    public static bool WaivesNotice(ExceptionRequest request) =>
        request is { Status: ExceptionStatus.Approved, Ruling.Kind: RulingKind.WaiveNotice };

    /// <summary>Signs the review off, or notes a first sign-off if the signer's own late data is in it.</summary>
    /// <returns>What to say in the audit log.</returns>
    public static string Sign(PortalDb db, Clock clock, Review review, string by)
    {
        var isOwnData = LateData.Authors(db, review).Contains(by) && SecondPerson.IsRequired(db);
        var isSecondPerson = review.FirstSignedBy is not null && review.FirstSignedBy != by;
        if (isOwnData && !isSecondPerson)
        {
            review.FirstSignedBy = by;
            return $"result {review.Fingerprint}, which has their own late data in it, so it waits for a second person";
        }

        review.Stage = ReviewStage.SignedOff;
        review.SignedFingerprint = review.Fingerprint;
        review.SignedBy = by;
        review.SignedAt = clock.UtcNow;
        return $"result {review.Fingerprint}";
    }

    /// <returns>Whose sign-off was taken back.</returns>
    public static string Withdraw(Review review)
    {
        var isSigned = review is { Stage: >= ReviewStage.SignedOff, IsBackTested: false };
        var signer = isSigned ? review.SignedBy : review.FirstSignedBy;
        Demand.That(signer is not null, "Nobody has signed this review off.");
        review.Stage = ReviewStage.Computed;
        review.SignedFingerprint = null;
        review.SignedBy = null;
        review.SignedAt = null;
        review.FirstSignedBy = null;
        return signer;
    }
}
