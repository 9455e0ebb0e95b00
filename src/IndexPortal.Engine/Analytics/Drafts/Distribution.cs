using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>One bar of a <see cref="Distribution"/>: a range of numbers, or a category.</summary>
/// <param name="Affected">How many of its companies the step acts on.</param>
public sealed record DistributionBar(string Label, int Companies, int Affected);

/// <summary>A threshold on a histogram.</summary>
/// <param name="Position">From 0 at the lowest value to 1 at the highest. One beyond an end is put at that end.</param>
public sealed record DistributionMark(string Label, double Position);

/// <summary>The ends of a histogram, in the field's unit.</summary>
public sealed record DistributionRange(string Lowest, string Highest);

/// <summary>One company's value, and whether the step acts on it.</summary>
internal readonly record struct Observation(Value Value, bool IsAffected);

/// <summary>
/// How a field's values are spread: a histogram of numbers, or a count of each category. A bar is split by what the
/// step really did, so it is right even where a threshold falls inside it.
/// </summary>
public sealed record Distribution(string Label, IReadOnlyList<DistributionBar> Bars)
{
    private const int HistogramBars = 24;
    private const int MostCategories = 12;

    /// <summary>The scale is logarithmic if the highest value is more than so many times the median.</summary>
    private const double SkewForLogarithms = 20;

    /// <summary>Null for categories.</summary>
    public DistributionRange? Range { get; private init; }

    public bool IsLogarithmic { get; private init; }

    public DistributionMark? Mark { get; private init; }

    /// <param name="observations">None may be missing. Without any, there is no distribution.</param>
    /// <param name="threshold">The number to mark.</param>
    internal static Distribution? Of(string label, Unit unit, List<Observation> observations, double? threshold)
    {
        if (observations.Count == 0)
        {
            return null;
        }

        var numbers = observations.Select(one => one.Value.Number).OfType<double>().Order().ToList();
        if (numbers.Count < observations.Count)
        {
            return new Distribution(label, Categories(observations));
        }

        var scale = Scale.Of(numbers);
        return new Distribution(label, Histogram(observations, scale, unit))
        {
            Range = new DistributionRange(Words.Show(numbers[0], unit), Words.Show(numbers[^1], unit)),
            IsLogarithmic = scale.IsLogarithmic,
            Mark = threshold is { } at ? new DistributionMark(Words.Show(at, unit), scale.Position(at)) : null,
        };
    }

    private static DistributionBar Bar(string label, IEnumerable<Observation> observations)
    {
        var members = observations.ToList();
        return new DistributionBar(label, members.Count, members.Count(one => one.IsAffected));
    }

    /// <summary>The commonest categories, and then one bar for all others.</summary>
    private static List<DistributionBar> Categories(List<Observation> observations)
    {
        var groups = observations
            .GroupBy(one => one.Value.ToString(), StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(group => group.Count())
            .ThenBy(group => group.Key, StringComparer.Ordinal)
            .ToList();
        var bars = groups.Take(MostCategories).Select(group => Bar(group.Key, group)).ToList();
        if (groups.Count > MostCategories)
        {
            var others = Words.Count(groups.Count - MostCategories, "other value");
            bars.Add(Bar(others, groups.Skip(MostCategories).SelectMany(group => group)));
        }

        return bars;
    }

    private static List<DistributionBar> Histogram(List<Observation> observations, Scale scale, Unit unit)
    {
        var byBar = observations.ToLookup(one => BarOf(one.Value.Number.GetValueOrDefault()));
        return [.. Enumerable.Range(0, HistogramBars).Select(bar => Bar(LabelOf(bar), byBar[bar]))];

        int BarOf(double number) => Math.Min(HistogramBars - 1, (int)(scale.Position(number) * HistogramBars));

        string LabelOf(int bar) => bar == 0 ? $"Up to {Edge(1)}" : $"{Edge(bar)} to {Edge(bar + 1)}";

        string Edge(int bar) => Words.Show(scale.NumberAt((double)bar / HistogramBars), unit);
    }

    /// <summary>Places numbers from 0 to 1. On a logarithmic scale, zeros stand at the start.</summary>
    private sealed record Scale(double Lowest, double Highest, bool IsLogarithmic)
    {
        public static Scale Of(List<double> ascending)
        {
            var positive = ascending.FindAll(number => number > 0);
            var isSkewed = positive.Count > 0 && positive[^1] > SkewForLogarithms * positive[positive.Count / 2];
            return isSkewed && ascending[0] >= 0
                ? new Scale(positive[0], positive[^1], IsLogarithmic: true)
                : new Scale(ascending[0], ascending[^1], IsLogarithmic: false);
        }

        public double Position(double number)
        {
            if (number <= Lowest)
            {
                return 0;
            }

            if (number >= Highest)
            {
                return 1;
            }

            return IsLogarithmic
                ? Math.Log(number / Lowest) / Math.Log(Highest / Lowest)
                : (number - Lowest) / (Highest - Lowest);
        }

        public double NumberAt(double position) =>
            IsLogarithmic ? Lowest * Math.Pow(Highest / Lowest, position) : Lowest + (position * (Highest - Lowest));
    }
}
