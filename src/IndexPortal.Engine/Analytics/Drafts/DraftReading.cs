using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>
/// A draft in words, rule by rule. Each is read by the engine's own reader, which unlike <see cref="RuleBook"/> goes on
/// after a mistake.
/// </summary>
public sealed class DraftReading
{
    private readonly Setting root;
    private readonly List<DraftStep> steps = [];

    /// <param name="root">Freshly parsed settings. Keys that have been read before no longer count as unknown.</param>
    /// <exception cref="RefusalException">If a review has no lists of steps.</exception>
    public DraftReading(Setting root)
    {
        this.root = root;
        var (fields, fieldsMistake) = ReadFields(root);
        foreach (var (review, setting) in root["reviews"].Entries())
        {
            var context = new StepContext(fields.ForReview());
            foreach (var part in new[] { StepPlace.Selection, StepPlace.Weighting })
            {
                foreach (var (index, item) in setting[part].Items().Index())
                {
                    steps.Add(new DraftStep(item, new StepPlace(review, part, index), context, fieldsMistake));
                }
            }
        }
    }

    /// <summary>Every step, in the order in which the reviews run them.</summary>
    public IReadOnlyList<DraftStep> Steps => steps;

    public DraftStep At(StepPlace place) => steps.Single(step => step.Place == place);

    /// <summary>Each series, read after those above it that have no mistake.</summary>
    public IReadOnlyList<RuleWords> Series()
    {
        var sound = new List<Setting>();
        var words = new List<RuleWords>();
        foreach (var item in root.Find("series")?.Items() ?? [])
        {
            words.Add(RuleWords.Of(() => [DescribeSeries(item, sound)]));
            if (words[^1].Mistake is null)
            {
                sound.Add(item);
            }
        }

        return words;
    }

    /// <summary>How members and share counts are followed between reviews. It needs the whole rule book.</summary>
    public RuleWords Following() => RuleWords.Of(() => DescribeFollowing(new RuleBook(root).Actions));

    /// <summary>What the index is shown against. It needs the whole rule book.</summary>
    public RuleWords Parent() => RuleWords.Of(DescribeParent);

    /// <summary>The steps of the same review that run before a step.</summary>
    internal List<DraftStep> Before(StepPlace place) =>
        [.. steps.Where(step => step.Place.Review == place.Review).TakeWhile(step => step.Place != place)];

    private static (FieldBook Fields, string? Mistake) ReadFields(Setting root)
    {
        try
        {
            return (new FieldBook(root.Find("fields")), null);
        }
        catch (RefusalException refusal)
        {
            return (new FieldBook(definitions: null), $"Mend the fields in the YAML first. {refusal.Message}");
        }
    }

    private static IEnumerable<string> DescribeFollowing(ActionPolicy policy)
    {
        yield return policy.FollowedIndex is { } followed
            ? ActionOutline.Members(policy, followed)
            : "Only reviews and corporate actions change who is in the index";
        if (policy.FollowedShares is { } shares)
        {
            yield return shares.Description;
        }
    }

    private IEnumerable<string> DescribeParent()
    {
        const string Ours = "at free-float weights, which we calculate";
        var rules = new RuleBook(root);
        if (root.Find("parent") is not { } parent)
        {
            return [$"{rules.Name} is shown alone"];
        }

        if (parent.Find("selection") is { } selection)
        {
            var context = new StepContext(new FieldBook(root.Find("fields")));
            var own = KnownSteps.ReadSelection(selection, context);
            return [$"The companies that pass these steps, {Ours}", .. own.Select(step => step.Description)];
        }

        if (parent.Find("levels") is { } levels)
        {
            return [$"The delivered levels of {Words.Some(levels.Items().Select(item => item["name"].Text()))}"];
        }

        return parent.Find("universe") is { } universe
            ? [$"The {universe.Text()}, {Ours}"]
            : [$"The series {parent["series"].Text()} of this portal"];
    }

    private string DescribeSeries(Setting item, List<Setting> above)
    {
        var list = Setting.OfList("series", item.Origin, [.. above, item]);
        var series = SeriesRules.Read(list, RuleBookKeys.ReadCurrency(root["currency"]))[^1];
        item.RejectUnknownKeys();
        return series.Description;
    }
}
