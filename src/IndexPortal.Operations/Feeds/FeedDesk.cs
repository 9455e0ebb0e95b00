using System.Security.Claims;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Feeds;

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

public sealed class FeedDesk(PortalSettings settings, Store store, Gate gate, Clock clock)
{
    public IReadOnlyList<FeedStatus> List(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        var states = store.Read(db => db.Feeds.ToDictionary(state => state.Name));
        return
        [
            .. from feed in settings.Feeds.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            let state = states.GetValueOrDefault(feed.Key)
            let next = FeedPuller.NextAt(feed.Value, state)
            select new FeedStatus(
                feed.Key,
                feed.Value.Describe(),
                feed.Value.Enabled,
                feed.Value.Schedule,
                state?.LastSuccessAt,
                next < clock.RealUtcNow ? clock.RealUtcNow : next,
                state?.Failures ?? 0,
                state?.LastError
            ),
        ];
    }

    public void PullNow(ClaimsPrincipal user, string name)
    {
        var by = gate.Require(user, Roles.Operator);
        Demand.That(
            (settings.Feeds.GetValueOrDefault(name) ?? throw new NotFoundException($"feed '{name}'")).Enabled,
            $"The feed {name} is switched off in the settings."
        );
        store.Write(db =>
        {
            db.Feeds.Find(name)?.RetryAt = clock.RealUtcNow;
            db.Record(clock, by, "feed.requested", name, "");
        });
    }
}
