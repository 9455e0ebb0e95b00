using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>A field that a tilt reads. A missing value stops the review, unless the rule book allows it.</summary>
internal sealed class ScoreField
{
    /// <summary>Stands for a missing value, which cannot be frozen.</summary>
    private const string Gap = "(missing)";

    private readonly Field frozen;

    public ScoreField(Field field, bool mayBeMissing)
    {
        Field = field;
        MayBeMissing = mayBeMissing;
        frozen = mayBeMissing ? new ComputedField($"{field.Name} (if given)", field.Label, field.Unit, OrGap) : field;
    }

    public Field Field { get; }

    public bool MayBeMissing { get; }

    /// <param name="universe">A universe whose members' values are needed too, or null.</param>
    /// <param name="ifMissing">What becomes of a stock without a value, for the warning.</param>
    public void Freeze(Freezer freezer, string? universe, string ifMissing)
    {
        if (universe is null)
        {
            freezer.Keep(frozen);
        }
        else
        {
            freezer.KeepUniverse(universe, frozen);
        }

        var scope = freezer.Scope;
        var members = universe is null ? [] : freezer.Universe(universe);
        foreach (var security in freezer.Selection.Selected.Concat(freezer.Selection.Reserve).Concat(members))
        {
            if (scope.Value(Field, security).IsMissing)
            {
                scope.Warn($"no {Field.Label}, so {ifMissing}", security);
            }
        }
    }

    /// <summary>A security's frozen value as a text, or null if it has none.</summary>
    public string? Label(Security security, Portfolio portfolio) =>
        IsGap(security, portfolio) ? null : portfolio.Label(frozen, security);

    /// <summary>A security's frozen number, or null if it has none.</summary>
    public double? Number(Security security, Portfolio portfolio) =>
        IsGap(security, portfolio) ? null : portfolio.Number(frozen, security);

    private bool IsGap(Security security, Portfolio portfolio) =>
        MayBeMissing && portfolio.Label(frozen, security) == Gap;

    private Value OrGap(Security security, ReviewScope scope)
    {
        var value = scope.Value(Field, security);
        return value.IsMissing ? new Value(Gap) : value;
    }
}
