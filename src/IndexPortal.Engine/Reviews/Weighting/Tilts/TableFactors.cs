using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>Factors that the rule book lists, for categories or for bands of a number.</summary>
internal sealed class TableFactors : Factors
{
    private const double LeastFactor = 0.0001;
    private const double MostFactor = 10_000;

    /// <summary>Null if the table has bands.</summary>
    private readonly OrderedDictionary<string, double>? categories;

    /// <summary>From the lowest up.</summary>
    private readonly List<Band> bands = [];

    public TableFactors(StepSetting setting, ScoreField score)
        : base(score)
    {
        var listed = setting.Find("categories");
        var banded = setting.Find("bands")?.Items() ?? [];
        var hasBands = banded.Count > 0;
        if (hasBands == (listed is not null))
        {
            throw setting["by"].Error("a table needs either 'categories' or 'bands'. Give one of them.");
        }

        categories = listed is null ? null : NamedNumbers.Read(listed, LeastFactor, MostFactor);
        foreach (var band in banded)
        {
            bands.Add(ReadBand(band));
        }
    }

    public override string Description
    {
        get
        {
            var rows = categories?.Select(category => $"{category.Value.Plain()} for {category.Key}")
                ?? bands.Select(band => $"{band.Factor.Plain()} {InWords(band)}");
            return $"a factor for {Label} ({string.Join(", ", rows)})";
        }
    }

    public override List<Factor> Of(List<Security> peers, Portfolio portfolio) =>
        peers.ConvertAll(security =>
            categories is null ? OfBand(security, portfolio) : OfCategory(categories, security, portfolio)
        );

    /// <summary>Only the first band may be without a start.</summary>
    private Band ReadBand(Setting band)
    {
        var start = bands.Count == 0 ? band.Find("at_least") : band["at_least"];
        var least = start is null ? double.NegativeInfinity : Figures.InUnitOf(Score.Field, start);
        if (bands.Count > 0 && least <= bands[^1].Least)
        {
            throw band.Error("each band's 'at_least' must be above the one before. List them from the lowest up.");
        }

        return new Band(least, band["factor"].Number(LeastFactor, MostFactor));
    }

    private string InWords(Band band) =>
        double.IsFinite(band.Least) ? $"from {Score.Field.Show(band.Least)}" : "for the lowest values";

    private Factor OfBand(Security security, Portfolio portfolio)
    {
        if (Score.Number(security, portfolio) is not { } value)
        {
            return Neutral(1);
        }

        var band = bands.FindLast(band => Decimals.AtLeast(value, band.Least))
            ?? throw portfolio.Refusal(
                $"{security.Id} has {Show(value)}, which is below the first band. "
                    + "Correct the value, or leave out the first band's 'at_least'."
            );
        return new Factor(band.Factor, $"{Show(value)} is in the band {InWords(band)}");
    }

    private Factor OfCategory(OrderedDictionary<string, double> factors, Security security, Portfolio portfolio)
    {
        if (Score.Label(security, portfolio) is not { } category)
        {
            return Neutral(1);
        }

        if (!factors.TryGetValue(category, out var factor))
        {
            throw portfolio.Refusal(
                $"{security.Id} has '{category}' for {Label}, and 'categories' names only "
                    + $"{Words.Some(factors.Keys)}. Correct the value, or give that category a factor."
            );
        }

        return new Factor(factor, $"its {Label} is {category}");
    }

    /// <summary>The numbers from a start, inclusive, up to the start of the next band.</summary>
    private sealed record Band(double Least, double Factor);
}
