using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>Collects securities' exposures to the factors of a delivered model from their fields.</summary>
internal sealed class FactorExposures(ReviewScope scope, IReadOnlyList<Security> securities, CovarianceMatrix matrix)
{
    /// <summary>Among z-scores, an exposure this many usual distances from the median is about 11.</summary>
    private const double MostUsualDistances = 10;

    private readonly ILookup<string, string> factorsByKey = matrix.Factors.ToLookup(Key);

    /// <summary>What gives the exposures to each factor, in the words of a refusal.</summary>
    private readonly Dictionary<string, string> sources = [];

    /// <summary>The exposures to each factor that is used, in the order of the securities.</summary>
    public SortedDictionary<string, double[]> ByFactor { get; } = new(StringComparer.Ordinal);

    /// <summary>Gives every security an exposure of 1 to a factor.</summary>
    public void AddMarket(string name) => Array.Fill(Column(name, source: "'market'", whose: "'market' names"), 1);

    /// <summary>Takes a field's numbers as the exposures to the factor of the same name.</summary>
    public void AddNumbers(Field field)
    {
        var column = Column(field.Name, $"'{field.Name}' under 'exposures'", whose: "'exposures' names");
        foreach (var (row, security) in securities.Index())
        {
            column[row] = scope.Number(field, security);
        }

        WarnOfOutliers(field, column);
    }

    /// <summary>Gives each security an exposure of 1 to the factor that its value of a field names.</summary>
    public void AddGroups(Field field)
    {
        var source = $"'{field.Name}' under 'groups'";
        foreach (var (row, security) in securities.Index())
        {
            Column(scope.Label(field, security), source, whose: $"is the {field.Label} of {security.Id}")[row] = 1;
        }
    }

    /// <summary>The form in which names are compared, so that the field book_to_price finds "Book-to-Price".</summary>
    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>A field in which most securities have the same value has no usual distance, and is let be.</summary>
    private void WarnOfOutliers(Field field, double[] exposures)
    {
        var median = Quantiles.Median(exposures);
        var distances = Array.ConvertAll(exposures, exposure => Math.Abs(exposure - median));
        if (Quantiles.Median(distances) == 0)
        {
            return;
        }

        var most = MostUsualDistances * Quantiles.UpperQuartile(distances);
        foreach (var security in securities.Where((_, row) => distances[row] > most))
        {
            scope.Warn($"the risk model uses an exposure to {field.Label} far from all others; check it", security);
        }
    }

    /// <summary>The exposures to the factor of that name.</summary>
    /// <param name="whose">Says where the name comes from. It follows "which".</param>
    private double[] Column(string name, string source, string whose)
    {
        var factor = FactorNamed(name, whose);
        if (sources.TryAdd(factor, source))
        {
            ByFactor[factor] = new double[securities.Count];
        }
        else if (sources[factor] != source)
        {
            throw scope.Refusal(
                $"the factor {factor} of {matrix.Name} gets exposures from both {sources[factor]} and {source}. "
                    + "Keep one, or give the factors different names."
            );
        }

        return ByFactor[factor];
    }

    private string FactorNamed(string name, string whose) =>
        factorsByKey[Key(name)].ToList() switch
        {
            [var only] => only,
            [] => throw scope.Refusal(
                $"{matrix.Name} has no factor '{name}', which {whose}. "
                    + $"Add its covariances, or correct the name.{Words.Suggestion(name, matrix.Factors)}"
            ),
            var several => throw scope.Refusal(
                $"'{name}' can mean several factors of {matrix.Name}: {Words.Some(several)}. "
                    + "Give them names that differ in a letter or a digit."
            ),
        };
}
