using IndexPortal.Engine.Market;
using IndexPortal.Engine.Optimisation;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>
/// The universe that an optimisation is measured against, weighted by free float market capitalisation on the cut-off
/// date, and the selected stocks. A stock's place in <see cref="Stocks"/> is its place in the solver's problem.
/// </summary>
internal sealed class ParentIndex
{
    private readonly Dictionary<Security, double> weights = [];

    public ParentIndex(Portfolio portfolio, string name)
    {
        Portfolio = portfolio;
        Name = name;
        Members = portfolio.Universe(name);
        Stocks = portfolio.Picks.ConvertAll(pick => pick.Security);
        var total = Members.Sum(portfolio.Ffmc);
        if (total <= 0)
        {
            throw portfolio.Refusal(
                $"the {name} has no free float market capitalisation, so it has no weights. Check its free floats."
            );
        }

        foreach (var member in Members)
        {
            weights[member] = portfolio.Ffmc(member) / total;
        }

        Weights = [.. Stocks.Select(WeightOf)];
        Companies = [.. Members.Union(Stocks).OrderBy(company => company.Key)];
    }

    public Portfolio Portfolio { get; }

    public string Name { get; }

    public IReadOnlyList<Security> Members { get; }

    /// <summary>The selected stocks, in order of id, with those that the optimisation will drop.</summary>
    public IReadOnlyList<Security> Stocks { get; }

    /// <summary>Each selected stock's weight in the parent. They are not scaled to the selection.</summary>
    public double[] Weights { get; }

    /// <summary>The members and the selected stocks together, in order of id.</summary>
    public IReadOnlyList<Security> Companies { get; }

    public bool Contains(Security company) => weights.ContainsKey(company);

    /// <summary>A company's weight in the parent, which is 0 if it is no member.</summary>
    public double WeightOf(Security company) => weights.GetValueOrDefault(company);

    /// <summary>The parent's weighted average of a figure.</summary>
    public double Average(Func<Security, double> figure) => Members.Sum(member => WeightOf(member) * figure(member));

    /// <summary>The index's weighted average of a figure, as a sum of the unknown weights.</summary>
    public Sum SumOf(Func<Security, double> figure) => Sums.Of([.. Stocks.Select(figure)]);

    /// <summary>The weight of each group of the parent or the selection, by name. Capitals do not count.</summary>
    public List<Gauge> Groups(Func<Security, string> groupOf)
    {
        var places = Enumerable.Range(0, Stocks.Count).ToLookup(place => groupOf(Stocks[place]), Spellings.AnyCase);
        var groups = new List<Gauge>();
        var members = Companies.GroupBy(groupOf, Spellings.AnyCase);
        foreach (var group in members.OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            groups.Add(new Gauge(group.Key, Sums.Total([.. places[group.Key]]), group.Sum(WeightOf)));
        }

        return groups;
    }
}
