using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <param name="Topic">A section of the rule book, or what the line is about.</param>
public sealed record RuleLine(string Topic, string Text);

public sealed record ReviewOutline(
    string Name,
    string Section,
    IReadOnlyList<RuleLine> Dates,
    IReadOnlyList<RuleLine> Selection,
    IReadOnlyList<RuleLine> Weighting
);

/// <summary>A rule book in plain words, from the very settings and steps that the engine runs.</summary>
/// <param name="root">The settings that the rules were read from.</param>
public sealed class Outline(RuleBook rules, Setting root)
{
    private static readonly (string Key, string Name)[] DateNames =
    [
        ("cut_off", "Cut-off"),
        ("announcement", "Selection announced"),
        ("pricing", "Shares fixed"),
        ("composition_announcement", "Composition announced"),
        ("effective", "Effective after the close"),
    ];

    public IReadOnlyList<ReviewOutline> Reviews { get; } =
    [
        .. rules.Reviews.Select(review => new ReviewOutline(
            review.Name,
            review.Section,
            [
                .. DateNames
                    .Select(date =>
                        root["reviews"][review.Kind].Find("dates")?.Find(date.Key) is { } rule
                            ? new RuleLine(date.Name, DateInWords(rule.Text()))
                            : null
                    )
                    .OfType<RuleLine>(),
            ],
            [.. review.Selection.Select(step => new RuleLine(step.Section, step.Description))],
            [.. review.Weighting.Select(step => new RuleLine(step.Section, step.Description))]
        )),
    ];

    public IReadOnlyList<RuleLine> Series { get; } =
    [.. rules.Series.Select(series => new RuleLine(series.Code, Describe(series)))];

    public IReadOnlyList<RuleLine> Formulas { get; } =
    [.. root.Find("fields")?.Entries().Where(entry => entry.Value.Find("formula") is not null).Select(Formula) ?? []];

    public IReadOnlyList<RuleLine> Actions { get; } = [.. ActionsOf(rules)];

    /// <summary>Frequency, hours, opening and closing.</summary>
    public IReadOnlyList<RuleLine> Publication { get; } = [.. PublicationOutline.Of(rules)];

    public IReadOnlyList<RuleLine> FreeFloat { get; } =
    [.. rules.FreeFloat.Describe().Select(line => new RuleLine(line.Key, line.Value))];

    /// <summary>Empty if the file has no definition of its own.</summary>
    public string FreeFloatSection { get; } = rules.FreeFloat.Section;

    /// <summary>0…1 by country, where the rule book has its own table.</summary>
    public IReadOnlyDictionary<string, double> Withholding { get; } =
        root.Find("returns")
            ?.Find("withholding")
            ?.Entries()
            .ToDictionary(entry => entry.Key, entry => entry.Value.Number())
        ?? [];

    public ClimateTargets? Climate { get; } = ClimateTargets.Of(root);

    private Dictionary<string, string> Labels { get; } =
        (
            from pair in (root.Find("fields")?.Entries() ?? []).Concat(AlignedFields(root))
            where pair.Value.Find("label") is not null
            select pair
        )
            .DistinctBy(pair => pair.Key)
            .ToDictionary(pair => pair.Key, pair => pair.Value["label"].Text());

    private HashSet<string> MarketFields { get; } =
    [
        SecurityRow.Country,
        SecurityRow.Domicile,
        SecurityRow.Incorporation,
        SecurityRow.Industry,
        .. BuiltInFields.All.Select(builtIn => builtIn.Name),
        .. AlignedFields(root).Select(pair => pair.Key),
        .. root.Find("fields")
            ?.Entries()
            .Where(entry => entry.Value.Find("measure") is not null)
            .Select(entry => entry.Key)
            ?? [],
    ];

    public string Label(string field) => Labels.GetValueOrDefault(field) ?? field.Replace('_', ' ');

    /// <summary>Worked out from prices, shares, volumes and reference data alone, so that no research can be read from it.</summary>
    public bool IsMarketField(string field) => MarketFields.Contains(field);

    /// <summary>The capitalisations that selection steps scale and name.</summary>
    private static IEnumerable<KeyValuePair<string, Setting>> AlignedFields(Setting root) =>
        root["reviews"]
            .Entries()
            .SelectMany(review => review.Value["selection"].Items())
            .Where(step => step["step"].Text() == "align")
            .Select(step => KeyValuePair.Create(step["as"].Text(), step));

