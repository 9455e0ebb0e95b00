using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;

namespace IndexPortal.Engine.Analytics.Drafts;

/// <summary>Runs one selection step, and compares the pool before and after it. It repeats none of its tests.</summary>
internal sealed class SelectionTrial
{
    private readonly Funnel funnel;
    private readonly List<Security> reaching;

    /// <summary>The free float market capitalisation of each company that has one.</summary>
    private readonly Dictionary<Security, double> sizes = [];

    private SelectionTrial(Funnel funnel)
    {
        this.funnel = funnel;
        reaching = funnel.Pool;
        foreach (var security in reaching)
        {
            if (SizeOf(security) is { } size)
            {
                sizes[security] = size;
            }
        }
    }

    /// <param name="step">If it has a mistake, as while it is being typed, only its field is described.</param>
    /// <param name="funnel">As the steps before it have left it.</param>
    public static StepEffect Of(DraftStep step, Funnel funnel) => new SelectionTrial(funnel).Try(step);

    private static Field? FieldOf(DraftStep step)
    {
        if (step.Selection is { } selection)
        {
            return selection.Subject;
        }

        return (step.Written("field") ?? step.Written("by")) is { } name ? step.Fields.ForReview().Named(name) : null;
    }

    /// <summary>The last number that a ranking keeps. Null if the kept and the removed overlap, as in groups.</summary>
    private static double? EdgeOf(List<Observation> observations)
    {
        var numbers = observations.Where(one => one.Value.Number is not null);
        var sides = numbers.ToLookup(one => one.IsAffected, one => one.Value.Number);
        if (sides[true].Max() <= sides[false].Min())
        {
            return sides[false].Min();
        }

        return sides[true].Min() >= sides[false].Max() ? sides[false].Max() : null;
    }

    private StepEffect Try(DraftStep step)
    {
        var action = step.Selection is WarnStep ? EffectKind.Lists : EffectKind.Removes;
        var effect = new StepEffect(action, reaching.Count) { Unsized = reaching.Count - sizes.Count };
        HashSet<Security> affected = [];
        try
        {
            if (step.Selection is { } selection)
            {
                affected = Run(selection);
                effect = effect with { Affected = Tally(affected.Contains), Left = funnel.Pool.Count };
            }
        }
        catch (RefusalException refusal)
        {
            effect = effect with { Problem = refusal.Message };
        }

        try
        {
            return FieldOf(step) is { } field ? WithValues(effect, field, affected, step.Selection) : effect;
        }
        catch (RefusalException refusal)
        {
            // A screen that lets missing values pass runs even without its column.
            return effect with { Problem = effect.Problem ?? (effect.Left is null ? refusal.Message : null) };
        }
    }

    private HashSet<Security> Run(SelectionStep step)
    {
        funnel.Run(step);
        return step is WarnStep warning ? [.. warning.Failing(funnel)] : [.. reaching.Except(funnel.Pool)];
    }

    private StepEffect WithValues(StepEffect effect, Field field, HashSet<Security> affected, SelectionStep? step)
    {
        var missing = reaching.Where(security => funnel.Scope.Value(field, security).IsMissing).ToHashSet();
        var observations = reaching
            .Where(security => !missing.Contains(security))
            .Select(security => new Observation(funnel.Scope.Value(field, security), affected.Contains(security)))
            .ToList();
        var threshold = step is ConditionStep test ? test.Threshold : EdgeOf(observations);
        var isExpression = step is ConditionStep { IsExpression: true };
        return effect with
        {
            Affected = effect.Left is null ? null : Tally(one => affected.Contains(one) && !missing.Contains(one)),
            Missing = Tally(missing.Contains),
            MissingAffected = missing.Count(affected.Contains),
            Distribution = isExpression ? null : Distribution.Of(field.Label, field.Unit, observations, threshold),
        };
    }

    private Headcount Tally(Predicate<Security> isCounted)
    {
        var counted = reaching.FindAll(isCounted);
        var whole = reaching.Sum(sizes.GetValueOrDefault);
        return new Headcount(counted.Count, whole > 0 ? counted.Sum(sizes.GetValueOrDefault) / whole : 0);
    }

    /// <summary>Null if a price, a share count or an exchange rate is lacking, which need not stop this step.</summary>
    private double? SizeOf(Security security)
    {
        try
        {
            return funnel.Scope.Value(BuiltInFields.Ffmc, security).Number;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
