using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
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

/// <summary>
/// Takes the corporate actions that are entered by hand. Each becomes a small delivery, like any other.
/// </summary>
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
    /// <summary>How far past an event a preview looks. Under any rule book, a bid's target is out by then.</summary>
    private const int SettlingTradingDays = 5;

    private readonly CloseTrials trials = new(store, calculations, restater);

    /// <summary>
    /// What the entry would do to each running index. Days to come are calculated on the last closes.
    /// </summary>
    public IReadOnlyList<ActionEffect> Preview(ClaimsPrincipal user, ActionRow action)
    {
        var by = gate.Require(user, Roles.Operator);
        var now = markets.Latest();
        var then = intake.Suppose(Entry(by, action, reason: ""));
        var indices = store.Read(db => db.Indices.OrderBy(index => index.Id).ToList());
        return [.. indices.Where(index => index.IsRunning).Select(index => Effect(index, action, by, now, then))];
    }

    public Delivery Save(ClaimsPrincipal user, ActionRow action, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        return intake.TakeOrRefuse(Entry(by, action, reason));
    }

    /// <summary>
    /// The delivery that enters or cancels an event. A delivery replaces all of a security's events of one type on one
    /// day, so it also has those that are to stay.
    /// </summary>
    private Arrival Entry(string by, ActionRow action, string reason)
    {
        Demand.Numbers(action.Amount, action.New, action.Old, action.Price, action.Percent);
        var twins = Twins(markets.Latest(), action);
        var rows = action.Cancelled ? RowsThatCancel(action, twins) : RowsThatAdd(action, twins);
        var file = vault.ReceiveText("actions.csv", MarketFiles.ActionsText(rows));
        return new Arrival(Arrival.Entry, by, reason, [file], Mappings: []);
    }

    private static List<ActionRow> RowsThatAdd(ActionRow action, List<ActionRow> twins)
    {
        Demand.That(
            twins.Count == 0 || MayHappenTwiceADay(action.Type),
            $"{action.Id} already has a {action.Type.Name()} on {action.Date.Iso()}. Cancel it first."
        );
        return [.. twins, action];
    }

    private static bool MayHappenTwiceADay(ActionType type) =>
        type is ActionType.Dividend or ActionType.SpecialDividend or ActionType.OtherRight or ActionType.SpinOff;

    private static List<ActionRow> RowsThatCancel(ActionRow action, List<ActionRow> twins)
    {
        Demand.That(twins.Count > 0, $"{action.Id} has no {action.Type.Name()} on {action.Date.Iso()} to cancel.");
        if (twins.Count == 1)
        {
            return [twins[0] with { Cancelled = true }];
        }

        var others = twins.FindAll(twin => twin.Amount != action.Amount || twin.OtherId != action.OtherId);
        Demand.That(
            others.Count < twins.Count,
            $"{action.Id} has {twins.Count} such events on {action.Date.Iso()}, and none has these terms. "
                + "Give those of the one to cancel."
        );
        return others;
    }

    /// <param name="now">The market as it stands.</param>
    /// <param name="then">The market with the entry in it.</param>
    private ActionEffect Effect(IndexRecord index, ActionRow action, string by, MarketData now, MarketData then)
    {
        var rules = calculations.Rules(index);
        try
        {
            var calendar = rules.CalendarFor(then);
            var last = calendar.Add(action.Date, SettlingTradingDays);
            var with = trials.Run(index, then, action.Date, last, AsHandInput(action, by, now));
            var without = trials.Run(index, now, action.Date, last, input: null);
            var before = Adjustments(without, action, last);
            var after = Adjustments(with, action, last);
            var effect = new ActionEffect(
                rules.Name,
                Before: [.. before.Except(after)],
                After: [.. after.Except(before)],
                with.Correction,
                Problem: null
            );

            var levels = Compare(without, with, CloseThatShows(effect, action, calendar));
            var isTouched =
                !effect.IsNone
                || levels.Exists(level => Restater.Differ(level.Was, level.Is))
                || with.Holds.Any(cause => cause.Subject == action.Id);
            var holds = with.Holds.Select(cause => cause.Text).Distinct();
            return isTouched ? effect with { Levels = levels, Holds = [.. holds] } : effect;
        }
        catch (RefusalException refusal)
        {
            return new ActionEffect(rules.Name, Before: [], After: [], Correction: null, refusal.Message);
        }
    }

    /// <summary>The entry as the gate would see it.</summary>
    private static HandInput AsHandInput(ActionRow action, string by, MarketData now)
    {
        var what = action.Cancelled ? "cancels this event" : "enters this event";

        // A second dividend changes the day's dividends, just as other terms for the first would.
        var hasTwin = Twins(now, action).Count > 0;
        return new HandInput(action.Id, action.Date, by, what)
        {
            ReplacesEvent = hasTwin,
            IsCapitalEvent = !EventTypes.IsDividend(action.Type),
        };
    }

    /// <summary>The first close by which the event has had all of its effect.</summary>
    private static DateOnly CloseThatShows(ActionEffect effect, ActionRow action, TradingCalendar calendar)
    {
        var adjusted = effect.Before.Concat(effect.After).Select(adjustment => adjustment.Date);
        var lastDay = adjusted.Append(action.Date).Max();
        return calendar.Next(lastDay.AddDays(-1));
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

    /// <summary>A trial's adjustments to the securities of the event, from its day through the last.</summary>
    private static List<Adjustment> Adjustments(CloseTrial trial, ActionRow action, DateOnly last) =>
        trial
            .Steps.SelectMany(step => step.Adjustments)
            .Where(row => row.Id == action.Id || row.Id == action.OtherId)
            .Where(row => row.Date >= action.Date && row.Date <= last)
            .ToList();

    private static List<LevelChange> Compare(CloseTrial without, CloseTrial with, DateOnly day)
    {
        var changes =
            from was in without.LevelsOn(day)
            join now in with.LevelsOn(day) on was.Series equals now.Series
            select new LevelChange(was.Series, day, was.Exact, now.Exact);
        return [.. changes];
    }
}
