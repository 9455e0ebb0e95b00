namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>
/// Securities' returns in the periods that count: those in which at least half of them have one. That leaves out
/// holidays, gaps in the data and the time before it starts.
/// </summary>
internal sealed class ReturnTable
{
    private readonly IReadOnlyList<double?[]> returns;

    /// <summary>The places in the window of the periods that count.</summary>
    private readonly List<int> counted = [];

    /// <summary>The median return of each period that counts.</summary>
    private readonly List<double> medians = [];

    /// <param name="returns">Each security's return in each period of the window, or null where it has none.</param>
    public ReturnTable(IReadOnlyList<double?[]> returns)
    {
        this.returns = returns;
        var known = new List<double>(returns.Count);
        for (var place = 0; place < returns[0].Length; place++)
        {
            known.Clear();
            foreach (var ofSecurity in returns)
            {
                if (ofSecurity[place] is { } value)
                {
                    known.Add(value);
                }
            }

            if (2 * known.Count >= returns.Count)
            {
                counted.Add(place);
                medians.Add(Quantiles.Median(known));
            }
        }
    }

    public int Periods => counted.Count;

    /// <summary>The periods in which a security has a return of its own.</summary>
    public List<int> OwnPeriods(int security) =>
        [.. Enumerable.Range(0, Periods).Where(period => returns[security][counted[period]] is not null)];

    /// <summary>
    /// A security's returns, with the others' median where it has none. A gap taken as 0 would hide its risk.
    /// </summary>
    public double[] Filled(int security) =>
        [.. counted.Select((place, period) => returns[security][place] ?? medians[period])];
}
