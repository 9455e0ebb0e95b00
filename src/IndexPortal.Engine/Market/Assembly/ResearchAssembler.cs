using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Gives each security a timeline for each research field. If two deliveries give a field for the same date, the later
/// one is used.
/// </summary>
internal sealed class ResearchAssembler(Intake intake, SecurityRegister register)
{
    /// <summary>
    /// The values of the security at hand, by field. Research runs to millions of values, so the lists are emptied and
    /// used again for the next security.
    /// </summary>
    private readonly Dictionary<string, List<Dated<Value>>> valuesByField = [];

    /// <summary>The fields that the security at hand has, in the order in which they were met.</summary>
    private readonly List<string> fields = [];

    public void Assemble()
    {
        foreach (var rows in intake.Deliveries.SelectMany(KnownRows).GroupBy(row => row.Security))
        {
            rows.Key.Research = ResearchOf(rows.Key, rows);
        }
    }

    private IEnumerable<DeliveredRow> KnownRows(MarketTables delivery) =>
        register
            .Known("research values", delivery.Research, row => new Mention(row.Id, row.Date, row.Origin))
            .Select(known => new DeliveredRow(delivery, known.Security, known.Row));

    private Dictionary<string, Timeline<Value>> ResearchOf(Security security, IEnumerable<DeliveredRow> delivered)
    {
        // The sort is stable, so the batches of one date stay in the order of their deliveries.
        var batches = delivered
            .GroupBy(item => (item.Delivery, item.Row.Date), item => item.Row)
            .OrderBy(batch => batch.Key.Date);
        foreach (var batch in batches)
        {
            List<ResearchRow> rows = [.. batch];
            var cells = rows.Count == 1 ? rows[0].Values : AgreedCells(rows, security);
            foreach (var (field, value) in cells)
            {
                Add(field, new Dated<Value>(batch.Key.Date, value));
            }
        }

        var research = fields.ToDictionary(field => field, field => new Timeline<Value>(valuesByField[field]));
        fields.ForEach(field => valuesByField[field].Clear());
        fields.Clear();
        return research;
    }

    /// <summary>
    /// Appends a value to its field, in place of one that an earlier delivery gave for the same date.
    /// </summary>
    private void Add(string field, Dated<Value> value)
    {
        if (!valuesByField.TryGetValue(field, out var values))
        {
            values = [];
            valuesByField[field] = values;
        }

        if (values.Count == 0)
        {
            fields.Add(field);
        }
        else if (values[^1].Date == value.Date)
        {
            values.RemoveAt(values.Count - 1);
        }

        values.Add(value);
    }

    /// <summary>The cells of a security's rows for one day, without those that contradict each other.</summary>
    private IEnumerable<KeyValuePair<string, Value>> AgreedCells(List<ResearchRow> rows, Security security) =>
        rows.SelectMany(row => row.Values)
            .OrderBy(cell => cell.Value.Number)
            .DistinctBy(cell => cell.Key)
            .Where(cell => AgreeOn(cell.Key, rows, security));

    private bool AgreeOn(string field, List<ResearchRow> rows, Security security)
    {
        var withField = rows.FindAll(row => row.Values.ContainsKey(field));
        var date = rows[0].Date;
        return intake.Agree(withField, row => (row.Values[field].AsDelivered(), row.Origin), security.Id, date, field);
    }

    /// <summary>A research row with its delivery, and the security that it names.</summary>
    private readonly record struct DeliveredRow(MarketTables Delivery, Security Security, ResearchRow Row);
}
