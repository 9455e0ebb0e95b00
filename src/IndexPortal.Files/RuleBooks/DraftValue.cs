using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

/// <summary>A text, list or map of a draft while a form edits it. Each edit gives a new one.</summary>
public sealed record DraftValue
{
    private DraftValue() { }

    public static DraftValue EmptyMap { get; } = new() { IsMap = true };

    /// <summary>The text as it was typed. It is empty for a list or a map.</summary>
    public string Text { get; private init; } = "";

    public bool IsMap { get; private init; }

    /// <summary>A map's keys and values. While names are being typed, two can be the same.</summary>
    public IReadOnlyList<KeyValuePair<string, DraftValue>> Entries { get; private init; } = [];

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<DraftValue> Items => List ?? [this];

    internal IReadOnlyList<DraftValue>? List { get; private init; }

    /// <summary>The place that an item has in the draft's text, so that its comments follow it. Null if new.</summary>
    internal int? Place { get; private init; }

    /// <summary>The value of a key. Null if it is not given.</summary>
    public DraftValue? this[string key] => Entries.FirstOrDefault(entry => entry.Key == key).Value;

    public static DraftValue OfText(string text) => new() { Text = text };

    public static DraftValue OfList(IEnumerable<DraftValue> items) => new() { List = [.. items] };

    /// <summary>The map with a key set, in its old place if it had one.</summary>
    /// <param name="value">Null removes the key.</param>
    public DraftValue With(string key, DraftValue? value)
    {
        if (value is null)
        {
            return WithEntries(Entries.Where(entry => entry.Key != key));
        }

        var changed = KeyValuePair.Create(key, value);
        return WithEntries(
            this[key] is null ? Entries.Append(changed) : Entries.Select(entry => entry.Key == key ? changed : entry)
        );
    }

    /// <summary>The map with a key set to a text. A blank one removes the key.</summary>
    public DraftValue WithText(string key, string? text) =>
        With(key, string.IsNullOrWhiteSpace(text) ? null : OfText(text));

    public DraftValue WithEntries(IEnumerable<KeyValuePair<string, DraftValue>> entries) =>
        EmptyMap with
        {
            Entries = [.. entries],
            Place = Place,
        };

    /// <summary>The list with other items. A single value stays single while there is one item.</summary>
    public DraftValue WithItems(IReadOnlyList<DraftValue> items) =>
        List is null && items.Count == 1 ? items[0] : OfList(items);

    /// <summary>The list with one item in the place of another.</summary>
    public DraftValue WithItem(int index, DraftValue item) =>
        WithItems([.. Items.Take(index), item with { Place = Items[index].Place }, .. Items.Skip(index + 1)]);

    public DraftValue Inserting(int index, DraftValue item) =>
        OfList([.. Items.Take(index), item with { Place = null }, .. Items.Skip(index)]);

    public DraftValue Removing(int index) => OfList([.. Items.Take(index), .. Items.Skip(index + 1)]);

    /// <summary>The list with an item and the one after it swapped.</summary>
    public DraftValue MovingDown(int index) =>
        OfList([.. Items.Take(index), Items[index + 1], Items[index], .. Items.Skip(index + 2)]);

    internal static DraftValue Of(Setting setting)
    {
        if (setting.IsMap)
        {
            return EmptyMap.WithEntries(
                setting.Entries().Select(pair => KeyValuePair.Create(pair.Key, Of(pair.Value)))
            );
        }

        if (setting.IsList)
        {
            return OfList(setting.Items().Select((item, index) => Of(item) with { Place = index }));
        }

        return OfText(setting.Items().Count == 0 ? "" : setting.Text());
    }

    /// <summary>Whether two values read the same. The order of a map's keys makes no difference.</summary>
    internal bool IsSameAs(DraftValue? other)
    {
        if (other is null || IsMap != other.IsMap || List?.Count != other.List?.Count)
        {
            return false;
        }

        if (List is not null)
        {
            return List.Zip(other.Items).All(pair => pair.First.IsSameAs(pair.Second));
        }

        return Text.Trim() == other.Text.Trim()
            && Entries.Count == other.Entries.Count
            && Entries.All(entry => entry.Value.IsSameAs(other[entry.Key]));
    }

    /// <exception cref="RefusalException">If a map has a name twice, or a blank one.</exception>
    internal Setting ToSetting()
    {
        if (List is not null)
        {
            return Setting.OfList("", origin: default, [.. List.Select(item => item.ToSetting())]);
        }

        if (!IsMap)
        {
            return Setting.OfText("", origin: default, Text.Trim());
        }

        var entries = new OrderedDictionary<string, Setting>();
        foreach (var (key, value) in Entries)
        {
            if (key.Length == 0)
            {
                throw new RefusalException("A row has no name. Give it one, or remove it.");
            }

            if (!entries.TryAdd(key, value.ToSetting()))
            {
                throw new RefusalException($"'{key}' is given twice. Keep one.");
            }
        }

        return Setting.OfMap("", origin: default, entries);
    }
}
