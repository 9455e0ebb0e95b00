using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// Collects a <see cref="FrozenSelection"/> on the cut-off date, from what each weighting step asks it to keep.
/// A figure that is missing stops the review now, while there is still time to get it.
/// </summary>
/// <param name="keepReserve">Whether a step may swap stocks, and so needs the reserve.</param>
internal sealed class Freezer(Funnel funnel, bool keepReserve)
{
    public FrozenSelection Selection { get; } =
        new(
            Selected: funnel.Pool,
            Reserve: keepReserve ? [.. funnel.Reserve.OrderBy(security => security.Key)] : [],
            Universes: [],
            Figures: []
        );

    public ReviewScope Scope => funnel.Scope;

    /// <summary>The companies that can end up in the index.</summary>
    private IEnumerable<Security> Eligible => Selection.Selected.Concat(Selection.Reserve);

    /// <summary>The members of a universe that a selection step has named.</summary>
    public IReadOnlyList<Security> Universe(string name) => funnel.Universes[name];

    /// <summary>Keeps a field's values for the companies that can end up in the index.</summary>
    /// <param name="field">Null keeps nothing, which suits the field of an optional key.</param>
    public void Keep(Field? field)
    {
        if (field is not null)
        {
            Keep(field, Eligible);
        }
    }

    /// <summary>
    /// Keeps a universe's members. For them and for the companies that can end up in the index, it also keeps the
    /// fields and the free float market capitalisation.
    /// </summary>
    public void KeepUniverse(string name, params Field[] fields)
    {
        Scope.Universe = name;
        KeepUniverse(name, Universe(name), fields);
        Scope.Universe = null;
    }

    /// <summary>Does the same for a universe that the step has put together itself.</summary>
    public void KeepUniverse(string name, IReadOnlyList<Security> members, params Field[] fields)
    {
        Selection.Universes[name] = members;
        List<Security> securities = [.. Eligible, .. members];
        foreach (var field in fields.Prepend(BuiltInFields.Ffmc))
        {
            Keep(field, securities);
        }
    }

    /// <summary>A universe's members, and then any other company that can end up in the index.</summary>
    public IEnumerable<Security> WithUniverse(string name) => Universe(name).Union(Eligible);

    /// <summary>Keeps a universe and a field, for a step that has its own rule for a missing value.</summary>
    public void KeepWithGaps(string universe, Field field)
    {
        KeepUniverse(universe);
        Keep(field, WithUniverse(universe), allowsGaps: true);
    }

    /// <summary>Warns of groups whose kept names differ only in capitals, for a step that tells them apart.</summary>
    /// <param name="field">Null does nothing, which suits the field of an optional key.</param>
    /// <param name="members">The members of a universe that the step groups too.</param>
    public void CheckGroups(Field? field, params IReadOnlyList<Security> members)
    {
        if (field is null)
        {
            return;
        }

        foreach (var security in Eligible.Concat(members))
        {
            Scope.CheckSpelling(field.Label, Scope.Label(field, security), security);
        }
    }

    private void Keep(Field field, IEnumerable<Security> securities, bool allowsGaps = false)
    {
        if (!Selection.Figures.TryGetValue(field.Name, out var column))
        {
            column = [];
            Selection.Figures[field.Name] = column;
        }

        foreach (var security in securities)
        {
            var value = Scope.Value(field, security);
            if (value.IsMissing && !allowsGaps)
            {
                throw Scope.Lacks(field, security);
            }

            column[security.Id] = value;
        }
    }
}
