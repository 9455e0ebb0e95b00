using System.Security.Claims;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Feeds;

/// <summary>A feed as staff see it: its source, how it has fared, and when it is pulled next.</summary>
public sealed record FeedStatus(
    string Name,
    string Source,
    bool Enabled,
    string Schedule,
    DateTime? LastSuccessAt,
    DateTime? NextAt,
    int Failures,
    string? LastError
);

/// <summary>What staff do with feeds.</summary>
public sealed class FeedDesk(PortalSettings settings, Store store, Gate gate, Clock clock)
{
    public IReadOnlyList<FeedStatus> List(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        var states = store.Read(db => db.Feeds.ToDictionary(state => state.Name));
        var feeds = settings.Feeds.OrderBy(feed => feed.Key, StringComparer.Ordinal);
        return [.. feeds.Select(feed => StatusOf(feed.Key, feed.Value, states.GetValueOrDefault(feed.Key)))];
    }

    /// <summary>Makes a feed due at once, ahead of its schedule.</summary>
    public void PullNow(ClaimsPrincipal user, string name)
    {
        var by = gate.Require(user, Roles.Operator);
        var feed = settings.Feeds.GetValueOrDefault(name) ?? throw new NotFoundException($"feed '{name}'");
        Demand.That(feed.Enabled, $"The feed {name} is switched off in the settings.");
        store.Write(db =>
        {
            db.Feeds.Find(name)?.RetryAt = clock.RealUtcNow;
            db.Record(clock, by, "feed.requested", name, "");
        });
    }

    private FeedStatus StatusOf(string name, FeedSettings feed, FeedState? state)
    {
        var now = clock.RealUtcNow;
        var due = FeedPuller.NextAt(feed, state);
        return new FeedStatus(
            name,
            feed.Describe(),
            feed.Enabled,
            feed.Schedule,
            state?.LastSuccessAt,
            NextAt: due < now ? now : due,
            state?.Failures ?? 0,
            state?.LastError
        );
    }
}
