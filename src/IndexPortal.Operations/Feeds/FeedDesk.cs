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
)
{
    /// <summary>The files that were refused, and then those that wait for them.</summary>
    public IReadOnlyList<SetAsideFile> SetAside { get; init; } = [];

    /// <summary>The new files that were not taken yet, because they may be incomplete.</summary>
    public IReadOnlyList<string> Watched { get; init; } = [];

    /// <summary>Whether it keeps out of subfolders only because it did so before an upgrade.</summary>
    public bool SkipsSubfoldersUnasked { get; init; }
}

/// <summary>A file that a feed has fetched and not applied.</summary>
/// <param name="Key">Names this very content, so that a decision cannot fall on a file that has replaced it.</param>
/// <param name="IsRefused">False if it only waits for a file that was refused.</param>
/// <param name="DeliveryId">The refused delivery that has all its problems, if there is one.</param>
public sealed record SetAsideFile(
    string Key,
    string Name,
    DateTime Since,
    bool IsRefused,
    string Cause,
    int? DeliveryId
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

    /// <summary>Makes a feed due at once, ahead of its schedule. Its refused files are tried again too.</summary>
    public void PullNow(ClaimsPrincipal user, string name)
    {
        var by = gate.Require(user, Roles.Operator);
        var feed = settings.Feeds.GetValueOrDefault(name) ?? throw new NotFoundException($"feed '{name}'");
        Demand.That(feed.Enabled, $"The feed {name} is switched off in the settings.");
        store.Write(db =>
        {
            FeedPuller.StateOf(db, NameInSettings(name)).IsRequested = true;
            db.Record(clock, by, "feed.requested", name, "");
        });
    }

    /// <summary>
    /// Does without refused files. That ends their task, and the files that waited for them are applied.
    /// </summary>
    /// <param name="keys">The <see cref="SetAsideFile.Key"/> of each.</param>
    public void GiveUp(ClaimsPrincipal user, string name, IReadOnlyList<string> keys, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        Demand.That(keys.Count > 0, "Name the files to give up.");
        store.Write(db =>
        {
            var state = db.Feeds.Find(NameInSettings(name)) ?? throw new NotFoundException($"feed '{name}'");
            var memory = FeedMemory.Of(state);
            var chosen = memory.Refused().FindAll(file => keys.Contains(file.Key));
            Demand.That(
                chosen.Count == keys.Distinct().Count(),
                "The files that are set aside have changed meanwhile. Look at them again."
            );
            memory.GivingUp(keys).StoreIn(state);
            state.IsRequested = true;
            var files = string.Join(", ", chosen.Select(file => file.Name));
            db.Record(clock, by, "feed.files_given_up", state.Name, $"{files}. Reason: {reason}");
        });
    }

    private static SetAsideFile Describe(FeedFile file) =>
        new(file.Key, file.Name, file.Since, file.Fate == FileFate.Refused, file.Cause ?? "", file.DeliveryId);

    /// <summary>A feed's name as the settings spell it. They ignore case, and the database does not.</summary>
    private string NameInSettings(string name) =>
        settings.Feeds.Keys.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name;

    private FeedStatus StatusOf(string name, FeedSettings feed, FeedState? state)
    {
        var now = clock.RealUtcNow;
        var due = FeedPuller.NextAt(feed, state);
        var memory = FeedMemory.Of(state);
        return new FeedStatus(
            name,
            feed.Describe(),
            feed.Enabled,
            feed.Schedule,
            state?.LastSuccessAt,
            NextAt: due < now ? now : due,
            state?.Failures ?? 0,
            state?.LastError
        )
        {
            SetAside = [.. memory.Refused().Concat(memory.Waiting()).Select(Describe)],
            Watched = [.. memory.Watch?.Files.Select(file => file.Name) ?? []],
            SkipsSubfoldersUnasked = feed.Subfolders is null && !feed.EntersSubfolders(memory),
        };
    }
}
