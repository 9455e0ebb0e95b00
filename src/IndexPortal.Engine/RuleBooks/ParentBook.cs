using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>
/// Derives the rule book of an index's own universe at free-float weights. It has the index's dates, free float, taxes
/// and treatment of events, so the two differ only in what they select and how they weight it.
/// </summary>
internal sealed class ParentBook
{
    /// <summary>The name of the universe that a parent's own <c>selection</c> gives.</summary>
    private const string OwnUniverse = "parent's universe";

    private const string Section = "The parent";

    private static readonly string[] SharedKeys =
    [
        "id",
        "currency",
        "calendar",
        "base_value",
        "returns",
        "exchange_rates",
        "free_float",
        "fields",
        "checks",
    ];

    /// <summary>The rules on events that choose or weight constituents, which is the index's own affair.</summary>
    private static readonly string[] IndexOnlyEventKeys =
    [
        "rating_exit",
        "fixed_shares",
        "follow_members_of",
        "member_count",
    ];

    /// <summary>A setting notes the keys that it is asked for, so only one thread may read it at a time.</summary>
    private static readonly Lock Reading = new();

    private readonly RuleBook index;
    private readonly ParentRules parent;

    private ParentBook(RuleBook index, ParentRules parent)
    {
        this.index = index;
        this.parent = parent;
    }

    private Setting Root => index.Root;

    private string Universe => parent.Universe ?? OwnUniverse;

    /// <param name="only">The one series of the index whose like is wanted, or null for the likes of all.</param>
    public static RuleBook Derive(RuleBook index, ParentRules parent, SeriesRules? only)
    {
        lock (Reading)
        {
            return new RuleBook(new ParentBook(index, parent).Whole(only));
        }
    }

    private static IEnumerable<(string Key, Setting? Value)> Keys(Setting map, params string[] keys) =>
        keys.Select(key => (key, map.Find(key)));

    private static bool IsStep(Setting step, string name) => step["step"].Text() == name;

    private Setting Whole(SeriesRules? only) =>
        Map([
            .. Keys(Root, SharedKeys),
            ("name", Text(parent.Name)),
            ("series", List(Series(only))),
            ("reviews", Map([.. Root["reviews"].Entries().Select(review => (review.Key, Review(review.Value)))])),
            ("corporate_actions", Events()),
        ]);

    /// <summary>The index's series under the same codes, without those that take something off or borrow.</summary>
    private IEnumerable<Setting> Series(SeriesRules? only)
    {
        var wanted = only?.Chain.Select(link => link.Code).ToHashSet();
        foreach (var (series, setting) in index.Series.Zip(Root["series"].Items()))
        {
            var hasLike = series.Kind != SeriesKind.Decrement && SeriesBasis.Of(series) is not null;
            if (hasLike && (wanted is null || wanted.Contains(series.Code)))
            {
                yield return Map([
                    .. Keys(setting, "code", "kind", "currency", "hedge_ratio", "open_forward_at"),
                    ("name", Text(parent.Name)),
                    ("of", series.Underlying is { } underlying ? Text(ParentRules.CodeFor(underlying)) : null),
                ]);
            }
        }
    }

    private Setting Review(Setting review)
    {
        var isMain = review == Root["reviews"][index.MainReviewKind];
        var isEverHeld = index.Reviews.Any(rules => rules.Schedule is not null);
        var listed = review["weighting"].Items().FirstOrDefault(step => IsStep(step, "listed_shares"));
        return Map([
            .. Keys(review, "name", "section"),
            ("dates", isMain && !isEverHeld ? QuarterlyDates() : review.Find("dates")),
            ("selection", List(Selection(review))),
            ("weighting", List([listed ?? ListedShares()])),
        ]);
    }

    private List<Setting> Selection(Setting review)
    {
        var first = review["selection"].Items()[0];
        if (IsStep(first, "constituents"))
        {
            return [first];
        }

        if (parent.Selection is { } own)
        {
            return [.. own.Items(), Step("universe", ("name", Text(OwnUniverse)))];
        }

        return ThroughUniverse(review)
            ?? ThroughUniverse(Root["reviews"][index.MainReviewKind])
            ?? throw new RefusalException($"The first review of {index.Id} has no universe named '{Universe}'.");
    }

    /// <summary>A review's selection steps through the parent's universe. Null if it names no such universe.</summary>
    private List<Setting>? ThroughUniverse(Setting review)
    {
        var steps = review["selection"].Items().ToList();
        var last = steps.FindIndex(step => IsStep(step, "universe") && step["name"].Text() == Universe);
        return last < 0 ? null : steps[..(last + 1)];
    }

    /// <summary>The dates for the parent of an index without scheduled reviews, which would else go stale.</summary>
    private Setting QuarterlyDates() =>
        Map(
            ("cut_off", Text("effective")),
            ("pricing", Text("effective")),
            ("composition_announcement", Text("effective")),
            ("effective", Text("third Friday of March, June, September, December"))
        );

    private Setting ListedShares() =>
        Step("listed_shares", ("shares_on", Text("pricing")), ("free_float_on", Text("pricing")));

    private Setting Events()
    {
        var kept = Root["corporate_actions"].Entries().Where(entry => !IndexOnlyEventKeys.Contains(entry.Key));
        return Map([.. kept.Select(entry => (entry.Key, WithOwnAdmission(entry.Value)))]);
    }

    /// <summary>Where the index admits a buyer or a spin-off by a universe, the parent admits it by its own.</summary>
    private Setting WithOwnAdmission(Setting rule)
    {
        if (!rule.IsMap || rule.Find("admit")?.Find("universe") is null)
        {
            return rule;
        }

        return Map(("admit", Map(("universe", Text(Universe))))).Over(rule);
    }

    private Setting Step(string name, params (string Key, Setting? Value)[] keys) =>
        Map([("step", Text(name)), ("section", Text(Section)), .. keys]);

    private Setting Text(string text) => Setting.OfText("parent", Root.Origin, text);

    private Setting List(IEnumerable<Setting> items) => Setting.OfList("parent", Root.Origin, [.. items]);

    /// <summary>A map of those keys that have a value.</summary>
    private Setting Map(params (string Key, Setting? Value)[] keys)
    {
        var entries = new OrderedDictionary<string, Setting>();
        foreach (var (key, value) in keys)
        {
            if (value is not null)
            {
                entries[key] = value;
            }
        }

        return Setting.OfMap("parent", Root.Origin, entries);
    }
}
