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
    private readonly string name;
    private readonly string? text;
    private readonly IReadOnlyList<Setting>? items;
    private readonly OrderedDictionary<string, Setting>? entries;
    private readonly HashSet<string> asked = [];

    private Setting(
        string name,
        Origin origin,
        string? text,
        IReadOnlyList<Setting>? items,
        OrderedDictionary<string, Setting>? entries
    ) => (this.name, Origin, this.text, this.items, this.entries) = (name, origin, text, items, entries);

    public Origin Origin { get; }

    public bool IsMap => entries is not null;

    public bool IsList => items is not null;

    /// <summary>The keys that a map's reader has looked for.</summary>
    internal IReadOnlySet<string> Asked => asked;

    private bool IsNull => text is null && items is null && entries is null;

    private OrderedDictionary<string, Setting> Map =>
        entries ?? throw Error($"'{name}' must be a set of 'key: value' lines.");

    public Setting this[string key] =>
        Find(key)
        ?? throw (
            Words.Nearest(key, Map.Keys.Except(asked)) is { } slip
                ? Map[slip].Error($"'{name}' needs '{key}', and has '{slip}'. Did you mean '{key}'?")
                : Error($"'{name}' needs '{key}'. Add it.")
        );

    /// <param name="text">Null where the file has a key without a value.</param>
    public static Setting OfText(string name, Origin origin, string? text) => new(name, origin, text, null, null);

    public static Setting OfList(string name, Origin origin, IReadOnlyList<Setting> items) =>
        new(name, origin, null, items, null);

    public static Setting OfMap(string name, Origin origin, OrderedDictionary<string, Setting> entries) =>
        new(name, origin, null, null, entries);

    public Setting? Find(string key)
    {
        asked.Add(key);
        return Map.TryGetValue(key, out var value) && !value.IsNull ? value : null;
    }

    /// <summary>For a map whose keys are the author's own.</summary>
    public IEnumerable<KeyValuePair<string, Setting>> Entries()
    {
        asked.UnionWith(Map.Keys);
        return Map.Where(entry => !entry.Value.IsNull);
    }

    /// <summary>A single value counts as a list of one.</summary>
    public IReadOnlyList<Setting> Items() => items ?? (IsNull ? [] : [this]);

    public string Text() => text ?? throw Error($"'{name}' must be a single value.");

    /// <summary>Inclusive of both bounds. <c>7.5%</c> is 0.075, <c>20m</c> twenty million and <c>3bn</c> three billion.</summary>
    public double Number(double least = -1e15, double most = 1e15)
    {
        var written = Text();
        var (digits, scale) = written switch
        {
            [.. var number, '%'] => (number, 0.01m),
            [.. var number, 'm'] => (number, 1e6m),
            [.. var number, 'b', 'n'] => (number, 1e9m),
            _ => (written, 1m),
        };
        if (
            !decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed)
            || Math.Abs(parsed) > 1e18m
        )
        {
            throw Error($"'{name}' must be a number such as 0.6, 7.5% or 3bn, not '{written}'.");
        }

        var value = (double)(parsed * scale);
        return value >= least && value <= most
            ? value
            : throw Error($"'{name}' is {written}, and must be from {least.Plain()} to {most.Plain()}.");
    }

    public int Whole(int least, int most) =>
        Number(least, most) is var value && double.IsInteger(value)
            ? (int)value
            : throw Error($"'{name}' must be a whole number, not {Text()}.");

    public bool Flag() =>
        Text() switch
        {
            "true" or "yes" => true,
            "false" or "no" => false,
            var other => throw Error($"'{name}' must be true or false, not '{other}'."),
        };

    public T Choice<T>()
        where T : struct, Enum =>
        Names.Parse<T>(Text())
        ?? throw Error(
            $"'{name}' must be one of {string.Join(", ", Names.All<T>())}, not '{Text()}'.{Words.Suggestion(Text(), Names.All<T>())}"
        );

    public RefusalException Error(string cause) => new($"{Origin}: {cause}");

    /// <summary>This file laid over the one it extends: maps merge key by key, anything else replaces, and an empty value removes.</summary>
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

    public void RejectUnknownKeys()
    {
        if (UnknownKeys().ToList() is { Count: > 0 } problems)
        {
            throw new RefusalException(problems);
        }
    }

    internal DateOnly Date() =>
        DateOnly.TryParseExact(Text(), "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        && date.Year is >= TradingCalendar.FirstYear and <= TradingCalendar.LastYear
            ? date
            : throw Error($"'{name}' must be a date such as 2018-01-02, not '{Text()}'.");

    internal IReadOnlyList<string> Texts() => [.. Items().Select(item => item.Text())];

    /// <summary>The part of the rule book's text that this map implements, as it is cited: "§5.3", "Appendix B".</summary>
    internal string Section() =>
        this["section"].Text() is var section && section is [>= '0' and <= '9', ..] ? $"§{section}" : section;

    private IEnumerable<string> UnknownKeys() =>
        entries is null
            ? (items ?? []).SelectMany(item => item.UnknownKeys())
            : entries.SelectMany(entry =>
                asked.Contains(entry.Key)
                    ? entry.Value.UnknownKeys()
                    :
                    [
                        $"{entry.Value.Origin}: '{name}' has no setting '{entry.Key}'."
                            + (
                                Words.Suggestion(entry.Key, asked) is { Length: > 0 } hint
                                    ? hint
                                    : $" It takes {string.Join(", ", asked.Order())}."
                            ),
                    ]
            );
}
