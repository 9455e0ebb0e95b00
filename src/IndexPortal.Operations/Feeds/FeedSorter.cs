using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Applies what it safely can of one pull's files and of those that were set aside before, as one delivery. The rest
/// is set aside: the files that are refused, and those that <see cref="Belonging"/> says must wait for them.
/// </summary>
internal sealed class FeedSorter(FeedDeliveries deliveries, FileVault vault, Clock clock)
{
    private const string GoneCause = "The source no longer has this file. If its data is needed, upload it.";

    /// <summary>The files that stay aside.</summary>
    private readonly List<FeedFile> aside = [];

    /// <summary>The files that may still be applied.</summary>
    private List<FeedFile> pending = [];

    /// <returns>The memory for the next pull.</returns>
    public FeedMemory Sort(Fetched fetched)
    {
        var memory = fetched.Memory;
        var news = News(fetched);
        var newNames = news.Select(file => file.Name).ToHashSet();
        var staying = memory.Aside.Where(file => !newNames.Contains(file.Name) && !IsRenamed(file, news, fetched));
        var earlier = WithoutGone([.. staying], fetched.Offered);
        var mappingsHash = deliveries.MappingsHash();

        // Two files can be refused for each other, so a change to one is a reason to try all of them.
        var isAnyReplaced = memory.Refused().Exists(file => newNames.Contains(file.Name));
        var triesRefused = isAnyReplaced || mappingsHash != memory.MappingsHash;
        var triesWaiting = triesRefused || news.Count > 0 || earlier.Count + news.Count < memory.Aside.Count;
        foreach (var file in earlier)
        {
            var isTriedAgain = file.Fate == FileFate.Waiting ? triesWaiting : triesRefused && CanBeTried(file);
            (isTriedAgain ? pending : aside).Add(file);
        }

        news.ForEach(file => (file.Fate == FileFate.New ? pending : aside).Add(file));
        ApplyAndKeep();
        return memory with { Aside = WithTimesOfRefusal(memory), MappingsHash = mappingsHash };
    }

    /// <summary>The files that stay aside. One that waited and is now refused gets the time, to alert anew.</summary>
    private List<FeedFile> WithTimesOfRefusal(FeedMemory before)
    {
        var waited = before.Waiting().Select(file => file.Name).ToHashSet();
        var now = clock.RealUtcNow;
        return aside.ConvertAll(file =>
            file.Fate == FileFate.Refused && waited.Contains(file.Name) ? file with { RefusedAt = now } : file
        );
    }

    private static bool WasAside(FeedFile file) => file.Fate != FileFate.New;

    private static bool CanBeTried(FeedFile file) => file is { Fate: FileFate.Refused, IsGone: false, Data.Count: > 0 };

    /// <summary>Whether a file has left the source and come back under another name.</summary>
    private static bool IsRenamed(FeedFile file, List<FeedFile> news, Fetched fetched) =>
        !fetched.Offered.Contains(file.Name)
        && file.Data is [var was]
        && news.Exists(other => other.Data is [var now] && now.Hash == was.Hash);

    /// <summary>
    /// The files without those that the source no longer has. One that others depend on stays until an operator gives
    /// it up, since a vendor clearing old files away does not make its data needless.
    /// </summary>
    private static List<FeedFile> WithoutGone(List<FeedFile> files, HashSet<string> offered)
    {
        var waiting = files.FindAll(file => file.Fate == FileFate.Waiting && offered.Contains(file.Name));
        var kept = new List<FeedFile>();
        foreach (var file in files)
        {
            if (offered.Contains(file.Name))
            {
                kept.Add(file);
            }
            else if (file.Fate != FileFate.GivenUp && IsDependedOn(file))
            {
                kept.Add(file.Refuse($"{file.Name}: {GoneCause}", file.DeliveryId) with { IsGone = true });
            }
        }

        return kept;

        bool IsDependedOn(FeedFile file) =>
            Belonging.HoldsEveryClose(file) || waiting.Exists(other => Belonging.Holds(file, other));
    }

