using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>What entering or cancelling an event would do to one index.</summary>
/// <param name="Before">The treatments that the security's events get as things stand, and would lose.</param>
/// <param name="After">Those that they would get instead.</param>
/// <param name="Correction">For a day that is already closed: how published levels would change.</param>
/// <param name="Problem">Why the index could not take it.</param>
public sealed record ActionEffect(
    string Index,
    IReadOnlyList<Adjustment> Before,
    IReadOnlyList<Adjustment> After,
    CorrectionEffect? Correction,
    string? Problem
)
{
    /// <summary>
    /// Each series as things stand and as it would be, at the close by which the event has had its effect.
    /// Empty if it does not touch the index.
    /// </summary>
    public IReadOnlyList<LevelChange> Levels { get; init; } = [];

    /// <summary>Why the gate would hold a close for the supervisor; empty if it would not.</summary>
    public IReadOnlyList<string> Holds { get; init; } = [];

    public bool IsNone => Before.Count + After.Count + Levels.Count == 0 && Correction is null && Problem is null;
}

/// <summary>Corporate actions entered by hand. Each becomes a delivery of one row, like any other.</summary>
public sealed class ActionDesk(
    Store store,
    Gate gate,
    Intake intake,
    FileVault vault,
    Markets markets,
    Calculations calculations,
    Restater restater
)
{
    /// <summary>A bid's target is out within this many trading days under any rule book.</summary>
    private const int SettlingTradingDays = 5;

    private readonly CloseTrials trials = new(store, calculations, restater);

    /// <summary>Days to come are worked on the last closes.</summary>
    public IReadOnlyList<ActionEffect> Preview(ClaimsPrincipal user, ActionRow action)
    {
        var by = gate.Require(user, Roles.Operator);
        var now = markets.Latest();
        var then = intake.Suppose(Entry(by, action, ""));
        var running = store.Read(db => db.Indices.OrderBy(index => index.Id).ToList()).Where(index => index.IsRunning);
        return [.. running.Select(index => Effect(index, action, by, now, then))];
    }

    public Delivery Save(ClaimsPrincipal user, ActionRow action, string reason)
    {
        var arrival = Entry(gate.Require(user, Roles.Operator), action, Demand.Text(reason, "a reason"));
        return intake.TakeOrRefuse(arrival);
    }

    /// <summary>A delivery replaces a day's events of one type, so a second dividend is sent together with the first.</summary>
    private Arrival Entry(string by, ActionRow action, string reason)
    {
        Demand.Numbers(action.Amount, action.New, action.Old, action.Price, action.Percent);
        var twins = Twins(markets.Latest(), action);
        var others = twins.FindAll(terms => (terms.Amount, terms.OtherId) != (action.Amount, action.OtherId));
        Demand.That(
            !action.Cancelled || twins.Count > 0,
            $"{action.Id} has no {action.Type.Name()} on {action.Date.Iso()} to cancel."
        );
        Demand.That(
            !action.Cancelled || twins.Count == 1 || others.Count < twins.Count,
            $"{action.Id} has {twins.Count} such events on {action.Date.Iso()}, and none has these terms. Give those of the one to cancel."
        );
        Demand.That(
            action.Cancelled
                || twins.Count == 0
                || action.Type
                    is ActionType.Dividend
                        or ActionType.SpecialDividend
                        or ActionType.OtherRight
                        or ActionType.SpinOff,
            $"{action.Id} already has a {action.Type.Name()} on {action.Date.Iso()}. Cancel it first."
        );
        List<ActionRow> rows =
            !action.Cancelled ? [.. twins, action]
            : twins.Count > 1 ? others
            : [twins[0] with { Cancelled = true }];
        var file = vault.ReceiveText("actions.csv", MarketFiles.ActionsText(rows));
        return new Arrival(Arrival.Entry, by, reason, [file], []);
    }

    private ActionEffect Effect(IndexRecord index, ActionRow action, string by, MarketData now, MarketData then)
    {
        var rules = calculations.Rules(index);
        try
        {
            var calendar = rules.CalendarFor(then);
            var last = calendar.Add(action.Date, SettlingTradingDays);
            var what = action.Cancelled ? "cancels this event" : "enters this event";

            // A second dividend changes the day's dividends, just as other terms for the first would.
            var hasTwin = Twins(now, action).Count > 0;
            var input = new HandInput(action.Id, action.Date, by, what) { ReplacesEvent = hasTwin };
            var with = trials.Run(index, then, action.Date, last, input);
            var without = trials.Run(index, now, action.Date, last, null);
            var before = Treatments(without, action, last);
            var after = Treatments(with, action, last);
            var effect = new ActionEffect(
                rules.Name,
                [.. before.Except(after)],
                [.. after.Except(before)],
                with.Correction,
                null
            );

            var lastTreated = effect.Before.Concat(effect.After).Select(row => row.Date).Append(action.Date).Max();
            var levels = Compare(without, with, calendar.Next(lastTreated.AddDays(-1)));
            var isTouched =
                !effect.IsNone
                || levels.Exists(level => Restater.Differ(level.Was, level.Is))
                || with.Holds.Any(cause => cause.Subject == action.Id);
            return isTouched
                ? effect with
                {
                    Levels = levels,
                    Holds = [.. with.Holds.Select(cause => cause.Text).Distinct()],
                }
                : effect;
        }
        catch (RefusalException refusal)
        {
            return new ActionEffect(rules.Name, [], [], null, refusal.Message);
        }
    }

    /// <summary>The events that the security already has of that type, on that day.</summary>
    private static List<ActionRow> Twins(MarketData market, ActionRow action)
    {
        var events = market.Find(action.Id)?.Actions.Entries ?? [];
        return events
            .Select(entry => entry.Value.Terms)
            .Where(terms => terms.Date == action.Date && terms.Type == action.Type)
            .ToList();
    }

    private static List<Adjustment> Treatments(CloseTrial trial, ActionRow action, DateOnly last) =>
        [
            .. trial
                .Steps.SelectMany(step => step.Adjustments)
                .Where(row => row.Id == action.Id || row.Id == action.OtherId)
                .Where(row => row.Date >= action.Date && row.Date <= last),
        ];

    private static List<LevelChange> Compare(CloseTrial without, CloseTrial with, DateOnly day) =>
        [
            .. from was in without.LevelsOn(day)
            join now in with.LevelsOn(day) on was.Series equals now.Series
            select new LevelChange(was.Series, day, was.Exact, now.Exact),
        ];
}
