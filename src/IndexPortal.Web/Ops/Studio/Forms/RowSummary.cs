using IndexPortal.Engine;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.RuleBooks.Forms;

namespace IndexPortal.Web.Ops.Studio.Forms;

/// <summary>Puts a folded row of a list in one line, with the labels and units that its form has.</summary>
internal sealed class RowSummary(FormKey list, DraftValue row, FormScope scope)
{
    private const string Separator = " · ";

    /// <summary>The row's kind, if the list is one of steps.</summary>
    private readonly StepShape? step = list.Shape.Item?.Steps.FirstOrDefault(known =>
        known.Name == row[FormKeys.StepKey]?.Text
    );

    public string Text => string.Join(Separator, step is null ? Parts(Keys, row) : StepParts(step));

    /// <summary>Whether it has each key that it needs, and no unknown one. If not, its form must be seen.</summary>
    public bool IsComplete =>
        Keys.All.All(key => !key.Key.IsRequired || row[key.Name] is not null)
        && row.Entries.All(entry => IsKnown(entry.Key));

    private FormKeys Keys => step is null ? list.Inner : FormKeys.Of(step);

    private static string WithUnit(string written, TypedUnit unit) =>
        unit.Symbol switch
        {
            null => written,
            "%" => $"{unit.ToTyped(written)}%",
            "€" => $"€{written}",
            _ => $"{written} {unit.Symbol}",
        };

    private bool IsKnown(string name) =>
        Keys.All.Any(key => key.Name == name) || (step is not null && name == FormKeys.StepKey);

    private IEnumerable<string> StepParts(StepShape kind) => Parts(Keys, row).Prepend(FormWords.NameOf(kind));

    /// <summary>The section is left out, since it only cites the rule.</summary>
    private IEnumerable<string> Parts(FormKeys keys, DraftValue map)
    {
        foreach (var key in keys.All.Where(key => key.Name != FormKeys.SectionKey))
        {
            if (map[key.Name] is { } value)
            {
                yield return Part(key, value, map);
            }
        }
    }

    private string Part(FormKey key, DraftValue value, DraftValue map)
    {
        var label = key.Words.Label;
        if (key.Shape.Kind == ShapeKind.Map)
        {
            return $"{label} ({string.Join(Separator, Parts(key.Inner, value))})";
        }

        if (key.Shape.Item?.Kind is ShapeKind.Map or ShapeKind.Step)
        {
            return $"{label}: {Words.Count(value.Items.Count, key.Words.Row)}";
        }

        var texts = value.IsMap
            ? value.Entries.Select(entry => $"{entry.Key} {InWords(key, entry.Value.Text, map)}")
            : value.Items.Select(item => InWords(key, item.Text, map));
        return $"{label}: {string.Join(", ", texts)}";
    }

    private string InWords(FormKey key, string written, DraftValue map)
    {
        if (key.Shape.Choices.Contains(written) || written is "highest_first" or "lowest_first")
        {
            return FormWords.Choice(written);
        }

        if (key.Shape.Kind == ShapeKind.Flag)
        {
            return written is "true" or "yes" ? "yes" : "no";
        }

        return key.Words.Holds == Holds.Field
            ? scope.Fields.FirstOrDefault(field => field.Name == written)?.Label ?? written
            : WithUnit(written, scope.UnitFor(key, map));
    }
}
