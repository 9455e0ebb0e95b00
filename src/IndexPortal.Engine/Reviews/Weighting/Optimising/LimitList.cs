using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>Reads the <c>limits</c> of an <c>optimise</c> step, and refuses those that do not go together.</summary>
internal sealed class LimitList
{
    /// <summary>More limits than this are a mistake, and each costs a solution of its own in the report.</summary>
    private const int MostEntries = 200;

    private readonly List<Limit> limits = [];

    public LimitList(StepSetting step)
    {
        var entries = step.Find("limits")?.Items() ?? [];
        if (entries.Count > MostEntries)
        {
            throw step["limits"].Error($"'limits' can have {MostEntries} entries. Use 'each_group' for many groups.");
        }

        foreach (var (index, entry) in entries.Index())
        {
            var section = entry.Find("section") is null ? step.Setting.Section() : entry.Section();
            Read(step.Within(entry), section, number: index + 1);
        }

        if (Find(LimitKind.Carbon) is not null && (Path is null || Find(LimitKind.ClimateImpact) is null))
        {
            throw step["limits"]
                .Error(
                    "a 'carbon' limit makes this a climate index, which also needs a 'carbon_path' and a "
                        + "'climate_impact' limit. Add them, or write 'average' in place of 'carbon'."
                );
        }
    }

    /// <summary>The limits, in the rule book's order.</summary>
    public IReadOnlyList<Limit> All => limits;

    /// <summary>The carbon path. Null unless the step has climate targets.</summary>
    public CarbonPath? Path { get; private set; }

    private static Form[] FormsOf(LimitKind kind) =>
        kind switch
        {
            LimitKind.DaysToTrade or LimitKind.Turnover => [Form.AtMost],
            LimitKind.LeastWeight => [Form.AtLeast],
            LimitKind.Carbon => [Form.AtMostOfParent],
            LimitKind.ClimateImpact => [Form.AtLeastOfParent],
            _ => Enum.GetValues<Form>(),
        };

    private static bool IsOnlyOne(LimitKind kind) =>
        kind
            is LimitKind.LeastWeight
                or LimitKind.ClimateImpact
                or LimitKind.Carbon
                or LimitKind.CarbonPath
                or LimitKind.Turnover;

    private static Subject SubjectOf(LimitKind kind, StepSetting entry, int number) =>
        kind switch
        {
            LimitKind.EachStock or LimitKind.LeastWeight => new StockWeights(),
            LimitKind.DaysToTrade => new DaysToTrade(entry),
            LimitKind.EachGroup => new GroupWeights(entry),
            LimitKind.Group or LimitKind.ClimateImpact => new SetWeight(entry, number),
            LimitKind.Average => new WeightedAverage(entry),
            LimitKind.Ratio => new WeightedAverage(entry, divisor: entry.Field("to")),
            LimitKind.Carbon => new WeightedAverage(entry) { IsIntensity = true },
            _ => new OneWayTurnover(),
        };

    private static string ShortName(Limit limit)
    {
        var side = limit.Form.IsFloor() ? "floor" : "ceiling";
        return limit.Kind switch
        {
            LimitKind.LeastWeight => "least weight",
            LimitKind.ClimateImpact => "high climate impact",
            _ => $"{(limit.Form == Form.Within ? "band" : side)} on {limit.Subject.Noun}",
        };
    }

    private Limit? Find(LimitKind kind) => limits.Find(limit => limit.Kind == kind);

    private void Read(StepSetting entry, string section, int number)
    {
        var kind = entry["limit"].Choice<LimitKind>();
        var name = entry.Find("name")?.Text();
        if (IsOnlyOne(kind) && Find(kind) is not null)
        {
            throw entry.Setting.Error($"'{kind.Name()}' is given twice, and a step can have one. Remove the other.");
        }

        if (kind == LimitKind.CarbonPath)
        {
            ReadPath(entry, section, name);
            return;
        }

        var subject = SubjectOf(kind, entry, number);
        var given = Array.FindAll(FormsOf(kind), form => entry.Find(form.Name()) is not null);
        if (given.Length == 0)
        {
            var keys = string.Join(", ", FormsOf(kind).Select(form => form.Name()));
            throw entry.Setting.Error($"the limit '{kind.Name()}' needs a figure. It takes {keys}.");
        }

        foreach (var form in given)
        {
            Add(new Limit(kind, section, subject, form, Figure: null), entry[form.Name()], name);
        }
    }

    private void Add(Limit blank, Setting stated, string? name)
    {
        var figure = blank.Read(stated);
        var limit = blank with { Figure = figure, Name = name ?? ShortName(blank), Text = blank.InWords(figure) };
        if (limits.Exists(earlier => earlier.Text == limit.Text && earlier.Figure == figure))
        {
            throw stated.Error($"this limit is given twice: {limit.Text}. Remove one of them.");
        }

        limits.Add(limit);
    }

    private void ReadPath(StepSetting entry, string section, string? name)
    {
        var carbon = Find(LimitKind.Carbon)
            ?? throw entry.Setting.Error("'carbon_path' must come after the 'carbon' limit, whose field it reads.");
        Path = new CarbonPath(entry);
        limits.Add(
            new Limit(LimitKind.CarbonPath, section, carbon.Subject, Form.AtMost, Figure: null)
            {
                Name = name ?? "carbon path",
                Text = $"{carbon.Subject.Measure} {Path.Description}",
            }
        );
    }
}
