using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>The weighted average of a field, or its ratio to that of a second field.</summary>
/// <param name="divisor">The second field of a ratio. Null for a plain average.</param>
internal sealed class WeightedAverage(StepSetting setting, Field? divisor = null) : Subject
{
    private readonly Field averaged = setting.Field("field");
    private readonly MissingValues missing = new(setting);

    /// <summary>Whether it is a carbon intensity. More of a stock with a negative one would meet any target.</summary>
    public bool IsIntensity { get; init; }

    public override string Noun => divisor is null ? averaged.Label : $"{averaged.Label} to {divisor.Label}";

    public override string Measure =>
        divisor is null
            ? $"The weighted average {averaged.Label}"
            : $"The ratio of weighted average {averaged.Label} to weighted average {divisor.Label}";

    public override string Proviso => missing.Proviso;

    public override LimitUnit Unit => divisor is null ? LimitUnits.Of(averaged.Unit) : LimitUnit.Number;

    public override bool IsWeight => false;

    public override IReadOnlyList<Field> Fields => divisor is null ? [averaged] : [averaged, divisor];

    public override void Freeze(Freezer freezer, string parent)
    {
        foreach (var one in Fields)
        {
            missing.Freeze(freezer, parent, one);
            if (IsIntensity || divisor is not null)
            {
                RefuseNegative(one, freezer, parent);
            }
        }
    }

    /// <summary>An average that leaves companies out is a ratio too: it is divided by the others' weight.</summary>
    public override IReadOnlyList<Gauge> Gauges(ParentIndex parent)
    {
        var values = missing.Values(parent, averaged);
        var divisors = divisor is null ? null : missing.Values(parent, divisor);
        if (divisor is null && parent.Companies.All(Counts))
        {
            return [new Gauge(Group: "", parent.SumOf(Above), parent.Average(Above))];
        }

        var parentBelow = parent.Average(Below);
        double? ofParent = parentBelow > 0 ? parent.Average(Above) / parentBelow : null;
        return [new Gauge(Group: "", parent.SumOf(Above), ofParent) { Divisor = parent.SumOf(Below) }];

        bool Counts(Security company) => values.ContainsKey(company) && (divisors?.ContainsKey(company) ?? true);

        double Above(Security company) => Counts(company) ? values[company] : 0;

        double Below(Security company) => Counts(company) ? divisors?[company] ?? 1 : 0;
    }

    private static void RefuseNegative(Field field, Freezer freezer, string parent)
    {
        var scope = freezer.Scope;
        foreach (var company in freezer.WithUniverse(parent))
        {
            if (scope.FindNumber(field, company) is { } value && value < 0)
            {
                throw scope.Refusal(
                    $"{company.Id} has {field.Show(value)} for {field.Label}, which cannot be below zero. "
                        + "Correct the figures that it is worked out from, or override it by an exception."
                );
            }
        }
    }
}
