using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

/// <summary>A rule book as one text that stands alone, which is how the studio holds it.</summary>
public static class RuleBookDraft
{
    /// <summary>The name by which messages cite a draft.</summary>
    internal const string Name = "The draft";

    /// <summary>The keys that a copy leaves out: whose index it is, and what was published about it.</summary>
    private static readonly string[] IdentityKeys =
    [
        "owner",
        "version",
        "family",
        "objective",
        "disclosures",
        "isin",
        "bloomberg",
        "reuters",
        "published_since",
    ];

    /// <summary>The smallest rule book that runs. It takes the largest companies by free float value.</summary>
    public static RuleBookFile Blank { get; } =
        new([
            new RuleBookText(
                Name,
                """
                id: blank
                name: Blank
                currency: EUR
                calendar: euronext
                base_value: 1000
                series:
                  - {code: BLANK, name: Blank, kind: price}
                reviews:
                  annual:
                    name: Annual review
                    section: Reviews
                    dates:
                      cut_off: last trading day of May
                      pricing: 2 trading days before effective
                      composition_announcement: 2 trading days before effective
                      effective: third Friday of June
                    selection:
                      - {step: candidates, section: Universe}
                      - {step: take, section: Selection, count: 50, by: ffmc}
                    weighting:
                      - {step: weigh, section: Weighting, by: ffmc}
                      - {step: shares_from_weights, section: Weighting, notional: 1bn, whole_shares: false}
                corporate_actions:
                  section: Events
                """
            ),
        ]);

    /// <summary>
    /// Takes a draft's text as a rule book. A draft cannot use 'extends', so it never reads a file on the server.
    /// </summary>
    public static RuleBookFile File(string yaml)
    {
        if (Parse(yaml).Find(RuleBookFile.ExtendsKey) is { } parent)
        {
            throw parent.Error(
                "a draft holds all of its rules, so it cannot extend a file. Start a draft from that rule book instead."
            );
        }

        return new RuleBookFile([new RuleBookText(Name, yaml)]);
    }

    /// <summary>A rule book and all that it extends as one text. A single file stays as it was written.</summary>
    public static string Whole(RuleBookFile file) =>
        file.Texts.Count == 1
            ? file.Texts[0].Yaml
            : YamlText.Document(Without(file.Merged(), [RuleBookFile.ExtendsKey]));

    /// <summary>The text of the same rules for an index of its own.</summary>
    /// <param name="code">The start of each series' code. A letter for the kind of series follows it.</param>
    public static string Copy(RuleBookFile file, string id, string name, string code)
    {
        var original = Without(file.Merged(), [RuleBookFile.ExtendsKey, .. IdentityKeys]);
        var series = file.Read().Series;
        var newCodes = NewCodes(series, code);
        var newSeries = original["series"]
            .Items()
            .Zip(series, (item, rules) => CopySeries(item, rules, name, newCodes));

        var changes = new OrderedDictionary<string, Setting>
        {
            ["id"] = Setting.OfText("id", original.Origin, id),
            ["name"] = Setting.OfText("name", original.Origin, name),
            ["series"] = Setting.OfList("series", original.Origin, [.. newSeries]),
        };
        return YamlText.Document(Setting.OfMap(Name, original.Origin, changes).Over(original));
    }

    internal static Setting Parse(string yaml) => YamlSettings.Parse(yaml, Name, "the rule book");

    /// <summary>The new code for each old one. A second series of the same kind gets a 2 as well, and so on.</summary>
    private static Dictionary<string, string> NewCodes(IEnumerable<SeriesRules> allSeries, string code)
    {
        var newCodes = new Dictionary<string, string>();
        foreach (var kind in allSeries.GroupBy(series => series.Kind))
        {
            var first = code + kind.Key.ToString()[0];
            foreach (var (index, series) in kind.Index())
            {
                newCodes.Add(series.Code, index == 0 ? first : $"{first}{index + 1}");
            }
        }

        return newCodes;
    }

    private static Setting CopySeries(
        Setting item,
        SeriesRules series,
        string name,
        Dictionary<string, string> newCodes
    )
    {
        var underlying = item.Find("of") is { } oldCode ? newCodes[oldCode.Text()] : null;
        var currency = item.Find("currency") is null ? "" : $" {series.Currency}";
        var changes = new OrderedDictionary<string, Setting>
        {
            ["code"] = Setting.OfText("code", item.Origin, newCodes[series.Code]),
            ["name"] = Setting.OfText("name", item.Origin, name + NameSuffix(series) + currency),
            ["of"] = Setting.OfText("of", item.Origin, underlying),
        };
        return Setting.OfMap(Name, item.Origin, changes).Over(Without(item, IdentityKeys));
    }

    private static string NameSuffix(SeriesRules series) =>
        series.Kind switch
        {
            SeriesKind.Price => "",
            SeriesKind.Net => " NR",
            SeriesKind.Gross => " GR",
            SeriesKind.ExcessReturn => " ER",
            SeriesKind.Leveraged => FormattableString.Invariant($" {series.Factor}x"),
            _ => $" {series.Kind}",
        };

    private static Setting Without(Setting map, string[] keys)
    {
        var kept = map.Entries().Where(entry => !keys.Contains(entry.Key));
        return Setting.OfMap(Name, map.Origin, new OrderedDictionary<string, Setting>(kept));
    }
}
