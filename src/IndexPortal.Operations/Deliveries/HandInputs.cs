using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>A value that one person brought in, as opposed to a vendor's file that was only passed on.</summary>
internal sealed class HandInputRecord
{
    public int Id { get; init; }

    /// <summary>The data version of the delivery that brought it.</summary>
    public int Version { get; init; }

    public required DataKey Key { get; init; }

    public DateOnly Date { get; init; }

    public required string By { get; init; }

    /// <summary>
    /// What the person did, such as "entered that the close of A on 2024-06-05 goes from 2191.4 to 289.14".
    /// </summary>
    public required string What { get; init; }

    /// <summary>
    /// The new value, as <see cref="DataChange.Is"/> gave it; null if the person took the value away.
    /// </summary>
    public string? Value { get; init; }

    /// <summary>The value before anyone changed it by hand; null if there was none.</summary>
    public string? Original { get; init; }

    /// <summary>Whether a later delivery has changed the value again, and has not been taken back.</summary>
    public bool IsReplaced { get; set; }

    public HandInput ForGate()
    {
        var isEvent = Key.Table == ChangedTable.Actions;
        var hasOtherTerms = Original is not null && Value != Original;
        var isDividend = EventTypes.IsDividend(Names.Parse<ActionType>(Key.Field));
        return new HandInput(Key.Subject, Date, By, What)
        {
            ReplacesEvent = isEvent && (Value is null || hasOtherTerms),
            ActsOnItsDayOnly = Key.Table is ChangedTable.Prices or ChangedTable.Fx || (isEvent && isDividend),
            IsCapitalEvent = isEvent && !isDividend,
            IsTaxRate = Key.Table == ChangedTable.Withholding,
        };
    }
}

/// <summary>
/// Tells which changes are one person's own, so that the gate can weigh their effect. What is typed always is.
/// An upload or a withdrawal is if it looks like an edit: see <see cref="Edits"/>.
/// </summary>
internal static class HandInputs
{
    /// <summary>How many of one table's changes are looked at. It bounds the work on a large delivery.</summary>
    private const int MostChanges = 5000;

    /// <summary>
    /// The inputs by hand that can bear on that day's close: values, and findings that were accepted.
    /// </summary>
    public static List<Input> Before(PortalDb db, DateOnly day)
    {
        var from = CloseGate.EarliestInputFor(day);
        var values = db
            .HandInputs.Where(input => !input.IsReplaced && input.Date >= from && input.Date <= day)
            .OrderBy(input => input.Id)
            .ToList();
        var accepted = db
            .Findings.Where(finding => finding.Status == FindingStatus.Accepted && finding.Severity == Severity.Serious)
            .Where(finding => finding.Date >= from && finding.Date <= day && !finding.IsOvertaken)
            .OrderBy(finding => finding.Id)
            .ToList();
        return [.. values.Select(OfValue), .. accepted.Select(finding => OfAcceptance(finding, day))];
    }

    /// <summary>The changes of a delivery that are its author's own.</summary>
    public static List<DataChange> Find(PortalDb db, Clock clock, Arrival arrival, MarketData before, MarketData after)
    {
        if (arrival.Source is not (Arrival.Entry or Arrival.Upload or Arrival.Withdrawal))
        {
            return [];
        }

        var standing = Recent(db, clock).Where(input => !input.IsReplaced).Select(input => input.Key).ToHashSet();
        var edits = new Edits(before, after, standing);
        var own = new List<DataChange>();
        foreach (var table in Enum.GetValues<ChangedTable>())
        {
            var changes = DataChanges.Between(before, after, table).Take(MostChanges).ToList();
            own.AddRange(arrival.Source == Arrival.Entry ? changes : edits.Among(table, changes));
        }

        return own.FindAll(change => change.Key.Date is not null || change.Key.Table == ChangedTable.Withholding);
    }

