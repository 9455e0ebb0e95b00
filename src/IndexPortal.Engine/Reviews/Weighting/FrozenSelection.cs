using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>A review between its cut-off and its pricing date.</summary>
/// <param name="Figures">By field, then by id.</param>
internal sealed record FrozenSelection(
    IReadOnlyList<Security> Selected,
    IReadOnlyList<Security> Reserve,
    Dictionary<string, IReadOnlyList<Security>> Universes,
    Dictionary<string, Dictionary<string, Value>> Figures
);

/// <summary>Collects a <see cref="FrozenSelection"/>. A figure that is missing stops the review now, while there is time to get it.</summary>
internal sealed class Freezer(Funnel funnel, bool keepReserve)
{
    public FrozenSelection Selection { get; } =
        new(funnel.Pool, keepReserve ? [.. funnel.Reserve.OrderBy(security => security.Key)] : [], [], []);

    public ReviewScope Scope => funnel.Scope;

    public IReadOnlyList<Security> Universe(string name) => funnel.Universes[name];

    /// <summary>For the companies that can end up in the index.</summary>
    public void Keep(params IEnumerable<Field> fields) => Keep(Selection.Selected.Concat(Selection.Reserve), fields);

    /// <summary>For those, and for a universe's with their free float market capitalisation.</summary>
    public void Keep(string universe, IReadOnlyList<Security> members, params Field[] fields)
    {
        Selection.Universes[universe] = members;
        Keep([.. Selection.Selected, .. Selection.Reserve, .. members], [BuiltInFields.Ffmc, .. fields]);
    }

    private void Keep(IEnumerable<Security> securities, IEnumerable<Field> fields)
    {
        foreach (var field in fields)
        {
            var column = Selection.Figures.GetValueOrDefault(field.Name) ?? (Selection.Figures[field.Name] = []);
            foreach (var security in securities)
            {
                column[security.Id] = Scope.Value(field, security) is { IsMissing: false } value
                    ? value
                    : throw Scope.Lacks(field, security);
            }
        }
    }
}
