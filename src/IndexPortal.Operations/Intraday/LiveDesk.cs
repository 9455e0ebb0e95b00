using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Intraday;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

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

public sealed record DoubtedPrice(string Id, double? Stands, double Doubted, int Times);

/// <param name="Counts">Of today.</param>
public sealed record LiveOverview(
    bool HasFeed,
    TickCounts Counts,
    IReadOnlyList<LiveIndexRow> Indices,
    IReadOnlyList<DoubtedPrice> Doubted
);

/// <summary>The feed's way in, and an operator's hand on the day's publication.</summary>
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
        return new LiveOverview(
            ticks.HasFeed,
            ticks.Counts,
            store.Read(Rows),
            [
                .. ticks
                    .Trades.Concat(ticks.Rates)
                    .Where(pair => pair.Value.Doubts > 0)
                    .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                    .Select(pair => new DoubtedPrice(
                        pair.Key,
                        pair.Value.Price,
                        pair.Value.Doubted,
                        pair.Value.Doubts
                    )),
            ]
        );
    }

    /// <summary>For today, or until it is lifted with <see cref="Intervention.None"/>. The reason is published.</summary>
    public void Intervene(ClaimsPrincipal user, string indexId, Intervention intervention, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        (reason, var today) = (Demand.Text(reason, "a reason", 500), clock.Today);
        store.Write(db =>
        {
            var rules = ruleBooks.Of(db.Indices.Find(indexId) ?? throw new NotFoundException($"index '{indexId}'"));
            Demand.That(Enum.IsDefined(intervention), "Choose what to do.");
            Demand.That(rules.Publication?.IsLive == true, $"{rules.Name} publishes only its close.");
            Demand.That(
                LateHours.LatestEnd(rules, today) > clock.UtcNow,
                $"{rules.Name} has no trading hours left today."
            );
            var first = rules.Series[0].Code;
            Demand.That(
                intervention != Intervention.DelayOpening
                    || !db.DayRanges.Any(range => range.Series == first && range.Date == today),
                "It has already opened today. Suspend it instead."
            );
            var control = db.PublicationControls.Find(indexId, today)
                ?? db.PublicationControls.Add(new PublicationControl { IndexId = indexId, Date = today }).Entity;
            Demand.That(
                control.Intervention != intervention,
                intervention == Intervention.None ? "There is nothing to lift." : "That is already in force."
            );
            (control.Intervention, control.Reason) = (intervention, reason);
            db.Record(
                clock,
                by,
                $"publication.{(intervention == Intervention.None ? "resumed" : intervention.Name())}",
                indexId,
                reason
            );
            db.AnnouncePublication(
                clock,
                rules,
                intervention switch
                {
                    Intervention.DelayOpening => "the opening is delayed",
                    Intervention.Suspend => "publication is suspended",
                    Intervention.MarkIndicative => "levels are indicative",
                    _ => "normal publication resumes",
                },
                reason
            );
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
        reason = Demand.Text(reason, "a reason", 500);
        var correction = new RangeCorrection(series, date, Decimals.Round(high, 2), Decimals.Round(low, 2));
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

    /// <summary>The move that looked absurd is real.</summary>
    public void ConfirmPrice(ClaimsPrincipal user, string id, double price, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        Demand.That(
            price is > 0 and < double.PositiveInfinity && ticks.Confirm(id, price),
            $"No price of {id} is in doubt."
        );
        store.Write(db => db.Record(clock, by, "publication.price_confirmed", id, $"{price.Plain()}: {reason}"));
        publisher.Cycle();
    }

    private List<LiveIndexRow> Rows(PortalDb db)
    {
        var today = clock.Today;
        var controls = db
            .PublicationControls.Where(control => control.Date == today)
            .ToDictionary(control => control.IndexId);
        return
        [
            .. from index in db.Indices.Where(index => index.CeasedOn == null).OrderBy(index => index.Id).ToList()
            let rules = ruleBooks.Of(index)
            let hours = LivePublisher.Hours(rules, today)
            let reading = board.Of(index.Id)
            let control = controls.GetValueOrDefault(index.Id)
            select new LiveIndexRow(
                index.Id,
                rules.Name,
                rules.Publication?.IsLive == true,
                hours?.Start,
                hours?.End,
                reading?.Status ?? LiveStatus.Closed,
                reading?.Why,
                control?.Intervention ?? Intervention.None,
                control?.Reason ?? "",
                [.. rules.Series.Select(series => series.Code)]
            ),
        ];
    }
}
