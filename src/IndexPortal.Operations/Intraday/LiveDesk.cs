using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

/// <summary>One index on the staff's page of live levels.</summary>
/// <param name="IsLive">Whether it publishes levels during the day, or only its close.</param>
/// <param name="Start">The start of its usual hours today, in UTC; null if it has none.</param>
/// <param name="Why">Why it is not simply open.</param>
/// <param name="Reason">The operator's reason for the intervention.</param>
public sealed record LiveIndexRow(
    string IndexId,
    string Name,
    bool IsLive,
    DateTime? Start,
    DateTime? End,
    LiveStatus Status,
    string? Why,
    Intervention Intervention,
    string Reason,
    IReadOnlyList<string> Series
);

/// <summary>A security or currency whose latest ticks were set aside as absurd.</summary>
/// <param name="Stands">The price that is used meanwhile.</param>
/// <param name="Times">How many such ticks have come in a row.</param>
public sealed record DoubtedPrice(string Id, double? Stands, double Doubted, int Times);

/// <summary>The state of the feed, and of each index's live publication.</summary>
/// <param name="Counts">What became of today's ticks.</param>
public sealed record LiveOverview(
    bool HasFeed,
    TickCounts Counts,
    IReadOnlyList<LiveIndexRow> Indices,
    IReadOnlyList<DoubtedPrice> Doubted
);

