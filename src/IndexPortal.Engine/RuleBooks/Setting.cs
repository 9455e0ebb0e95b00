using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>
/// A value, list or map of a settings file, which knows its line. A map remembers the keys it was asked for,
/// so that <see cref="RejectUnknownKeys"/> can refuse the others.
/// </summary>
public sealed class Setting
{
    /// <summary>A written number is not read beyond this size, so that scaling it cannot overflow.</summary>
    private const decimal LargestWritten = 1e18m;

    private readonly string name;
    private readonly string? text;
    private readonly IReadOnlyList<Setting>? items;
    private readonly OrderedDictionary<string, Setting>? entries;
    private readonly HashSet<string> asked = [];

    private Setting(
        string name,
        Origin origin,
        string? text = null,
        IReadOnlyList<Setting>? items = null,
        OrderedDictionary<string, Setting>? entries = null
    )
    {
        this.name = name;
        Origin = origin;
        this.text = text;
        this.items = items;
        this.entries = entries;
    }

    public Origin Origin { get; }

    public bool IsMap => entries is not null;

    public bool IsList => items is not null;

    /// <summary>The keys that a map's reader has looked for.</summary>
    internal IReadOnlySet<string> Asked => asked;

    /// <summary>True for a key that is written without a value.</summary>
    private bool IsNull => text is null && items is null && entries is null;

    private OrderedDictionary<string, Setting> Map =>
        entries ?? throw Error($"'{name}' must be a set of 'key: value' lines.");

    /// <summary>The value of a key that this map must have.</summary>
    public Setting this[string key] => Find(key) ?? throw Lacks(key);

    /// <param name="text">The value as written, or null where the file has a key without a value.</param>
    public static Setting OfText(string name, Origin origin, string? text) => new(name, origin, text);

    public static Setting OfList(string name, Origin origin, IReadOnlyList<Setting> items) =>
        new(name, origin, items: items);

    public static Setting OfMap(string name, Origin origin, OrderedDictionary<string, Setting> entries) =>
        new(name, origin, entries: entries);

    /// <summary>The value of a key that may be left out. It is null if the key is missing or has no value.</summary>
    public Setting? Find(string key)
    {
        asked.Add(key);
        return Map.TryGetValue(key, out var value) && !value.IsNull ? value : null;
    }

    /// <summary>
    /// All the keys that have a value. This is for a map whose keys are the author's own, so none of them counts as
    /// unknown.
    /// </summary>
    public IEnumerable<KeyValuePair<string, Setting>> Entries()
    {
        asked.UnionWith(Map.Keys);
        return Map.Where(entry => !entry.Value.IsNull);
    }

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<Setting> Items() => items ?? (IsNull ? [] : [this]);

    public string Text() => text ?? throw Error($"'{name}' must be a single value.");

    /// <summary>
    /// Reads a number from the least to the most, both included. <c>7.5%</c> is 0.075, <c>20m</c> twenty million and
    /// <c>3bn</c> three billion.
    /// </summary>
    public double Number(double least = -1e15, double most = 1e15)
    {
        var written = Text();
        var (digits, scale) = SplitOffScale(written);
        var isNumber = decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed);
        if (!isNumber || Math.Abs(parsed) > LargestWritten)
        {
            throw Error($"'{name}' must be a number such as 0.6, 7.5% or 3bn, not '{written}'.");
        }

        var value = (double)(parsed * scale);
        if (value >= least && value <= most)
        {
            return value;
        }

