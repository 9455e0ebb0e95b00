using System.IO.Compression;
using System.Text;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Analytics;

/// <summary>A state right after a close, packed so that it takes little room and holds on to no market.</summary>
internal sealed class KeptState
{
    /// <summary>A review may look this many days past its effective date, for the members of the day after.</summary>
    private const int DaysLookedAhead = 14;

    private readonly byte[] packed;

    public KeptState(IndexState state)
    {
        Date = state.Date;
        var lastDay = state.Reviews.Select(review => review.Dates.Effective).Append(Date).Max();
        DependsOnDataThrough = lastDay.AddDays(DaysLookedAhead);

        using var bytes = new MemoryStream();
        using (var zip = new DeflateStream(bytes, CompressionLevel.Fastest))
        {
            zip.Write(Encoding.UTF8.GetBytes(state.ToJson()));
        }

        packed = bytes.ToArray();
    }

    public DateOnly Date { get; }

    /// <summary>The last day whose data can have had a bearing on the state.</summary>
    public DateOnly DependsOnDataThrough { get; }

    public IndexState On(MarketData market)
    {
        using var reader = new StreamReader(new DeflateStream(new MemoryStream(packed), CompressionMode.Decompress));
        return IndexState.FromJson(reader.ReadToEnd(), market);
    }
}
