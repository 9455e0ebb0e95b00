using System.Runtime.InteropServices;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Turns the actions table into events, refusing each row that makes no sense.</summary>
internal sealed class ActionAssembler(Intake intake, SecurityRegister register, Arithmetic arithmetic)
{
    /// <summary>The history of each security, date and type for which any delivery has a cancellation.</summary>
    private readonly List<Cancellations> cancelled = [];

    /// <summary>True if <see cref="Arithmetic.First"/> would make other events of the same deliveries.</summary>
    public bool DiffersFromFirstArithmetic { get; private set; }

    public Timeline<CorporateAction> Assemble()
    {
        var actions = RowsByDelivery()
            .SelectMany(Standing)
            .OrderBy(action => (action.Date, action.Type, action.Security.Key, action.Other?.Key, action.Terms.Amount))
            .ThenBy(action => action.Terms.Currency, StringComparer.Ordinal)
            .ToList();
        foreach (var own in actions.GroupBy(action => action.Security))
        {
            own.Key.SetActions(ByDate(own));
        }

        foreach (var spinOff in actions.Where(action => action.Type == ActionType.SpinOff))
        {
            spinOff.Other?.SpunOffBy ??= spinOff;
        }

        intake.Findings.AddRange(cancelled.SelectMany(history => history.Findings()));
        return ByDate(actions);
    }

    private static Timeline<CorporateAction> ByDate(IEnumerable<CorporateAction> actions) =>
        new(actions.Select(action => new Dated<CorporateAction>(action.Date, action)));

    private static string? Fault(ActionRow row)
    {
        var offersShares = row.Type == ActionType.Bid && (row.New is not null || row.Old is not null);
        var ratio = Positive(row.New, "new") ?? Positive(row.Old, "old");
        return row.Type switch
        {
            ActionType.Dividend or ActionType.SpecialDividend or ActionType.OtherRight => Positive(
                row.Amount,
                "amount"
            ),
            ActionType.Split or ActionType.Bonus or ActionType.Scrip => ratio,
            ActionType.Rights => ratio ?? (row.Price == 0 ? null : Positive(row.Price, "price")),
            ActionType.Tender => Positive(row.Price, "price")
                ?? Positive(row.Percent, "percent")
                ?? (row.Percent >= 100 ? "buys back 100% or more. Give 'percent' below 100." : null),
            ActionType.SpinOff => ratio
                ?? (
                    row.OtherId is null ? "names no new company. Give 'other_id'."
                    : row.Price is null ? null
                    : Positive(row.Price, "price")
                ),
            ActionType.Removal when row.Price < 0 =>
                "has a negative price. Give 0 or more, or leave it empty for the last close.",
            ActionType.Bid when row.Amount < 0 => "has a negative amount. Give the cash for each share.",
            ActionType.Bid when row.Announced > row.Date =>
                "was announced after it became unconditional. Correct 'announced'.",
            ActionType.Bid when offersShares => ratio
                ?? (row.OtherId is null ? "offers shares but names no buyer. Give 'other_id'." : null)
                ?? (
                    row.Amount > 0 && row.Announced is null
                        ? "mixes cash and shares, so its treatment depends on the day its terms were published. Give 'announced'."
                        : null
                ),
            ActionType.Bid when row.OtherId is not null && !(row.Amount > 0) =>
                "names a buyer but offers neither cash nor shares. Give 'amount', or 'new' and 'old'.",
            _ => null,
        };
    }

    private static string? Positive(double? value, string column) =>
        value is not { } number ? $"has no '{column}'. Fill it in."
        : number is not (> 0 and < double.PositiveInfinity)
            ? $"has {number.Plain()} for '{column}'. It must be above zero."
        : null;

    /// <summary>
    /// For each security, date and type: the rows of each delivery that has any, oldest delivery first.
    /// </summary>
    private Dictionary<(Security, DateOnly, ActionType), List<List<CorporateAction>>>.ValueCollection RowsByDelivery()
    {
        var byKey = new Dictionary<(Security, DateOnly, ActionType), List<List<CorporateAction>>>();
        foreach (var delivery in intake.Deliveries)
        {
            foreach (var rows in Resolve(delivery).GroupBy(pair => pair.Key, pair => pair.Action))
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(byKey, rows.Key, out _) ??= new(1)).Add([.. rows]);
            }
        }

        return byKey.Values;
    }

    /// <summary>
    /// The events of one security, date and type that count. Without a cancellation, the last delivery's.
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
        cancelled.Add(history);
        var lastDelivered = deliveries[^1].Where(row => !row.Terms.Cancelled);
        DiffersFromFirstArithmetic |= !history.Standing.SequenceEqual(lastDelivered);
        return history.Standing;
    }

    private IEnumerable<((Security, DateOnly, ActionType) Key, CorporateAction Action)> Resolve(MarketTables tables)
    {
        foreach (var row in tables.Actions)
        {
            if (register.Require(row.Id, row.Date, row.Origin) is not { } security)
            {
                continue;
            }

            // The buyer in a cash bid plays no part, and is often not a listed company.
            var needsOther = row.Type == ActionType.SpinOff || (row.Type == ActionType.Bid && row.New is not null);
            var other =
                needsOther && row.OtherId is { } otherId ? register.Require(otherId, row.Date, row.Origin) : null;
            var action = new CorporateAction(row, security, other);
            if (
                !row.Cancelled
                && (
                    Fault(row)
                    ?? (other == security ? "names the security itself as 'other_id'. Name the other company." : null)
                )
                    is { } fault
            )
            {
                intake.Refuse(row.Origin, $"{action} {fault}");
                continue;
            }

            yield return ((security, row.Date, row.Type), action);
        }
    }

    /// <summary>
    /// One event sent under two of a security's names, as happens around a change of ticker, counts once.
    /// Under one name it could be a repeat or a second payment, so it is refused.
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
                    $"{action} is there twice (also {repeat.Terms.Origin}). Remove one; if both are real, add them up in one row."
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
}
