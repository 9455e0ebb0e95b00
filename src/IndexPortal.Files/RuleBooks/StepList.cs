using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using YamlDotNet.RepresentationModel;

namespace IndexPortal.Files.RuleBooks;

/// <param name="Values">By key, as a person would type them: a list with commas, and anything deeper as YAML.</param>
public sealed record StepEntry(string Step, IReadOnlyDictionary<string, string> Values);

/// <summary>One review's selection or weighting in a draft. Each edit gives the draft's new text, in which all other lines and their comments are as they were.</summary>
public sealed class StepList
{
    private readonly string yaml;
    private readonly YamlNode node;
    private readonly IReadOnlyList<Setting> items;

    private StepList(string yaml, string review, string part, Setting setting, YamlNode node)
    {
        (this.yaml, Review, Part, this.node, items) = (yaml, review, part, node, setting.Items());
        Steps =
        [
            .. items.Select(item => new StepEntry(
                item["step"].Text(),
                item.Entries()
                    .Where(entry => entry.Key != "step")
                    .ToDictionary(entry => entry.Key, entry => Typed(entry.Value))
            )),
        ];
    }

    public string Review { get; }

    /// <summary>"selection" or "weighting".</summary>
    public string Part { get; }

    public IReadOnlyList<StepEntry> Steps { get; }

    public IReadOnlyList<StepShape> Known =>
        Part == "selection" ? RuleBookFormat.SelectionSteps : RuleBookFormat.WeightingSteps;

    /// <summary>Whether or not the steps make sense, so that the form can mend them.</summary>
    /// <exception cref="RefusalException">If the text is no YAML, or has no such lists.</exception>
    public static IReadOnlyList<StepList> In(string yaml)
    {
        // Our own reader goes first: it bounds the size and depth, and refuses aliases.
        var (root, stream) = (RuleBookDraft.Parse(yaml), new YamlStream());
        stream.Load(new StringReader(yaml));
        return
        [
            .. from review in root["reviews"].Entries().ToList()
            from part in (string[])["selection", "weighting"]
            select new StepList(
                yaml,
                review.Key,
                part,
                review.Value[part],
                Child(Child(Child(stream.Documents[0].RootNode, "reviews"), review.Key), part)
            ),
        ];
    }

    public string Replace(int index, StepEntry step) => Edit(index, 1, [Line(step)]);

    public string Insert(int index, StepEntry step) => Edit(index, 0, [Line(step)]);

    public string Remove(int index) =>
        items.Count > 1
            ? Edit(index, 1, [])
            : throw new RefusalException($"The {Part} needs a step. Add the new one first.");

    public string MoveDown(int index) => Edit(index, 2, [YamlText.Line(items[index + 1]), YamlText.Line(items[index])]);

    private static YamlNode Child(YamlNode map, string key) =>
        map is YamlMappingNode { Children: var children }
            ? children.First(pair => pair.Key.ToString() == key).Value
            : map;

    private static string Typed(Setting value) =>
        value.IsList && value.Items().All(item => item is { IsMap: false, IsList: false } && !item.Text().Contains(','))
            ? string.Join(", ", value.Items().Select(item => item.Text()))
        : value.IsList || value.IsMap ? YamlText.Line(value)
        : value.Text();

    /// <summary>The last line of a node that has anything on it, from 0. A block's own end lies where the next thing starts.</summary>
    private static int LastLine(YamlNode item) =>
        (int)
            item
                .AllNodes.OfType<YamlScalarNode>()
                .Select(scalar => scalar.End.Line - (scalar.End.Column == 1 ? 1 : 0))
                .Append(item.Start.Line)
                .Max() - 1;

    private string Line(StepEntry step)
    {
        var keys = Known.FirstOrDefault(known => known.Name == step.Step)?.Keys ?? [];
        var entries = step
            .Values.Where(pair => !string.IsNullOrWhiteSpace(pair.Value))
            .Select(pair => (pair.Key, Text: pair.Value.Trim()))
            .Prepend((Key: "step", Text: step.Step));
        return YamlText.Line(
            Setting.OfMap(
                Part,
                default,
                new(entries.Select(entry => KeyValuePair.Create(entry.Key, Read(entry.Key, entry.Text))))
            )
        );

        Setting Read(string key, string text) =>
            keys.FirstOrDefault(known => known.Name == key)?.Shape.Kind switch
            {
                ShapeKind.Map or ShapeKind.List when text[0] is '{' or '[' => YamlSettings.Parse(
                    text,
                    $"'{key}'",
                    "a value"
                ),
                ShapeKind.List when text.Contains(',') => Setting.OfList(
                    key,
                    default,
                    [
                        .. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                            .Select(item => Setting.OfText(key, default, item)),
                    ]
                ),
                _ => Setting.OfText(key, default, text),
            };
    }

    private string Edit(int index, int removed, string[] added)
    {
        var expected = items.Select(YamlText.Line).ToList();
        expected.RemoveRange(index, removed);
        expected.InsertRange(index, added);
        if (
            node is YamlSequenceNode { Style: YamlDotNet.Core.Events.SequenceStyle.Block, Children: var steps }
            && Splice(steps, index, removed, added) is var spliced
            && Gives(spliced, expected)
        )
        {
            return spliced;
        }

        // A layout that cannot be cut by lines is written afresh, without its comments.
        var list = RuleBookDraft.Parse($"[{string.Join(", ", expected)}]");
        return YamlText.Document(
            new[] { Part, Review, "reviews" }
                .Aggregate(list, (inner, key) => Setting.OfMap(key, default, new() { [key] = inner }))
                .Over(RuleBookDraft.Parse(yaml))
        );
    }

    private string Splice(IList<YamlNode> steps, int index, int removed, string[] added)
    {
        var (lines, indent) = (yaml.Split('\n').ToList(), new string(' ', (int)node.Start.Column - 1));
        var first = index < steps.Count ? (int)steps[index].Start.Line - 1 : LastLine(steps[^1]) + 1;
        lines.RemoveRange(first, removed == 0 ? 0 : LastLine(steps[index + removed - 1]) - first + 1);
        lines.InsertRange(first, added.Select(line => $"{indent}- {line}"));
        return string.Join('\n', lines);
    }

    private bool Gives(string text, List<string> expected)
    {
        try
        {
            return RuleBookDraft
                .Parse(text)["reviews"][Review][Part]
                .Items()
                .Select(YamlText.Line)
                .SequenceEqual(expected);
        }
        catch (RefusalException)
        {
            return false;
        }
    }
}
