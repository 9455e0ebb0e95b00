using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

/// <summary>A rule book as one text that stands alone, which is how the studio holds it.</summary>
public static class RuleBookDraft
{
    private const string Name = "The draft";

    /// <summary>Whose index it is, and what was published about it, do not carry over to a copy.</summary>
    private static readonly string[] Identity =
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

    /// <summary>The least that runs: the largest companies, by free float capitalisation.</summary>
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

    /// <summary>A draft never reads a file of the server's.</summary>
    public static RuleBookFile File(string yaml) =>
        Parse(yaml).Find("extends") is { } parent
            ? throw parent.Error(
                "a draft holds all of its rules, so it cannot extend a file. Start a draft from that rule book instead."
            )
            : new RuleBookFile([new RuleBookText(Name, yaml)]);

    /// <summary>A single file stays as it was written, with its comments.</summary>
    public static string Whole(RuleBookFile file) =>
        file.Texts is [var only] ? only.Yaml : YamlText.Document(Without(file.Merged(), ["extends"]));

    /// <summary>The same rules for an index of its own. Each series' code is the given one and a letter for its kind.</summary>
    public static string Copy(RuleBookFile file, string id, string name, string code)
    {
        var (root, series) = (Without(file.Merged(), ["extends", .. Identity]), file.Read().Series);
        var codes = series
            .GroupBy(own => own.Kind)
            .SelectMany(kind =>
                kind.Select(
                    (own, index) => (own.Code, $"{code}{own.Kind.ToString()[0]}{(index > 0 ? index + 1 : null)}")
                )
            )
            .ToDictionary();
        var renamed = root["series"]
            .Items()
            .Zip(series, (item, own) =>
                Texts(
                        item,
                        ("code", codes[own.Code]),
                        ("name", name + Suffix(own.Kind)),
                        ("of", item.Find("of") is { } of ? codes[of.Text()] : null)
                    )
                    .Over(Without(item, Identity))
            );
        return YamlText.Document(
            Setting
                .OfMap(Name, root.Origin, new() { ["series"] = Setting.OfList("series", root.Origin, [.. renamed]) })
                .Over(Texts(root, ("id", id), ("name", name)).Over(root))
        );
    }

    internal static Setting Parse(string yaml) => YamlSettings.Parse(yaml, Name, "the rule book");

    private static string Suffix(SeriesKind kind) =>
        kind switch
        {
            SeriesKind.Price => "",
            SeriesKind.Net => " NR",
            SeriesKind.Gross => " GR",
            _ => $" {kind}",
        };

    private static Setting Without(Setting map, string[] keys) =>
        Setting.OfMap(Name, map.Origin, new(map.Entries().Where(entry => !keys.Contains(entry.Key))));

    private static Setting Texts(Setting near, params (string Key, string? Text)[] entries) =>
        Setting.OfMap(
            Name,
            near.Origin,
            new(
                entries.Select(entry =>
                    KeyValuePair.Create(entry.Key, Setting.OfText(entry.Key, near.Origin, entry.Text))
                )
            )
        );
}
