using System.Runtime.InteropServices;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Turns the actions table into events, refusing each row that makes no sense.</summary>
internal sealed class ActionAssembler(Intake intake, SecurityRegister register, Arithmetic arithmetic)
{
    /// <summary>The history of each security, date and type for which any delivery has a cancellation.</summary>
    private readonly List<Cancellations> histories = [];

    /// <summary>True if <see cref="Arithmetic.First"/> would make other events of the same deliveries.</summary>
    public bool DiffersFromFirstArithmetic { get; private set; }

    /// <summary>Gives each security its events, and returns those of the whole market.</summary>
    public Timeline<CorporateAction> Assemble()
    {
        var actions = RowsByDelivery()
            .Values.SelectMany(Standing)
            .OrderBy(action => action.Date)
            .ThenBy(action => action.Type)
            .ThenBy(action => action.Security.Key)
            .ThenBy(action => action.Other?.Key)
            .ThenBy(action => action.Terms.Amount)
            .ThenBy(action => action.Terms.Currency, StringComparer.Ordinal)
            .ToList();
        foreach (var own in actions.GroupBy(action => action.Security))
        {
            own.Key.SetActions(ByDate(own));
        }

        foreach (var spinOff in actions.Where(action => action.Type == ActionType.SpinOff))
        {
            if (spinOff.Other is { SpunOffBy: null } child)
            {
                child.SpunOffBy = spinOff;
            }
        }

        intake.Findings.AddRange(histories.SelectMany(history => history.Findings()));
        return ByDate(actions);
    }

    private static Timeline<CorporateAction> ByDate(IEnumerable<CorporateAction> actions) =>
        new(actions.Select(action => new Dated<CorporateAction>(action.Date, action)));

    /// <summary>
    /// For each security, date and type: the rows of each delivery that has any, oldest delivery first.
    /// </summary>
    private Dictionary<Slot, List<List<CorporateAction>>> RowsByDelivery()
    {
        var bySlot = new Dictionary<Slot, List<List<CorporateAction>>>();
        foreach (var delivery in intake.Deliveries)
        {
            var slots = SoundRows(delivery).GroupBy(action => new Slot(action.Security, action.Date, action.Type));
            foreach (var rows in slots)
            {
                ref var deliveries = ref CollectionsMarshal.GetValueRefOrAddDefault(bySlot, rows.Key, out _);
                deliveries ??= new List<List<CorporateAction>>(capacity: 1);
                deliveries.Add([.. rows]);
            }
        }

        return bySlot;
    }

    /// <summary>
    /// A delivery's events and cancellations, with their securities. Rows that make no sense are refused and left out.
    /// </summary>
    private IEnumerable<CorporateAction> SoundRows(MarketTables tables)
    {
        foreach (var row in tables.Actions)
        {
            if (register.Require(row.Id, row.Date, row.Origin) is not { } security)
            {
                continue;
            }

            var action = new CorporateAction(WithCurrencyCode(row, security), security, OtherCompany(row));
            if (!row.Cancelled && ActionFaults.Of(action) is { } fault)
            {
                intake.Refuse(row.Origin, $"{action} {fault}");
                continue;
            }

            yield return action;
        }
    }

    /// <summary>
    /// The row with the security's currency in place of a sign such as $. It is refused if the sign cannot mean that.
    /// </summary>
    private ActionRow WithCurrencyCode(ActionRow row, Security security)
    {
        if (row.Currency is not { } sign || !CurrencySigns.IsShared(sign))
        {
            return row;
        }

        var currency = security.CurrencyOn(row.Date);
        if (!CurrencySigns.Fits(sign, currency))
        {
            intake.Refuse(
                row.Origin,
                $"the {row.Type.Name()} of {security.Id} is in {sign}, but the security is quoted in {currency}. "
                    + $"Several currencies are written {sign}, so give its code in a column 'currency'."
            );
        }

        return row with
        {
            Currency = currency,
        };
    }

    /// <summary>
    /// The company spun off, or the buyer in a share bid. The buyer in a cash bid is not looked for: it plays no part,
    /// and is often not a listed company.
    /// </summary>
    private Security? OtherCompany(ActionRow row)
    {
        var isNeeded = row.Type == ActionType.SpinOff || (row.Type == ActionType.Bid && row.New is not null);
        return isNeeded && row.OtherId is { } id ? register.Require(id, row.Date, row.Origin) : null;
    }

    /// <summary>
    /// The events of one security, date and type that count. Without a cancellation, they are the last delivery's.
    /// </summary>
    private List<CorporateAction> Standing(List<List<CorporateAction>> deliveries)
    {
        var hasCancellation = deliveries.Exists(rows => rows.Exists(action => action.Terms.Cancelled));
        if (!hasCancellation || !arithmetic.MatchesCancellations)
        {
            foreach (var rows in deliveries)
            {
                rows.RemoveAll(action => action.Terms.Cancelled);
                DropRepeats(rows);
            }

            return deliveries[^1];
        }

        var history = new Cancellations(DropRepeats);
        deliveries.ForEach(history.Take);
        histories.Add(history);
        var lastDelivered = deliveries[^1].Where(row => !row.Terms.Cancelled);
        DiffersFromFirstArithmetic |= !history.Standing.SequenceEqual(lastDelivered);
        return history.Standing;
    }

    /// <summary>
    /// Deals with rows of one delivery that give an event twice. Under two of a security's names, as happens around a
    /// change of ticker, it counts once. Under one name it could be a repeat or a second payment, so it is refused.
    /// </summary>
    private void DropRepeats(List<CorporateAction> rows)
    {
        for (var index = rows.Count - 1; index > 0; index--)
        {
            var action = rows[index];
            var twins = rows.Take(index).Where(action.IsRepeatOf).ToList();
            var canRecur = rows.Take(index).All(action.CanRecurBeside);
            if (twins.Find(twin => twin.Terms.Id == action.Terms.Id) is { } repeat)
            {
                intake.Refuse(
                    action.Terms.Origin,
                    $"{action} is there twice (also {repeat.Terms.Origin}). "
                        + "Remove one; if both are real, add them up in one row."
                );
            }
            else if (twins.Count > 0)
            {
                rows.RemoveAt(index);
            }
            else if (!canRecur)
            {
                intake.Refuse(
                    action.Terms.Origin,
                    $"{action} is there twice with different terms (also {rows[0].Terms.Origin}). Keep the right one."
                );
            }
        }
    }

    /// <summary>
    /// A security, date and type. A later delivery replaces or cancels only the events that share all three.
    /// </summary>
    private readonly record struct Slot(Security Security, DateOnly Date, ActionType Type);
}
