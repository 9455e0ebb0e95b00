using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Publication;

/// <summary>
/// Calculates the parents that are ours ahead of any visitor. They are held in memory, so each node that serves pages
/// does this for itself, apart from the queue that closes the indices.
/// </summary>
public sealed partial class ParentKeeper(Parents parents, Pulse pulse, ILogger<ParentKeeper> log)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    /// <summary>Looks for new closes and data after each commit, until the portal stops.</summary>
    public async Task KeepUpAsync(CancellationToken stopping)
    {
        long? seen = null;
        while (true)
        {
            var beat = pulse.Beat;
            try
            {
                if (beat != seen)
                {
                    seen = beat;
                    parents.CalculateAhead(stopping);
                }
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                LogFailure(error);
            }

            await Task.Delay(Interval, stopping);
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "The parents could not be calculated. No index is affected.")]
    private partial void LogFailure(Exception error);
}
