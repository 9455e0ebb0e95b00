namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>One key of a form: what it can hold, and how it is presented.</summary>
public sealed record FormKey(ShapeKey Key, KeyWords Words)
{
    public string Name => Key.Name;

    public Shape Shape => Key.Shape;

    /// <summary>The keys of its group, or of each of its rows.</summary>
    public FormKeys Inner => new(Words.Path, (Shape.Item ?? Shape).Keys);

    /// <summary>What a new group or row of it starts as.</summary>
    public DraftValue EmptyItem() =>
        Shape.Item is { Kind: ShapeKind.Step } steps ? FormKeys.EmptyStep(steps.Steps[0], "Parent") : Inner.Empty();
}

/// <summary>The keys of one map, as a form shows and changes them.</summary>
public sealed class FormKeys
{
    public const string StepKey = "step";
    public const string SectionKey = "section";

    /// <param name="path">The step's or the block's name, and then each key down to the map.</param>
    internal FormKeys(string path, IReadOnlyList<ShapeKey> keys)
    {
        // Required keys come first. The section comes last, since it only cites the rule.
        var ordered = keys.OrderBy(key => key.Name == SectionKey).ThenBy(key => !key.IsRequired);
        All = [.. ordered.Select(key => new FormKey(key, FormWords.Find(path, key.Name, keys) ?? Unworded(path, key)))];
    }

    public IReadOnlyList<FormKey> All { get; }

    /// <summary>Whether it has the keys of a test, which a form shows together as field, test and value.</summary>
    public bool HasTest => All.Any(key => key.Name == "where");

    public FormKey this[string name] => All.Single(key => key.Name == name);

    public static FormKeys Of(StepShape step) => new(step.Name, step.Keys);

    /// <summary>A new step, with a sensible value for each required key that has one.</summary>
    public static DraftValue EmptyStep(StepShape step, string section)
    {
        var named = DraftValue.EmptyMap.WithText(StepKey, step.Name).WithText(SectionKey, section);
        return named.WithEntries([.. named.Entries, .. Of(step).Empty().Entries]);
    }

    public bool IsOfTest(FormKey key) => HasTest && Shapes.TestKeys.Any(test => test.Name == key.Name);

    /// <summary>A new map, with a sensible value for each required key that has one.</summary>
    public DraftValue Empty() =>
        All.Where(key => key.Key.IsRequired || key.Words is { Start: not null, Condition: null })
            .Aggregate(DraftValue.EmptyMap, (map, key) => map.With(key.Name, StartOf(key)));

    /// <summary>Whether a key makes sense beside the map's other values, or has a value anyway.</summary>
    public bool Shows(FormKey key, DraftValue map)
    {
        var isRuledOut =
            key.Words.IsAlternative && All.Any(other => other.Words.IsAlternative && map[other.Name] is not null);
        return map[key.Name] is not null || (!isRuledOut && key.Words.Condition?.IsMetBy(map) != false);
    }

    /// <summary>
    /// The map with a key changed. A new choice, such as the kind of a limit, drops the keys that went with the old one
    /// alone, and starts those that it needs.
    /// </summary>
    public DraftValue Set(DraftValue map, string name, DraftValue? value)
    {
        var changed = map.With(name, value);
        foreach (var key in All)
        {
            if (key.Words.Condition is { Choices.Count: > 0 } condition && condition.Key == name)
            {
                changed = changed.With(
                    key.Name,
                    condition.IsMetBy(changed) ? changed[key.Name] ?? TextOf(key.Words.Start) : null
                );
            }
        }

        return changed;
    }

    /// <summary>These keys, and all those in their groups and rows.</summary>
    public IEnumerable<FormKey> AtAnyDepth() => All.SelectMany(key => key.Inner.AtAnyDepth().Prepend(key));

    private static KeyWords Unworded(string path, ShapeKey key) =>
        new($"{path}.{key.Name}", Holds.Plain, key.Name, Help: "");

    private static DraftValue? TextOf(string? text) => text is null ? null : DraftValue.OfText(text);

    private static DraftValue? StartOf(FormKey key) =>
        key.Shape switch
        {
            { Kind: ShapeKind.Map } => key.EmptyItem(),
            { Kind: ShapeKind.List, Item.Kind: ShapeKind.Map } => DraftValue.OfList([key.EmptyItem()]),
            _ when key.Words is { Holds: Holds.Range, Start: { } ends } => DraftValue.OfList(
                ends.Split(' ').Select(DraftValue.OfText)
            ),
            _ => TextOf(key.Words.Start),
        };
}
