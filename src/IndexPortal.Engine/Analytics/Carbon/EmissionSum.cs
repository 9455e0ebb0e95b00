namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>One company's figure for its emissions. It is the same figure for as long as it does not change.</summary>
internal readonly record struct EmissionFigure(string Id, double Tonnes);

/// <summary>One term of an <see cref="EmissionSum"/>: a company's emissions times a factor.</summary>
internal readonly record struct EmissionTerm(EmissionFigure Figure, double Factor);

/// <summary>
/// A sum of companies' emissions, each times a factor. Every intensity is one, and so is every part of a split. It
/// keeps its terms, so that <see cref="PublishedSums"/> can tell what publishing it would give away.
/// </summary>
internal sealed class EmissionSum
{
    /// <summary>Factors have cancelled out if no more than this part of them is left.</summary>
    private const double Noise = 1e-12;

    /// <summary>Collects the terms of each figure, in the order in which the figures first come.</summary>
    public EmissionSum(IEnumerable<EmissionTerm> terms)
    {
        var collected = new List<EmissionTerm>();
        foreach (var factors in terms.GroupBy(term => term.Figure, term => term.Factor))
        {
            var factor = factors.Sum();
            if (Math.Abs(factor) > Noise * factors.Sum(Math.Abs))
            {
                collected.Add(new EmissionTerm(factors.Key, factor));
            }
        }

        Terms = collected;
    }

    public IReadOnlyList<EmissionTerm> Terms { get; }

    public double Value => Terms.Sum(term => term.Factor * term.Figure.Tonnes);

    /// <summary>The ids of the companies that have a term.</summary>
    public HashSet<string> Companies() => [.. Terms.Select(term => term.Figure.Id)];

    public static EmissionSum Total(IEnumerable<EmissionSum> sums) => new(sums.SelectMany(sum => sum.Terms));

    public EmissionSum Minus(EmissionSum other) => Total([this, other.Times(-1)]);

    public EmissionSum Times(double factor) => new(Terms.Select(term => term with { Factor = term.Factor * factor }));
}
