using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>A rule book's <c>parent</c>: what the index is shown against. It changes no review and no level.</summary>
public sealed class ParentRules
{
    /// <summary>The words that follow the name of a parent that is ours, wherever it shows.</summary>
    public const string OurMark = "our calculation";

    private static readonly string[] SourceKeys = ["universe", "selection", "series", "levels"];

    private ParentRules(ParentKind kind, string name)
    {
        Kind = kind;
        Name = name;
    }

    public ParentKind Kind { get; }

    /// <summary>What the rule book calls the parent. For another index of the portal, it is the series' code.</summary>
    public string Name { get; }

    /// <summary>True if we calculate the parent ourselves. It is then no official index, and is marked so.</summary>
    public bool IsOurs => Kind == ParentKind.Universe;

    /// <summary>The parent's series in the levels table. Only delivered levels have any.</summary>
    public IReadOnlyList<DeliveredSeries> Delivered { get; private init; } = [];

    /// <summary>The name of the <c>universe</c> step through which the index's selection gives the parent.</summary>
    internal string? Universe { get; private init; }

    /// <summary>The steps that select the parent, where the index's own selection names no fitting universe.</summary>
    internal Setting? Selection { get; private init; }

    /// <summary>The code, in the <see cref="BookFor"/> a series, of the series that it is compared with.</summary>
    public static string CodeFor(SeriesRules series) =>
        series.Chain.First(link => link.Kind != SeriesKind.Decrement).Code;

    /// <summary>The rule book by which the engine calculates a parent that <see cref="IsOurs"/>.</summary>
    /// <param name="only">The one series of the index whose like is wanted, or null for the likes of all.</param>
    /// <exception cref="RefusalException">If the index has no such universe.</exception>
    public RuleBook BookFor(RuleBook index, SeriesRules? only = null) =>
        IsOurs
            ? ParentBook.Derive(index, this, only)
            : throw new InvalidOperationException($"The parent of {index.Id} is not calculated here.");

    /// <summary>Of a parent in the portal, the series that is like one of the index's. Null if none is.</summary>
    /// <param name="parent">The index that has the series which this parent names.</param>
    public SeriesRules? SeriesLike(SeriesRules series, RuleBook parent)
    {
        var namedFirst = parent.Series.OrderByDescending(candidate => candidate.Code == Name);
        return SeriesBasis.Of(series) is { } basis ? namedFirst.FirstOrDefault(basis.Fits) : null;
    }

    /// <summary>Of the delivered series, the one that is like one of the index's. Null if none is.</summary>
    public DeliveredSeries? DeliveredLike(SeriesRules series) =>
        Delivered.FirstOrDefault(delivered => delivered.Basis == SeriesBasis.Of(series));

    /// <summary>Reads a rule book's parent. Null if it has none.</summary>
    /// <param name="index">The rule book, with its series and reviews read.</param>
    internal static ParentRules? Read(Setting root, RuleBook index, FieldBook fields)
    {
        if (root.Find("parent") is not { } setting)
        {
            return null;
        }

        var sources = SourceKeys.Where(key => OwnValue(setting, key) is not null).ToList();
        var name = OwnValue(setting, "name");
        if (sources is not [var source])
        {
            throw setting.Error($"'parent' needs exactly one of {string.Join(", ", SourceKeys)}.");
        }

        var isInherited = setting.Origin.File != root.Origin.File;
        return source switch
        {
            "universe" => OfUniverse(setting[source], name, index, isInherited),
            "selection" => OfSelection(setting[source], name, fields),
            "series" => OfSeries(setting[source], name, index),
            _ => OfLevels(setting[source], name),
        };
    }

    /// <summary>
    /// A key's value, unless it comes from a file that this one extends. A parent replaces an inherited one whole:
    /// merged, it would have two sources, or the other's name.
    /// </summary>
    private static Setting? OwnValue(Setting parent, string key)
    {
        var value = parent.Find(key);
        if (value is null || value.Origin.File == parent.Origin.File)
        {
            return value;
        }

        value.Ignore();
        return null;
    }

    private static ParentRules? OfUniverse(Setting setting, Setting? name, RuleBook index, bool isInherited)
    {
        var universe = setting.Text();
        var known = index.Reviews[0].Universes;
        if (known.Contains(universe))
        {
            return new ParentRules(ParentKind.Universe, name?.Text() ?? $"The {universe}") { Universe = universe };
        }

        // A file may extend another and replace its selection. It then has no parent until it names one.
        if (isInherited)
        {
            return null;
        }

        var suggestion = Words.Suggestion(universe, known);
        throw setting.Error(
            $"the first review has no 'universe' step named '{universe}'.{suggestion} "
                + "Add one, or give the parent a 'selection' of its own."
        );
    }

    private static ParentRules OfSelection(Setting steps, Setting? name, FieldBook fields)
    {
        if (KnownSteps.ReadSelection(steps, new StepContext(fields.ForReview())).Count == 0)
        {
            throw steps.Error("the parent's 'selection' needs at least one step, such as 'candidates'.");
        }

        return new ParentRules(ParentKind.Universe, name?.Text() ?? "The universe") { Selection = steps };
    }

    private static ParentRules OfSeries(Setting setting, Setting? name, RuleBook index)
    {
        var code = setting.Text().ToUpperInvariant();
        if (index.Series.Any(series => series.Code == code))
        {
            throw setting.Error($"{code} is a series of this index. Name a series of another index as the parent.");
        }

        return name is null
            ? new ParentRules(ParentKind.Series, code)
            : throw name.Error("a parent that is a 'series' has that series' name. Remove 'name'.");
    }

    private static ParentRules OfLevels(Setting list, Setting? name)
    {
        var delivered = DeliveredSeries.Read(list);
        return new ParentRules(ParentKind.Levels, name?.Text() ?? delivered[0].Name) { Delivered = delivered };
    }
}
