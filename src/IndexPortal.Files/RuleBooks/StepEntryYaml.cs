using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

/// <summary>Converts between a step in a rule book and the values that a person types into the studio's form.</summary>
internal static class StepEntryYaml
{
    private const string StepKey = "step";

    public static StepEntry Read(Setting step)
    {
        var name = step[StepKey].Text();
        var values = step.Entries().Where(entry => entry.Key != StepKey);
        return new StepEntry(name, values.ToDictionary(entry => entry.Key, entry => AsTyped(entry.Value)));
    }

    /// <summary>A step as one line of YAML. Values that were left blank are left out.</summary>
    /// <param name="keys">The step's keys, which say whether a value is to be read as a list or a map.</param>
    public static string Line(StepEntry step, IReadOnlyList<ShapeKey> keys)
    {
        var entries = new OrderedDictionary<string, Setting>
        {
            [StepKey] = Setting.OfText(StepKey, origin: default, step.Step),
        };
        foreach (var (key, text) in step.Values.Where(pair => !string.IsNullOrWhiteSpace(pair.Value)))
        {
            var kind = keys.FirstOrDefault(known => known.Name == key)?.Shape.Kind;
            entries.Add(key, FromTyped(key, text.Trim(), kind));
        }

        return YamlText.Line(Setting.OfMap(StepKey, origin: default, entries));
    }

    private static string AsTyped(Setting value)
    {
        if (value.IsList && value.Items().All(IsTextWithoutComma))
        {
            return string.Join(", ", value.Items().Select(item => item.Text()));
        }

        return value.IsList || value.IsMap ? YamlText.Line(value) : value.Text();
    }

    private static bool IsTextWithoutComma(Setting item) => !item.IsMap && !item.IsList && !item.Text().Contains(',');

    private static Setting FromTyped(string key, string text, ShapeKind? kind)
    {
        var isTypedAsYaml = kind is ShapeKind.Map or ShapeKind.List && text[0] is '{' or '[';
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
