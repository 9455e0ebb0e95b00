using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews;

/// <summary>The market on a review's cut-off date, with each field worked out once per security.</summary>
/// <param name="current">The constituents at the cut-off's close; none at a launch.</param>
internal sealed class ReviewScope(Quotes quotes, ReviewDates dates, Basket current)
{
    private readonly Dictionary<Field, Value?[]> values = [];
    private readonly OrderedDictionary<(string Rule, string Text), SortedSet<string>> warnings = [];
    private (double[] Amounts, DateOnly[] Dates) scratch = ([], []);
    private (Field? Field, Value?[] Column) last = (null, []);

    public Quotes Quotes => quotes;

    public MarketData Market => quotes.Market;

    public ReviewDates Dates => dates;

    public DateOnly Date => dates.CutOff;

    public Basket Current => current;

    /// <summary>The exceptions approved for this review.</summary>
    public List<Ruling> Rulings { get; } = quotes.Directions.For(dates);

    /// <summary>The section being applied, for warnings and refusals.</summary>
    public string Section { get; set; } = "";

    public IReadOnlyList<ReviewWarning> Warnings =>
        [.. warnings.Select(pair => new ReviewWarning(pair.Key.Rule, pair.Key.Text, [.. pair.Value]))];

    public Value Value(Field field, Security security) =>
        Column(field)[security.Key] ??= Override(field, security)?.Value ?? field.Of(security, this);

    public Ruling? RulingOn(RulingKind kind, Security? security = null)
    {
        for (var index = Rulings.Count - 1; index >= 0; index--)
        {
            if (Rulings[index].Kind == kind && Rulings[index].Id == security?.Id)
            {
                return Rulings[index];
            }
        }

        return null;
    }

    /// <summary>For a field that a step works out. An exception's value still comes first.</summary>
    public void Set(Field field, Security security, Value value) =>
        Column(field)[security.Key] = Override(field, security) is null ? value : null;

    /// <summary>Room for at least so many dated amounts, which every caller shares.</summary>
    public (double[] Amounts, DateOnly[] Dates) Scratch(int count) =>
        scratch.Amounts.Length >= count ? scratch : scratch = (new double[2 * count], new DateOnly[2 * count]);

    public double? FindNumber(Field field, Security security) =>
        Value(field, security) is var value && value.Text is { } text
            ? throw Refusal(
                $"{security.Id} has '{text}' for {field.Name}, where a number is needed. Correct the value."
            )
            : value.Number;

    public double Number(Field field, Security security) => FindNumber(field, security) ?? throw Lacks(field, security);

    /// <summary>The group that a security belongs to. Nothing is grouped under "unknown".</summary>
    public string Label(Field field, Security security) =>
        Value(field, security) is { IsMissing: false } value ? value.ToString() : throw Lacks(field, security);

    /// <summary>Every ranking ends so: larger free float market capitalisation first, then by id.</summary>
    public List<Security> BreakTies(IOrderedEnumerable<Security> ranked) =>
        [
            .. ranked
                .ThenByDescending(security => Decimals.Clean(Value(BuiltInFields.Ffmc, security).Number ?? 0))
                .ThenBy(security => security.Key),
        ];

    public void Warn(string text, Security? security = null, string? section = null)
    {
        if (!warnings.TryGetValue((section ?? Section, text), out var ids))
        {
            warnings[(section ?? Section, text)] = ids = new SortedSet<string>(StringComparer.Ordinal);
        }

        if (security is not null)
        {
            ids.Add(security.Id);
        }
    }

    public RefusalException Refusal(string cause) => dates.Refusal(Section, cause);

    public RefusalException Lacks(Field field, Security security) =>
        Refusal(
            $"{security.Id} has no {field.Label} on {Date.Iso()}. Add its '{field.Name}', or screen such securities out first."
        );

    private Ruling? Override(Field field, Security security)
    {
        for (var index = Rulings.Count - 1; index >= 0; index--)
        {
            if (Rulings[index].Id == security.Id && Rulings[index].Field == field.Name)
            {
                return Rulings[index];
            }
        }

        return null;
    }

    private Value?[] Column(Field field)
    {
        if (field != last.Field)
        {
            last = (
                field,
                values.TryGetValue(field, out var column) ? column : values[field] = new Value?[Market.Securities.Count]
            );
        }

        return last.Column;
    }
}
