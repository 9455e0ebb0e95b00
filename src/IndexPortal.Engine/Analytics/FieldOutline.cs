using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>A rule book's fields in plain words. Each method takes the settings of the whole file.</summary>
internal static class FieldOutline
{
    /// <summary>One line for each field that is a formula, with its cases.</summary>
    public static List<RuleLine> Formulas(Setting root)
    {
        var lines = new List<RuleLine>();
        foreach (var (name, definition) in Defined(root))
        {
            if (definition.Find("formula") is { } formula)
            {
                var label = definition.Find("label")?.Text() ?? FieldBook.DefaultLabel(name);
                var cases = definition.Find("cases")?.Items() ?? [];
                lines.Add(new RuleLine(label, formula.Text() + string.Concat(cases.Select(CaseInWords))));
            }
        }

        return lines;
    }

    /// <summary>The labels that the file gives, by the field's name. Of two for one name, the first is kept.</summary>
    public static Dictionary<string, string> Labels(Setting root)
    {
        var labels = new Dictionary<string, string>();
        foreach (var (name, definition) in Defined(root).Concat(Aligned(root)))
        {
            if (definition.Find("label") is { } label)
            {
                labels.TryAdd(name, label.Text());
            }
        }

        return labels;
    }

    /// <summary>The names of the fields that need no research.</summary>
    public static HashSet<string> MarketFields(Setting root)
    {
        var measures = Defined(root).Where(entry => entry.Value.Find("measure") is not null);
        return
        [
            SecurityRow.Country,
            SecurityRow.Domicile,
            SecurityRow.Incorporation,
            SecurityRow.Industry,
            .. BuiltInFields.All.Select(builtIn => builtIn.Name),
            .. Aligned(root).Select(entry => entry.Key),
            .. measures.Select(entry => entry.Key),
        ];
    }

    /// <summary>The entries of the <c>fields</c> block.</summary>
    private static IEnumerable<KeyValuePair<string, Setting>> Defined(Setting root) =>
        root.Find("fields")?.Entries() ?? [];

    /// <summary>The fields that the selection step <c>align</c> defines, each with that step's settings.</summary>
    private static IEnumerable<KeyValuePair<string, Setting>> Aligned(Setting root)
    {
        var steps = root["reviews"].Entries().SelectMany(review => review.Value["selection"].Items());
        return steps
            .Where(step => step["step"].Text() == "align")
            .Select(step => KeyValuePair.Create(step["as"].Text(), step));
    }

    private static string CaseInWords(Setting item) => $"; where {TestInWords(item["when"])}: {item["formula"].Text()}";

    /// <summary>Writes <c>{field: country, is_not: [FR, DE]}</c> as "country is not FR or DE".</summary>
    private static string TestInWords(Setting test)
    {
        var parts = new List<string>();
        foreach (var (key, argument) in test.Entries())
        {
            var alternatives = argument.Items().Select(item => item.IsMap ? TestInWords(item) : item.Text());
            var values = string.Join(" or ", alternatives);
            parts.Add(key == "field" ? values : $"{key.Replace('_', ' ')} {values}");
        }

        return string.Join(' ', parts);
    }
}
