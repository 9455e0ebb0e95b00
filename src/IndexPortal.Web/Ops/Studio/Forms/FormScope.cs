using System.Globalization;
using IndexPortal.Engine.Analytics.Drafts;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.RuleBooks.Forms;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Ops.Studio.Forms;

/// <summary>One entry of a picker.</summary>
public sealed record PickOption(string Value, string Text);

/// <summary>What the pickers of one form can offer, and the units of its numbers.</summary>
public sealed record FormScope
{
    private static readonly string[] LimitsOnWeights =
    [
        "each_stock",
        "least_weight",
        "each_group",
        "group",
        "climate_impact",
        "turnover",
    ];

    /// <summary>The fields among the companies that reach the step. Empty while there is no data.</summary>
    public IReadOnlyList<FieldFacts> Fields { get; init; } = [];

    public MarketNames? Names { get; init; }

    /// <summary>The step whose fields and earlier universes are in force.</summary>
    public DraftStep? Step { get; init; }

    /// <summary>The codes of the series above the one that is edited.</summary>
    public IReadOnlyList<string> Series { get; init; } = [];

    /// <summary>The names that the edited step gives its limits.</summary>
    public IReadOnlyList<string> Limits { get; init; } = [];

    public FieldFacts? FieldOf(DraftValue map, string key) =>
        Fields.FirstOrDefault(field => field.Name == map[key]?.Text);

    /// <summary>What a key can be picked from. Empty if it has to be typed.</summary>
    /// <param name="map">The map that has the key.</param>
    public IReadOnlyList<PickOption> OptionsFor(FormKey key, DraftValue map) =>
        key.Words.Holds switch
        {
            Holds.Field => FieldOptions(key.Words.Also),
            Holds.FieldValue or Holds.Order => ValuesFor(key, map),
            Holds.Index => AsWritten(Names?.Indices),
            Holds.Universe => AsWritten(Step?.Universes),
            Holds.Series => AsWritten(Series),
            Holds.Currency => AsWritten(Names?.Currencies),
            Holds.InterestRate => AsWritten(Names?.InterestRates),
            Holds.RiskModel => AsWritten(Names?.RiskModels),
            Holds.LimitName => AsWritten(Limits),
            Holds.Month => AsWritten(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames.Where(name => name != "")),
            _ => [.. key.Shape.Choices.Select(choice => new PickOption(choice, FormWords.Choice(choice)))],
        };

    /// <summary>The values of the field that a key refers to, each with its number of companies.</summary>
    public IReadOnlyList<PickOption> ValuesFor(FormKey key, DraftValue map)
    {
        var values = FieldOf(map, key.Words.FieldKey)?.Values ?? [];
        return [.. values.Select(pair => new PickOption(pair.Key, $"{pair.Key} ({Show.Number(pair.Value, 0)})"))];
    }

    /// <summary>The unit in which a key's number is typed.</summary>
    public TypedUnit UnitFor(FormKey key, DraftValue map)
    {
        var limit = map["limit"]?.Text;
        return key.Words.Holds switch
        {
            Holds.Percent => TypedUnit.Fraction,
            Holds.LimitFigure when LimitsOnWeights.Contains(limit) => TypedUnit.Fraction,
            Holds.LimitFigure when limit == "days_to_trade" => new TypedUnit("days"),
            Holds.LimitFigure when limit == "ratio" => new TypedUnit(Symbol: null),
            Holds.LimitFigure or Holds.FieldFigure => TypedUnit.Of(UnitOf(map[key.Words.FieldKey]?.Text)),
            _ => new TypedUnit(key.Words.Unit),
        };
    }

    private static List<PickOption> AsWritten(IEnumerable<string>? names) =>
        [.. (names ?? []).Distinct().Select(name => new PickOption(name, name))];

    private string? UnitOf(string? field) => field is null ? null : Step?.UnitOf(field);

    private List<PickOption> FieldOptions(string? also)
    {
        var options = Fields.Select(field => new PickOption(field.Name, Describe(field))).ToList();
        if (also is not null && options.Count > 0)
        {
            options.Insert(0, new PickOption(also, FormWords.Choice(also)));
        }

        return options;
    }

    /// <summary>Coverage is rounded down, so that 100% means every company.</summary>
    private string Describe(FieldFacts field)
    {
        var kind = field.IsNumber ? TypedUnit.Of(UnitOf(field.Name)).Symbol ?? "number" : "text";
        var coverage = Math.Floor(Show.InPercent(field.Coverage));
        return $"{Show.Sentence(field.Label)} · {kind} · {Show.Number(coverage, 0)}% covered";
    }
}
