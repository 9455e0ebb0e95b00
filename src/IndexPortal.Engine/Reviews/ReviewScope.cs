using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews;

/// <summary>
/// The market on a review's cut-off date, as its steps see it. They read the values of fields from here, and give
/// their warnings and refusals through it. Each value is worked out only once.
/// </summary>
internal sealed class ReviewScope(Quotes quotes, ReviewDates dates, Basket current)
{
    /// <summary>
    /// Each field's values, by <see cref="Security.Key"/>. Null marks one that is not worked out yet.
    /// </summary>
    private readonly Dictionary<Field, Value?[]> columns = [];

    private readonly OrderedDictionary<(string Rule, string Text), SortedSet<string>> warnings = [];

    /// <summary>The first spelling of each group that a step has met, by its section and the kind of group.</summary>
    private readonly Dictionary<(string Section, string Kind), HashSet<string>> groupNames = [];

    // A step asks for one field many times in a row, so the last column is kept at hand.
    private Field? lastField;
    private Value?[] lastColumn = [];

    private double[] scratchAmounts = [];
    private DateOnly[] scratchDates = [];

    public Quotes Quotes => quotes;

    public MarketData Market => quotes.Market;

    public ReviewDates Dates => dates;

    /// <summary>The cut-off date.</summary>
    public DateOnly Date => dates.CutOff;

    /// <summary>The constituents at the cut-off's close. There are none at a launch.</summary>
    public Basket Current => current;

    /// <summary>The exceptions approved for this review.</summary>
    public List<Ruling> Rulings { get; } = quotes.Directions.For(dates);

    /// <summary>The section of the step that is running. Decisions, warnings and refusals cite it.</summary>
    public string Section { get; set; } = "";

    /// <summary>The universe whose members' values are being read, if any. A later screen leaves them in it.</summary>
    public string? Universe { get; set; }

    /// <summary>How a rule book gets rid of securities that lack a value which is being read.</summary>
    public string ScreeningRemedy =>
        $"screen such securities out {(Universe is null ? "first" : $"before the {Universe} is named")}";

    /// <summary>The warnings so far, in the order in which each was first given.</summary>
    public IReadOnlyList<ReviewWarning> Warnings =>
        [.. warnings.Select(pair => new ReviewWarning(pair.Key.Rule, pair.Key.Text, [.. pair.Value]))];

    /// <summary>
    /// A security's value: a number, a text or missing. An exception's value comes before the data's.
    /// </summary>
    public Value Value(Field field, Security security)
    {
        var column = Column(field);
        if (column[security.Key] is { } known)
        {
            return known;
        }

        var value = Override(field, security)?.Value ?? field.Of(security, this);
        column[security.Key] = value;
        return value;
    }

    /// <summary>A security's number, or null if it has none.</summary>
    /// <exception cref="RefusalException">If the value is a text.</exception>
    public double? FindNumber(Field field, Security security)
    {
        var value = Value(field, security);
        if (value.Text is not null)
        {
            throw Refusal(NotANumber(field, security, value));
        }

        return value.Number;
    }

    /// <summary>A security's number, for a step that cannot do without it.</summary>
    /// <exception cref="RefusalException">If the value is missing, or is a text.</exception>
    public double Number(Field field, Security security) => FindNumber(field, security) ?? throw Lacks(field, security);

    /// <summary>A security's value as a text, such as the name of the group that it belongs to.</summary>
    /// <exception cref="RefusalException">If the value is missing. Nothing is grouped under "unknown".</exception>
    public string Label(Field field, Security security)
    {
        var value = Value(field, security);
        if (value.IsMissing)
        {
            throw Lacks(field, security);
        }

        return value.ToString();
    }

    /// <summary>A security's <see cref="Label"/>, for a step to which "Tech" and "TECH" are two groups.</summary>
    public string Group(Field field, Security security)
    {
        var name = Label(field, security);
        CheckSpelling(field.Label, name, security);
        return name;
    }

    /// <summary>Warns if the running step has met the name of a security's group with other capitals.</summary>
    /// <param name="kind">What the group is, such as "industry".</param>
    public void CheckSpelling(string kind, string name, Security security)
    {
        if (!groupNames.TryGetValue((Section, kind), out var names))
        {
            names = new HashSet<string>(Spellings.AnyCase);
            groupNames[(Section, kind)] = names;
        }

        if (!names.TryGetValue(name, out var first))
        {
            names.Add(name);
        }
        else if (first != name && Market.Arithmetic.WarnsOfSlips)
        {
            Warn($"the {kind} '{first}' is also written '{name}', which this step takes for another one", security);
        }
    }

    /// <summary>
    /// Gives a security its value of a field that a step defines. An exception's value still comes first.
    /// </summary>
    public void Set(Field field, Security security, Value value)
    {
        var isOverridden = Override(field, security) is not null;
        Column(field)[security.Key] = isOverridden ? null : value;
    }

    /// <summary>
    /// The last exception of that kind about the security or, without one, about the review as a whole.
    /// </summary>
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

    /// <summary>Ends a ranking as all of them end: larger free float market capitalisation first, then by id.</summary>
    public List<Security> BreakTies(IOrderedEnumerable<Security> ranked) =>
        [.. ranked.ThenByDescending(SizeForTies).ThenBy(security => security.Key)];

    /// <summary>
    /// Puts a warning on the review. Warnings with the same text become one, which lists their securities.
    /// </summary>
    /// <param name="section">The section to cite, if it is not that of the running step.</param>
    public void Warn(string text, Security? security = null, string? section = null)
    {
        var key = (section ?? Section, text);
        if (!warnings.TryGetValue(key, out var ids))
        {
            ids = new SortedSet<string>(StringComparer.Ordinal);
            warnings[key] = ids;
        }

        if (security is not null)
        {
            ids.Add(security.Id);
        }
    }

    /// <summary>Makes the error that a step throws to stop the review.</summary>
    /// <param name="cause">What is wrong and what to do about it. It follows "The review … stops at §5.3: ".</param>
    public RefusalException Refusal(string cause) => dates.Refusal(Section, cause);

    /// <summary>Makes the refusal for a security that has no value of a field.</summary>
    public RefusalException Lacks(Field field, Security security) =>
        Refusal(
            $"{security.Id} has no {field.Label} on {Date.Iso()}. " + $"Add its '{field.Name}', or {ScreeningRemedy}."
        );

    /// <summary>The cause of a refusal for a security that has a text where a step needs a number.</summary>
    public static string NotANumber(Field field, Security security, Value value) =>
        $"{security.Id} has '{value}' for {field.Name}, where a number is needed. Correct the value.";

    /// <summary>Lends room for at least so many dated amounts. Every caller gets the same arrays.</summary>
    public (double[] Amounts, DateOnly[] Dates) Scratch(int count)
    {
        if (scratchAmounts.Length < count)
        {
            scratchAmounts = new double[2 * count];
            scratchDates = new DateOnly[2 * count];
        }

        return (scratchAmounts, scratchDates);
    }

    private double SizeForTies(Security security) => Decimals.Clean(Value(BuiltInFields.Ffmc, security).Number ?? 0);

    /// <summary>The last exception that gives the security another value of the field.</summary>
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
        if (field == lastField)
        {
            return lastColumn;
        }

        if (!columns.TryGetValue(field, out var column))
        {
            column = new Value?[Market.Securities.Count];
            columns[field] = column;
        }

        lastField = field;
        lastColumn = column;
        return column;
    }
}