        throw Error($"'{name}' is {written}, and must be from {least.Plain()} to {most.Plain()}.");
    }

    /// <summary>Reads a whole number from the least to the most, both included.</summary>
    public int Whole(int least, int most)
    {
        var value = Number(least, most);
        if (!double.IsInteger(value))
        {
            throw Error($"'{name}' must be a whole number, not {Text()}.");
        }

        return (int)value;
    }

    public bool Flag() =>
        Text() switch
        {
            "true" or "yes" => true,
            "false" or "no" => false,
            var other => throw Error($"'{name}' must be true or false, not '{other}'."),
        };

    /// <summary>Reads a member of an enum, spelt as <see cref="Names"/> spells it.</summary>
    public T Choice<T>()
        where T : struct, Enum
    {
        var written = Text();
        if (Names.Parse<T>(written) is { } choice)
        {
            return choice;
        }

        var options = Names.All<T>();
        var suggestion = Words.Suggestion(written, options);
        throw Error($"'{name}' must be one of {string.Join(", ", options)}, not '{written}'.{suggestion}");
    }

    /// <summary>A refusal that starts with this setting's file and line.</summary>
    public RefusalException Error(string cause) => new($"{Origin}: {cause}");

    /// <summary>
    /// Lays this file over the one that it extends. Maps merge key by key, anything else replaces, and an empty value
    /// removes.
    /// </summary>
    public Setting Over(Setting parent)
    {
        if (entries is null || parent.entries is null)
        {
            return this;
        }

        var merged = new OrderedDictionary<string, Setting>(parent.entries);
        foreach (var (key, value) in entries)
        {
            merged[key] = merged.TryGetValue(key, out var inherited) ? value.Over(inherited) : value;
        }

        return OfMap(name, Origin, merged);
    }

    /// <summary>
    /// Refuses every key, at any depth, that no reader has asked for. Call it once all has been read.
    /// </summary>
    public void RejectUnknownKeys()
    {
        if (UnknownKeys().ToList() is { Count: > 0 } problems)
        {
            throw new RefusalException(problems);
        }
    }

    /// <summary>Passes over a value that another has replaced, so that no key in it is refused as unknown.</summary>
    internal void Ignore()
    {
        asked.UnionWith(entries?.Keys ?? Enumerable.Empty<string>());
        foreach (var part in entries?.Values ?? items ?? [])
        {
            part.Ignore();
        }
    }

    internal DateOnly Date()
    {
        var written = Text();
        if (
            DateOnly.TryParseExact(
                written,
                "yyyy-MM-dd",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var date
            ) && date.Year is >= TradingCalendar.FirstYear and <= TradingCalendar.LastYear
        )
        {
            return date;
        }

        throw Error($"'{name}' must be a date such as 2018-01-02, not '{written}'.");
    }

    internal IReadOnlyList<string> Texts() => [.. Items().Select(item => item.Text())];

    /// <summary>
    /// The part of the rule book's text that this map implements, as it is cited: "§5.3", "Appendix B".
    /// </summary>
    internal string Section()
    {
        var section = this["section"].Text();
        var isNumbered = section.Length > 0 && char.IsAsciiDigit(section[0]);
        return isNumbered ? $"§{section}" : section;
    }

    private static (string Digits, decimal Scale) SplitOffScale(string written) =>
        written switch
        {
            [.. var digits, '%'] => (digits, 0.01m),
            [.. var digits, 'm'] => (digits, 1e6m),
            [.. var digits, 'b', 'n'] => (digits, 1e9m),
            _ => (written, 1m),
        };

    /// <summary>
    /// The refusal for a missing key. If another key looks like a misspelling of it, it points there.
    /// </summary>
    private RefusalException Lacks(string key) =>
        Words.Nearest(key, Map.Keys.Except(asked)) is { } misspelt
            ? Map[misspelt].Error($"'{name}' needs '{key}', and has '{misspelt}'. Did you mean '{key}'?")
            : Error($"'{name}' needs '{key}'. Add it.");

    /// <summary>A problem for each key that was not asked for, in the order of the file.</summary>
    private IEnumerable<string> UnknownKeys()
    {
        if (entries is not null)
        {
            return entries.SelectMany(entry =>
                asked.Contains(entry.Key) ? entry.Value.UnknownKeys() : [NoSuchKey(entry.Key, entry.Value.Origin)]
            );
        }

        return items?.SelectMany(item => item.UnknownKeys()) ?? [];
    }

    private string NoSuchKey(string key, Origin origin)
    {
        var suggestion = Words.Suggestion(key, asked);
        var hint = suggestion.Length > 0 ? suggestion : $" It takes {string.Join(", ", asked.Order())}.";
        return $"{origin}: '{name}' has no setting '{key}'.{hint}";
    }
}