    /// <summary>The fetched files that are not aside already, each with when and with what it came.</summary>
    private List<FeedFile> News(Fetched fetched)
    {
        var before = fetched.Memory.Aside.ToDictionary(file => file.Name);
        var pullsOfWaiting = fetched.Memory.Waiting().SelectMany(file => file.Pulls).ToHashSet();
        var pull = Guid.NewGuid();
        var version = deliveries.LatestVersion();
        var now = clock.RealUtcNow;
        var news = new List<FeedFile>();
        foreach (var file in fetched.Files)
        {
            var old = before.GetValueOrDefault(file.Name);
            if (old is { IsGone: false, IsAwaited: false } && old.Key == file.Key)
            {
                continue;
            }

            var replaced = old?.Fate == FileFate.GivenUp ? null : old;
            news.Add(
                file with
                {
                    Since = replaced?.Since ?? now,
                    RefusedAt = replaced?.RefusedAt,
                    Pulls = [pull, .. replaced?.Pulls.Where(pullsOfWaiting.Contains) ?? []],
                    Version = version,
                    Tables = Belonging.TablesByName(file.Name),
                }
            );
        }

        return news;
    }

    private void ApplyAndKeep()
    {
        var tried = pending.ToList();
        try
        {
            Apply();
            var setAsideNow = aside.IntersectBy(tried.Select(file => file.Name), file => file.Name).ToList();
            setAsideNow.ForEach(file => aside[aside.IndexOf(file)] = deliveries.WithConcerns(file, vault));
            foreach (var part in setAsideNow.SelectMany(file => file.Parts()))
            {
                vault.Keep(part);
            }
        }
        finally
        {
            tried.SelectMany(file => file.Parts()).ToList().ForEach(vault.Discard);
        }
    }

    /// <summary>
    /// Tries the pending files, less some more after each refusal, until they are applied or none is left.
    /// </summary>
    private void Apply()
    {
        var passedOver = PassOverTaken();

        // Finding out the tables means reading the files, so it is put off until something is refused.
        var knowsTables = aside.Exists(file => file.Fate == FileFate.Refused) || pending.Exists(WasAside);
        if (knowsTables && pending.Count > 0)
        {
            pending = deliveries.WithTables(pending);
        }

        HoldBack(aside.Where(file => file.Fate == FileFate.Refused));
        while (pending.Count > 0)
        {
            var old = deliveries.OldFiles;
            var refused = old.Outdated(pending.FindAll(WasAside));
            refused = refused.Count > 0 ? refused : old.Superseded(pending.FindAll(file => file.IsBackdated));
            refused = refused.Count > 0 ? refused : deliveries.Deliver(pending, passedOver);
            if (refused.Count == 0)
            {
                return;
            }

            pending = knowsTables ? pending : deliveries.WithTables(pending);
            knowsTables = true;
            SetAside(refused);
        }
    }

    /// <summary>
    /// Leaves out the files that were taken before. A checksum file that has come too late for its data is still
    /// tested.
    /// </summary>
    /// <returns>Those that were taken before.</returns>
    private List<FeedFile> PassOverTaken()
    {
        var taken = deliveries.NotToTakeAgain(pending);
        pending = [.. pending.Except(taken).OrderBy(file => file.Name, StringComparer.Ordinal)];
        foreach (var file in taken)
        {
            if (deliveries.ChecksumProblem(file) is { } problem)
            {
                aside.Add(
                    file.Refuse($"{problem} The file was applied before: if it is wrong, withdraw its delivery.")
                );
            }
        }

        return taken;
    }

    private void SetAside(List<FeedFile> refused)
    {
        var tables = pending.ToDictionary(file => file.Name, file => file.Tables);
        var withTables = refused.ConvertAll(file => file with { Tables = tables[file.Name] });
        var names = refused.Select(file => file.Name).ToHashSet();
        pending.RemoveAll(file => names.Contains(file.Name));
        aside.AddRange(withTables);
        HoldBack(withTables);
    }

    /// <summary>
    /// Sets aside the pending files that must wait for the refused ones, and those that must wait for them.
    /// </summary>
    private void HoldBack(IEnumerable<FeedFile> refused)
    {
        var holders = new Queue<FeedFile>(refused);
        while (holders.TryDequeue(out var holder))
        {
            var held = pending.FindAll(file => Belonging.Holds(holder, file));
            pending = [.. pending.Except(held)];
            var cause = $"It waits for {holder.Name}.";
            aside.AddRange(
                held.Select(file => file with { Fate = FileFate.Waiting, Cause = cause, DeliveryId = null })
            );
            held.FindAll(Belonging.HoldsEveryClose).ForEach(holders.Enqueue);
        }
    }
}