    /// <summary>Stores a delivery's own changes, and retires the earlier ones whose values it has changed.</summary>
    public static void Record(
        PortalDb db,
        Clock clock,
        Delivery delivery,
        List<DataChange> own,
        MarketData before,
        MarketData after
    )
    {
        var earlier = Recent(db, clock).ToLookup(input => input.Key);
        var originals = own.ToDictionary(change => change.Key, change => OriginalOf(change, earlier[change.Key]));
        RetireChanged(earlier, delivery, before, after);

        var verb = delivery.Source switch
        {
            Arrival.Entry => "entered",
            Arrival.Upload => "uploaded",
            _ => "decided",
        };
        var records = own.Select(change => new HandInputRecord
        {
            Version = delivery.Version.GetValueOrDefault(),
            Key = change.Key,
            Date = DayToWeigh(db, clock, change.Key),
            By = delivery.By,
            Value = change.Is,
            Original = originals[change.Key],
            What = Packed.WellFormed($"{verb} that {change}"),
        });
        db.HandInputs.AddRange(records);
        if (own.Count > 0 && delivery.Source != Arrival.Withdrawal)
        {
            var detail = $"{Words.Some(own.Select(change => change.ToString()))}. {delivery.Note}";
            db.Record(clock, delivery.By, "delivery.by_hand", $"delivery {delivery.Id}", detail.TrimEnd());
        }
    }

    /// <summary>
    /// The day on whose close the gate weighs a value. That is the value's own day. A tax rate can be dated long ago or
    /// not at all, and still apply to the dividends to come, so it is weighed at the next close at the earliest.
    /// </summary>
    private static DateOnly DayToWeigh(PortalDb db, Clock clock, DataKey key)
    {
        var own = key.Date.GetValueOrDefault();
        if (key.Table != ChangedTable.Withholding)
        {
            return own;
        }

        var next = db.Indices.Max(index => index.ClosedThrough)?.AddDays(1) ?? clock.Today;
        return own > next ? own : next;
    }

    private static Input OfValue(HandInputRecord record) =>
        new(record.ForGate(), new DeliveredValue(record.Version, record.Key), FindingId: null);

    private static Input OfAcceptance(FindingRecord finding, DateOnly day)
    {
        var what = $"accepted that {finding.Detail.TrimEnd('.')}";
        var forGate = new HandInput(finding.Subject, finding.Date ?? day, finding.ResolvedBy ?? "", what);
        return new Input(forGate, Value: null, finding.Id);
    }

    /// <summary>Marks as replaced the earlier inputs whose values the delivery has changed.</summary>
    private static void RetireChanged(
        ILookup<DataKey, HandInputRecord> earlier,
        Delivery delivery,
        MarketData before,
        MarketData after
    )
    {
        var takesBack = delivery.Source is Arrival.Withdrawal or Arrival.Rejection;
        foreach (var change in TableChanges.InTablesOf(earlier.Select(inputs => inputs.Key), before, after))
        {
            // Taking a second slip back brings the first one back, which is still one person's own.
            var returning = takesBack ? earlier[change.Key].LastOrDefault(input => input.Value == change.Is) : null;
            foreach (var input in earlier[change.Key])
            {
                input.IsReplaced = input != returning;
            }
        }
    }

    /// <summary>
    /// The value before anyone changed it by hand. It is carried from input to input, because an event that is
    /// cancelled and then entered anew has been changed, although in two steps.
    /// </summary>
    private static string? OriginalOf(DataChange change, IEnumerable<HandInputRecord> earlier)
    {
        var standing = earlier.LastOrDefault(input => !input.IsReplaced);
        return standing is null ? change.Was : standing.Original;
    }

    /// <summary>The stored inputs that can still bear on a close, oldest first.</summary>
    private static List<HandInputRecord> Recent(PortalDb db, Clock clock)
    {
        var since = CloseGate.EarliestInputFor(db.Indices.Min(index => index.ClosedThrough) ?? clock.Today);
        return [.. db.HandInputs.Where(input => input.Date >= since).OrderBy(input => input.Id)];
    }

    /// <summary>An input by hand, with what it takes to withdraw it: either its value or its finding.</summary>
    internal sealed record Input(HandInput ForGate, DeliveredValue? Value, int? FindingId);
}
