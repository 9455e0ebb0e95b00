using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

/// <summary>Converts between a step in a rule book and the texts of a <see cref="StepEntry"/>.</summary>
internal static class StepEntryYaml
{
    private const string StepKey = "step";

    /// <param name="known">The kinds of step, which say how a typed value will be read back.</param>
    public static StepEntry Read(Setting step, IReadOnlyList<StepShape> known)
    {
        if (!step.IsMap)
        {
            return new StepEntry("", new Dictionary<string, string>());
        }

        var name = step.Find(StepKey) is { } given ? AsTyped(given, ShapeKind.Text) : "";
        var keys = known.FirstOrDefault(shape => shape.Name == name)?.Keys ?? [];
        var values = step.Entries().Where(entry => entry.Key != StepKey);
        return new StepEntry(
            name,
            values.ToDictionary(entry => entry.Key, entry => AsTyped(entry.Value, KindOf(entry.Key, keys)))
        );
    }

    /// <summary>A step as a rule book has it. Values that were left blank are left out.</summary>
    /// <param name="keys">The step's keys, which say whether a value is to be read as a list or a map.</param>
    public static Setting Write(StepEntry step, IReadOnlyList<ShapeKey> keys)
    {
        var entries = new OrderedDictionary<string, Setting>
        {
            [StepKey] = Setting.OfText(StepKey, origin: default, step.Step),
        };
        foreach (var (key, text) in step.Values.Where(pair => !string.IsNullOrWhiteSpace(pair.Value)))
        {
            entries.Add(key, FromTyped(key, text.Trim(), KindOf(key, keys)));
        }

        return Setting.OfMap(StepKey, origin: default, entries);
    }

    private static ShapeKind? KindOf(string key, IReadOnlyList<ShapeKey> keys) =>
        keys.FirstOrDefault(known => known.Name == key)?.Shape.Kind;

    /// <summary>A list is shown with commas only if it reads back the same from them. Otherwise it is YAML.</summary>
    private static string AsTyped(Setting value, ShapeKind? kind)
    {
        if (value.IsMap)
        {
            return YamlText.Line(value);
        }

        if (!value.IsList && kind != ShapeKind.List)
        {
            return value.Text();
        }

        var items = value.Items();
        return items.Count > 0 && items.All(IsBareText)
            ? string.Join(", ", items.Select(item => item.Text()))
            : YamlText.Line(Setting.OfList(StepKey, origin: default, items));
    }

    private static bool IsBareText(Setting item)
    {
        if (item.IsMap || item.IsList || item.Items().Count == 0)
        {
            return false;
        }

        var text = item.Text();
        return text.Length > 0 && text == text.Trim() && !text.Any(letter => letter is ',' or '[' or '{' or '\n');
    }

    private static Setting FromTyped(string key, string text, ShapeKind? kind)
    {
        var isTypedAsYaml = kind is ShapeKind.Map or ShapeKind.List or ShapeKind.Dictionary && text[0] is '{' or '[';
        if (isTypedAsYaml)
        {
            return YamlSettings.Parse(text, file: $"'{key}'", what: "a value");
        }

        if (kind == ShapeKind.List && text.Contains(','))
        {
            var texts = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            var items = Array.ConvertAll(texts, item => Setting.OfText(key, origin: default, item));
            return Setting.OfList(key, origin: default, items);
        }

        return Setting.OfText(key, origin: default, text);
    }
}
