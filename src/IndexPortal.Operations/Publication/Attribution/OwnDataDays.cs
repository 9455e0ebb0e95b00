using Microsoft.Extensions.Caching.Memory;

namespace IndexPortal.Operations.Publication.Attribution;

/// <summary>
/// Keeps the days of the runs that the latest data no longer gives. Each such run needs the market as it was then,
/// which is far too costly to put together for every visitor. A stored run never changes, so nothing goes out of date.
/// </summary>
internal sealed class OwnDataDays : IDisposable
{
    /// <summary>By estimate, 100 MB at most for indices of 300 companies.</summary>
    private const int MostDays = 10_000;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MostDays });

    public void Dispose() => cache.Dispose();

    /// <summary>Gives the days that are kept of one series in one run, or does the work and keeps those.</summary>
    public List<SplitDay> Of(string code, int runId, Func<List<SplitDay>> work)
    {
        var kept = cache.GetOrCreate((code, runId), entry =>
        {
            var days = work();
            entry.Size = days.Count;
            return days;
        });
        return kept ?? [];
    }
}