/// <summary>Takes the feed's ticks, and carries out an operator's decisions on the day's publication.</summary>
public sealed class LiveDesk(
    Store store,
    Gate gate,
    RuleBooks ruleBooks,
    TickBook ticks,
    LivePublisher publisher,
    LiveBoard board,
    Clock clock
)
{
    public const int MostTicksInBatch = 100_000;

    /// <summary>The limit for a reason that is published.</summary>
    private const int MostReasonCharacters = 500;

    private const int LevelDecimals = 2;

    public TickCounts Take(ClaimsPrincipal user, IReadOnlyList<Tick> trades, IReadOnlyList<Tick> rates)
    {
        gate.Require(user, Roles.Operator);
        Demand.That(
            trades.Count + rates.Count <= MostTicksInBatch,
            $"A batch can have {Words.Count(MostTicksInBatch, "tick")}. Split it."
        );
        return ticks.Take(trades, rates);
    }

    public LiveOverview Overview(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        ticks.Refresh();
        return new LiveOverview(ticks.HasFeed, ticks.Counts, store.Read(Rows), DoubtedPrices());
    }

    /// <summary>
    /// Delays, suspends or marks an index's live levels for the rest of the day, or lifts that with
    /// <see cref="Intervention.None"/>. The reason is published.
    /// </summary>
    public void Intervene(ClaimsPrincipal user, string indexId, Intervention intervention, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason", MostReasonCharacters);
        var today = clock.Today;
        store.Write(db =>
        {
            var index = db.Indices.Find(indexId) ?? throw new NotFoundException($"index '{indexId}'");
            var rules = ruleBooks.Of(index);
            RequirePossible(db, rules, intervention, today);

            var control = ControlOf(db, indexId, today);
            var isLifting = intervention == Intervention.None;
            var noChange = isLifting ? "There is nothing to lift." : "That is already in force.";
            Demand.That(control.Intervention != intervention, noChange);
            control.Intervention = intervention;
            control.Reason = reason;

            var action = isLifting ? "resumed" : intervention.Name();
            db.Record(clock, by, $"publication.{action}", indexId, reason);
            db.AnnouncePublication(clock, rules, Headline(intervention), reason);
        });
        publisher.Cycle();
    }

    /// <summary>
    /// Corrects a day's high and low after a cancelled price. They are published, so it waits for the supervisor.
    /// </summary>
    public void CorrectRange(ClaimsPrincipal user, string series, DateOnly date, double high, double low, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        Demand.Numbers(high, low);
        reason = Demand.Text(reason, "a reason", MostReasonCharacters);
        var roundedHigh = Decimals.Round(high, LevelDecimals);
        var roundedLow = Decimals.Round(low, LevelDecimals);
        var correction = new RangeCorrection(series, date, roundedHigh, roundedLow);
        store.Write(db =>
        {
            if (SecondPerson.IsRequired(db))
            {
                PendingChange.Ask(db, clock, ChangeKind.HighAndLow, correction, correction.Describe(db), by, reason);
            }
            else
            {
                correction.Apply(db, clock, ruleBooks, by, reason);
            }
        });
    }

    /// <summary>Takes a price that looked absurd, because the move is real.</summary>
    public void ConfirmPrice(ClaimsPrincipal user, string id, double price, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        var refusal = $"No price of {id} is in doubt.";
        Demand.That(price is > 0 and < double.PositiveInfinity, refusal);
        var wasInDoubt = ticks.Confirm(id, price);
        Demand.That(wasInDoubt, refusal);
        store.Write(db => db.Record(clock, by, "publication.price_confirmed", id, $"{price.Plain()}: {reason}"));
        publisher.Cycle();
    }

    private static string Headline(Intervention intervention) =>
        intervention switch
        {
            Intervention.DelayOpening => "the opening is delayed",
            Intervention.Suspend => "publication is suspended",
            Intervention.MarkIndicative => "levels are indicative",
            _ => "normal publication resumes",
        };

    /// <summary>The stored decision on an index's day. One is added if there is none yet.</summary>
    private static PublicationControl ControlOf(PortalDb db, string indexId, DateOnly day)
    {
        var control = db.PublicationControls.Find(indexId, day);
        if (control is null)
        {
            control = new PublicationControl { IndexId = indexId, Date = day };
            db.PublicationControls.Add(control);
        }

        return control;
    }

    private void RequirePossible(PortalDb db, RuleBook rules, Intervention intervention, DateOnly today)
    {
        Demand.That(Enum.IsDefined(intervention), "Choose what to do.");
        Demand.That(rules.Publication?.IsLive == true, $"{rules.Name} publishes only its close.");
        var hasHoursLeft = LateHours.LatestEnd(rules, today) > clock.UtcNow;
        Demand.That(hasHoursLeft, $"{rules.Name} has no trading hours left today.");
        if (intervention == Intervention.DelayOpening)
        {
            var codes = rules.Series.Select(series => series.Code).ToList();
            var hasOpened = db.DayRanges.Any(range => codes.Contains(range.Series) && range.Date == today);
            Demand.That(!hasOpened, "It has already opened today. Suspend it instead.");
        }
    }

    private List<DoubtedPrice> DoubtedPrices() =>
        ticks
            .Trades.Concat(ticks.Rates)
            .Where(pair => pair.Value.Doubts > 0)
            .OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => new DoubtedPrice(pair.Key, pair.Value.Price, pair.Value.Doubted, pair.Value.Doubts))
            .ToList();

    private List<LiveIndexRow> Rows(PortalDb db)
    {
        var today = clock.Today;
        var controls = db
            .PublicationControls.Where(control => control.Date == today)
            .ToDictionary(control => control.IndexId);
        var indices = db.Indices.Where(index => index.CeasedOn == null).OrderBy(index => index.Id).ToList();
        return indices.ConvertAll(index => Row(index, controls.GetValueOrDefault(index.Id), today));
    }

    private LiveIndexRow Row(IndexRecord index, PublicationControl? control, DateOnly today)
    {
        var rules = ruleBooks.Of(index);
        var hours = LivePublisher.Hours(rules, today);
        var reading = board.Of(index.Id);
        return new LiveIndexRow(
            index.Id,
            rules.Name,
            IsLive: rules.Publication?.IsLive == true,
            hours?.Start,
            hours?.End,
            reading?.Status ?? LiveStatus.Closed,
            reading?.Why,
            control?.Intervention ?? Intervention.None,
            control?.Reason ?? "",
            [.. rules.Series.Select(series => series.Code)]
        );
    }
}