    private static string DateInWords(string rule) =>
        rule == "cut_off" ? "on the cut-off date"
        : rule == "effective" ? "on the effective date"
        : rule.Replace("before effective", "before the effective date", StringComparison.Ordinal);

    private static RuleLine Formula(KeyValuePair<string, Setting> field) =>
        new(
            field.Value.Find("label")?.Text() ?? field.Key.Replace('_', ' '),
            string.Concat([
                field.Value["formula"].Text(),
                .. field
                    .Value.Find("cases")
                    ?.Items()
                    .Select(item => $"; where {Terms(item["when"])}: {item["formula"].Text()}")
                    ?? [],
            ])
        );

    private static string Terms(Setting when) =>
        string.Join(
            ' ',
            when.Entries()
                .Select(entry =>
                    (entry.Key == "field" ? "" : entry.Key.Replace('_', ' ') + " ")
                    + string.Join(" or ", entry.Value.Items().Select(item => item.IsMap ? Terms(item) : item.Text()))
                )
        );

    private static string Describe(SeriesRules series) =>
        series.Kind switch
        {
            SeriesKind.Price => "The value of the constituents over the divisor. Ordinary dividends are not reinvested",
            SeriesKind.Net =>
                "Ordinary dividends are reinvested on their ex-date, less the withholding tax of the company's country of incorporation",
            SeriesKind.Gross => "Ordinary dividends are reinvested in full on their ex-date",
            SeriesKind.Decrement => $"{series.Underlying?.Code} less {series.Decrement}, accrued by calendar day",
            _ => $"{series.Underlying?.Code} with its foreign currencies sold one month forward",
        };

    private static IEnumerable<RuleLine> ActionsOf(RuleBook rules)
    {
        var policy = rules.Actions;
        yield return Line(
            ActionType.Split,
            policy.FixedShares
                ? "A split changes the price and the divisor; the shares held stay"
                : "A split changes shares and price in proportion; the divisor stays"
        );
        yield return Line(
            ActionType.SpecialDividend,
            "A special dividend lowers the price, and the divisor keeps the level unchanged"
        );
        yield return Line(
            ActionType.Scrip,
            policy.ScripIsBonus ? "A scrip dividend counts as a bonus issue" : "A scrip dividend counts as a dividend"
        );
        yield return Line(
            ActionType.Rights,
            "A rights issue below the market price lowers the price by the value of the right"
                + (
                    !policy.RightsAddShares
                        ? "; the new shares are not taken up"
                        : $"; the new shares are added{(policy.RightsOnlyFungible ? " if they are fungible" : "")}{(policy.RightsBelowRatio is { } ratio ? $", for issues of under {ratio.Plain()} new shares to each old one" : "")}"
                )
        );
        yield return Line(
            ActionType.Tender,
            policy.TenderPremium is { } premium
                ? $"A tender offer is adjusted for if its premium is above {premium.Percent()}"
                : "A tender offer is not adjusted for"
        );
        var afterFirstClose = policy.SpinOffAdmission.Terms is { } terms ? $"stays if it is {terms}" : "leaves";
        var parentTest = policy.TestsParent
            ? "; the parent is put to the same test, and leaves on the eve if neither can stay"
            : "";
        yield return Line(
            ActionType.SpinOff,
            $"A spun-off company enters at no value, and after its first close {afterFirstClose}{parentTest}"
        );
        yield return Line(ActionType.Bid, policy.Bids.Description);
        yield return Line(
            ActionType.Removal,
            $"A delisted constituent leaves at the price given, or else at its last{(policy.SuspendedLeaveAtZero ? "; a suspended one without a given price leaves at zero" : "")}"
        );
        if (policy.ShareUpdates is { } updates)
        {
            yield return new RuleLine(updates.Section, updates.Description);
        }

        if (policy.SuspensionDeadline is { } deadline)
        {
            yield return Line(
                ActionType.Suspension,
                $"A suspended constituent keeps its last price, and whether it stays is decided within {deadline}"
            );
        }

        if (policy.RatingExit is { } exit)
        {
            yield return new RuleLine(
                exit.Section,
                $"A constituent whose {exit.Field.Replace('_', ' ')} becomes {exit.Rating} is out {Words.Count(exit.OutAfter, "trading day")} later"
            );
        }

        RuleLine Line(ActionType type, string text) => new(policy.SectionOf(type), text);
    }
}
