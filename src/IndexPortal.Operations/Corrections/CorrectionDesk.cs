using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <summary>The correction of another index that the same decision settles.</summary>
public sealed record RelatedCorrection(Correction Correction, string IndexName);

/// <summary>A correction with all that the supervisor needs to decide on it.</summary>
/// <param name="Causes">The deliveries that changed closed days.</param>
/// <param name="Policy">The rule book's policy on corrections, in words.</param>
public sealed record CorrectionDetail(
    Correction Correction,
    string IndexName,
    IReadOnlyList<Delivery> Causes,
    string Policy
)
{
    /// <summary>
    /// The first of the inputs that changed, with their old and new values. A rejection withdraws them all.
    /// </summary>
    public IReadOnlyList<ChangedInput> Inputs { get; init; } = [];

    public int InputCount { get; init; }

    /// <summary>While it waits: the other indices' corrections that are approved or rejected with it.</summary>
    public IReadOnlyList<RelatedCorrection> Related { get; init; } = [];

    /// <summary>
    /// Whether it can be rejected. It cannot if the rule book demands it, and there is no new data that could be wrong.
    /// </summary>
    public bool CanReject { get; init; }
}

/// <summary>
/// The supervisor's decisions on corrections. A decision is about the data, so it holds for every index that the same
/// deliveries have changed. An approval says that the new data is right, and a rejection withdraws it.
/// </summary>
public sealed class CorrectionDesk(
    Store store,
    Gate gate,
    Markets markets,
    Calculations calculations,
    WithdrawalDesk withdrawals,
    Clock clock
)
{
    private const int MostInputsShown = 200;

    private readonly CorrectionCauses causes = new(store, markets);

    /// <summary>Lists the corrections: those that wait first, and then the newest.</summary>
    public Page<Correction> List(ClaimsPrincipal user, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
        {
            var ordered = db
                .Corrections.OrderByDescending(correction => correction.Status == CorrectionStatus.Pending)
                .ThenByDescending(correction => correction.Id);
            return Page.Of(ordered, page);
        });
    }

    public CorrectionDetail Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        var group = store.Read(db => Group(db, id));
        var values = causes.Values(group);
        var inputs = WithNames(values.Take(MostInputsShown));
        return store.Read(db =>
        {
            var correction = group[0];
            var rules = RulesOf(db, correction);
            var rejections = CorrectionCauses.OnlyRejections(db, correction);
            var deliveries = rejections.Count > 0 ? rejections : CorrectionCauses.Deliveries(db, correction);
            return new CorrectionDetail(correction, rules.Name, deliveries, rules.Corrections.ToString())
            {
                Inputs = inputs,
                InputCount = values.Count,
                Related = [.. group.Skip(1).Select(other => new RelatedCorrection(other, RulesOf(db, other).Name))],
                CanReject = group.TrueForAll(one => CanReject(one, values.Count)),
            };
        });
    }

    /// <summary>Says that the new data is right. A job then applies the correction.</summary>
    /// <param name="fingerprint">The fingerprint of the effect that the supervisor looked at.</param>
    public void Approve(ClaimsPrincipal user, int id, string fingerprint, string comment)
    {
        var by = gate.Require(user, Roles.Supervisor);
        comment = Demand.Text(comment, "a comment");
        store.Write(db =>
        {
            var group = Group(db, id);
            if (IsSettledBy(group[0], by, approved: true))
            {
                return;
            }

            RequireUndecided(db, group[0], by);
            var version = Markets.LatestVersion(db);
            var isAsSeen =
                group[0].Fingerprint == fingerprint
                && group.TrueForAll(one => one.HeadRunId == IndexOf(db, one).HeadRunId && one.DataVersion == version);
            Demand.That(
                isAsSeen,
                "More data or another close has come in since you looked at it. Look at its effect as it is now."
            );
            Decide(db, group, CorrectionStatus.Approved, by, comment);
        });
    }

    /// <summary>Says that the new data is the wrong one. It is withdrawn, and never used again.</summary>
    public void Reject(ClaimsPrincipal user, int id, string comment)
    {
        var by = gate.Require(user, Roles.Supervisor);
        comment = Demand.Text(comment, "a comment");
        var seen = store.Read(db => Group(db, id));
        if (IsSettledBy(seen[0], by, approved: false))
        {
            return;
        }

        store.Read(db => RequireUndecided(db, seen[0], by));
        var values = ValuesToWithdraw(seen);
        withdrawals.Reject(by, values, comment, alongside: db =>
        {
            var group = Group(db, id);
            RequireUndecided(db, group[0], by);
            Demand.That(
                group[0].DataVersion == seen[0].DataVersion,
                "More data has come in meanwhile. Look at its effect as it is now."
            );
            var rejected = group.FindAll(one => seen.Exists(other => other.Id == one.Id));
            Decide(db, rejected, CorrectionStatus.Rejected, by, comment);
        });
    }

    private static bool CanReject(Correction correction, int changedValues) =>
        !correction.MustBeFixed || (changedValues > 0 && correction.Arithmetic is null);

    private static IndexRecord IndexOf(PortalDb db, Correction correction) =>
        db.Indices.Single(index => index.Id == correction.IndexId);

    /// <summary>The correction first and then, while it waits, those that are decided with it.</summary>
    private static List<Correction> Group(PortalDb db, int id)
    {
        var correction = db.Corrections.SingleOrDefault(stored => stored.Id == id)
            ?? throw new NotFoundException($"correction {id}");
        return correction.Status == CorrectionStatus.Pending
            ? [correction, .. CorrectionCauses.DecidedWith(db, correction)]
            : [correction];
    }

    /// <summary>
    /// True if the same person has decided so through another index. A program that goes through them all gets no
    /// error.
    /// </summary>
    private static bool IsSettledBy(Correction correction, string by, bool approved) =>
        correction.DecidedWith is not null
        && correction.DecidedBy == by
        && (correction.Status != CorrectionStatus.Rejected) == approved;

    private static Correction RequireUndecided(PortalDb db, Correction correction, string by)
    {
        var whoDecided = correction.DecidedBy is null ? "" : $"; {correction.DecidedBy} decided";
        Demand.That(
            correction.Status == CorrectionStatus.Pending,
            $"This correction is already {correction.Status.Name()}{whoDecided}."
        );
        var isSomeoneElse = CorrectionCauses.Deliveries(db, correction).TrueForAll(delivery => delivery.By != by);
        SecondPerson.Require(db, isSomeoneElse, "You delivered this data");
        return correction;
    }

    private RuleBook RulesOf(PortalDb db, Correction correction) => calculations.Rules(IndexOf(db, correction));

    private List<ChangedInput> WithNames(IEnumerable<CausingValue> values)
    {
        var market = markets.Latest();
        var inputs = new List<ChangedInput>();
        foreach (var (delivery, change) in values)
        {
            var name = market.Find(change.Key.Subject)?.NameOn(clock.Today);
            inputs.Add(new ChangedInput(delivery.Id, change, name));
        }

        return inputs;
    }

    /// <summary>
    /// The values that a rejection withdraws. It refuses if one of the corrections cannot be rejected.
    /// </summary>
    private List<DeliveredValue> ValuesToWithdraw(List<Correction> group)
    {
        var values = causes.Values(group);
        if (group.Find(one => !CanReject(one, values.Count)) is { } compulsory)
        {
            var policy = store.Read(db => RulesOf(db, compulsory)).Corrections;
            throw new RefusalException(
                $"This cannot be rejected, since it is not new data that makes the difference. {policy}"
            );
        }

        return values.ConvertAll(value => new DeliveredValue(
            value.Delivery.Version.GetValueOrDefault(),
            value.Change.Key
        ));
    }

    private void Decide(PortalDb db, List<Correction> group, CorrectionStatus status, string by, string comment)
    {
        foreach (var correction in group)
        {
            Calculations.Touch(db, correction.IndexId);
            correction.Status = status;
            correction.DecidedBy = by;
            correction.DecidedAt = clock.UtcNow;
            correction.DecidedWith = correction == group[0] ? null : group[0].Id;
            correction.Comment = comment;
            var detail = $"{comment} Effect {correction.Fingerprint}";
            db.Record(clock, by, $"correction.{status.Name()}", correction.Subject, detail);
        }
    }
}
