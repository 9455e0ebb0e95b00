using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>Describes the fields that a step can use, for a person who has to pick one.</summary>
internal static class FieldSurvey
{
    /// <summary>A field with more different texts than this, such as a name, offers none to pick from.</summary>
    private const int MostTexts = 300;

    /// <summary>A field with no more different numbers than this may be a code or a grade.</summary>
    private const int MostNumbers = 20;

    /// <summary>The data's columns and the defined fields, in order of label, among the funnel's pool.</summary>
    public static List<FieldFacts> Of(FieldBook defined, Funnel funnel)
    {
        var fields = defined.ForReview();
        var names = fields.Names.Union(RuleBook.FieldsIn(funnel.Scope.Market)).ToList();
        var facts = names.Select(name => Describe(fields.Named(name), funnel)).OfType<FieldFacts>();
        return [.. facts.OrderBy(field => field.Label, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>Null for a field that cannot be worked out, such as a column that was never delivered.</summary>
    private static FieldFacts? Describe(Field field, Funnel funnel)
    {
        List<Value> values;
        try
        {
            values = funnel.Pool.ConvertAll(security => funnel.Scope.Value(field, security));
        }
        catch (RefusalException)
        {
            return null;
        }

        var present = values.FindAll(value => !value.IsMissing);
        var isNumber = present.TrueForAll(value => value.Number is not null);
        var coverage = values.Count == 0 ? 0 : (double)present.Count / values.Count;
        var isFew = !present.Distinct().Skip(isNumber ? MostNumbers : MostTexts).Any();
        return new FieldFacts(field.Name, field.Label, isNumber, coverage, isFew ? Counted(present) : []);
    }

    private static List<KeyValuePair<string, int>> Counted(List<Value> values) =>
        [
            .. values
                .CountBy(value => value.ToString(), StringComparer.OrdinalIgnoreCase)
                .OrderBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase),
        ];
}
