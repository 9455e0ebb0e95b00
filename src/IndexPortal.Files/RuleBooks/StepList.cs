using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace IndexPortal.Files.RuleBooks;

/// <summary>One review step as the studio's form shows it.</summary>
/// <param name="Values">By key, as a person would type them: a list with commas, and anything deeper as YAML.</param>
public sealed record StepEntry(string Step, IReadOnlyDictionary<string, string> Values);

/// <summary>
/// One review's selection or weighting in a draft. Each edit returns the draft's new text, in which all other lines and
/// their comments are as they were.
/// </summary>
public sealed class StepList
{
    private const string ReviewsKey = "reviews";
    private const string Selection = "selection";
    private const string Weighting = "weighting";

    private readonly string yaml;

    /// <summary>The list as the YAML library reads it, which knows the lines that each step takes up.</summary>
    private readonly YamlNode node;

    /// <summary>The steps as our own reader reads them.</summary>
    private readonly IReadOnlyList<Setting> items;

    private StepList(string yaml, string review, string part, Setting setting, YamlNode node)
    {
        this.yaml = yaml;
        this.node = node;
        items = setting.Items();
        Review = review;
        Part = part;
        Steps = [.. items.Select(item => StepEntryYaml.Read(item, Known))];
    }

    /// <summary>The review's key in the rule book.</summary>
    public string Review { get; }

    /// <summary>Which of the review's lists this is: "selection" or "weighting".</summary>
    public string Part { get; }

    public IReadOnlyList<StepEntry> Steps { get; }

    /// <summary>The kinds of step that this list can hold.</summary>
    public IReadOnlyList<StepShape> Known =>
        Part == Selection ? RuleBookFormat.SelectionSteps : RuleBookFormat.WeightingSteps;

    /// <summary>The lists of steps in a draft. The steps need not make sense, so that the form can mend them.</summary>
    /// <exception cref="RefusalException">If the text is not YAML, or has no such lists.</exception>
    public static IReadOnlyList<StepList> In(string yaml)
    {
        // Our own reader goes first: it bounds the size and depth, and refuses aliases.
        var root = RuleBookDraft.Parse(yaml);
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));

        var lists = new List<StepList>();
        foreach (var (name, review) in root[ReviewsKey].Entries())
        {
            foreach (var part in new[] { Selection, Weighting })
            {
                var steps = review[part];
                var node = NodeAt(stream.Documents[0].RootNode, ReviewsKey, name, part);
                lists.Add(new StepList(yaml, name, part, steps, node));
            }
        }

        return lists;
    }

    public string Replace(int index, StepEntry step) => Edit(index, removed: 1, added: [Line(step)]);

    public string Insert(int index, StepEntry step) => Edit(index, removed: 0, added: [Line(step)]);

    public string Remove(int index)
    {
        if (items.Count <= 1)
        {
            throw new RefusalException($"The {Part} needs a step. Add the new one first.");
        }

        return Edit(index, removed: 1, added: []);
    }

    /// <summary>Swaps a step with the one after it.</summary>
    public string MoveDown(int index) =>
        Edit(index, removed: 2, added: [YamlText.Line(items[index + 1]), YamlText.Line(items[index])]);

    private static YamlNode NodeAt(YamlNode root, params string[] path)
    {
        var node = root;
        foreach (var key in path)
        {
            if (node is YamlMappingNode map)
            {
                node = map.Children.First(pair => pair.Key.ToString() == key).Value;
            }
        }

        return node;
    }

    /// <summary>The line on which a step starts, counted from 0.</summary>
    private static int FirstLine(YamlNode step) => (int)step.Start.Line - 1;

    /// <summary>
    /// The last line on which a step has anything, counted from 0. It is found from the step's values, because the
    /// library puts the end of a block where the next thing starts.
    /// </summary>
    private static int LastLine(YamlNode step)
    {
        var last = step.Start.Line;
        foreach (var scalar in step.AllNodes.OfType<YamlScalarNode>())
        {
            var endsBeforeItsLine = scalar.End.Column == 1;
            last = Math.Max(last, endsBeforeItsLine ? scalar.End.Line - 1 : scalar.End.Line);
        }

        return (int)last - 1;
    }

    private string Line(StepEntry step)
    {
        var shape = Known.FirstOrDefault(known => known.Name == step.Step);
        return StepEntryYaml.Line(step, shape?.Keys ?? []);
    }

    /// <summary>The draft with some steps taken out at an index, and others, each a line of YAML, put there.</summary>
    private string Edit(int index, int removed, string[] added)
    {
        var expected = items.Select(YamlText.Line).ToList();
        expected.RemoveRange(index, removed);
        expected.InsertRange(index, added);
        if (node is YamlSequenceNode { Style: SequenceStyle.Block } list)
        {
            var spliced = Splice(list.Children, index, removed, added);
            if (HasSteps(spliced, expected))
            {
                return spliced;
            }
        }

        // A layout that cannot be cut by lines is written afresh, without its comments.
        return Rewrite(expected);
    }

    /// <summary>Makes an edit by replacing whole lines of the text.</summary>
    private string Splice(IList<YamlNode> steps, int index, int removed, string[] added)
    {
        var lines = yaml.Split('\n').ToList();
        var first = index < steps.Count ? FirstLine(steps[index]) : LastLine(steps[^1]) + 1;
        if (removed > 0)
        {
            var last = LastLine(steps[index + removed - 1]);
            lines.RemoveRange(first, last - first + 1);
        }

        var indent = new string(' ', (int)node.Start.Column - 1);
        lines.InsertRange(first, added.Select(line => $"{indent}- {line}"));
        return string.Join('\n', lines);
    }

    /// <summary>Whether a text can be read, and has exactly the expected steps in this list.</summary>
    private bool HasSteps(string text, List<string> expected)
    {
        try
        {
            var steps = RuleBookDraft.Parse(text)[ReviewsKey][Review][Part].Items();
            return steps.Select(YamlText.Line).SequenceEqual(expected);
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    /// <summary>Writes the whole draft anew, with the given steps in this list.</summary>
    private string Rewrite(List<string> steps)
    {
        var list = RuleBookDraft.Parse($"[{string.Join(", ", steps)}]");
        var review = Under(Part, list);
        var change = Under(ReviewsKey, Under(Review, review));
        return YamlText.Document(change.Over(RuleBookDraft.Parse(yaml)));

        static Setting Under(string key, Setting value) => Setting.OfMap(key, origin: default, new() { [key] = value });
    }
}
