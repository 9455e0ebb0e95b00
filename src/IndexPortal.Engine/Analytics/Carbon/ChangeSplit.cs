namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>
/// Splits the change in an index's intensity between two closes. The <i>stayers</i> are the companies that are held and
/// covered at both. The change in their own average is shared between emissions, values and weights by Shapley's rule.
/// Every other company counts by how far it is from the stayers' average on its day. So nothing is left over, no order
/// is chosen, and no logarithm fails on zero emissions. docs/carbon.md has the formulas.
/// </summary>
internal sealed class ChangeSplit
{
    // Of the six orders of three factors, one factor moves first in two, last in two, and between the others in two.
    private const double TwoOrdersOfSix = 1.0 / 3;
    private const double OneOrderOfSix = 1.0 / 6;
    private const double Half = 0.5;

    private readonly End then;
    private readonly End now;

    private ChangeSplit(End then, End now)
    {
        this.then = then;
        this.now = now;
    }

    /// <summary>Each stayer at both closes. Both lists are in order of id.</summary>
    private IEnumerable<(Emitter Then, Emitter Now)> Stayers => then.Stayers.Members.Zip(now.Stayers.Members);

    /// <summary>The five parts, which add up to the change. Null if either close has no covered company.</summary>
    public static IReadOnlyList<SplitPart>? Of(IReadOnlyList<CarbonHolding> before, IReadOnlyList<CarbonHolding> after)
    {
        var then = End.Of(before, other: after);
        var now = End.Of(after, other: before);
        return then.All.IsEmpty || now.All.IsEmpty ? null : new ChangeSplit(then, now).Parts();
    }

    /// <summary>
    /// A factor's values at the two closes, each times the share of the six orders in which it goes with the value
    /// that a second factor has at the first of them.
    /// </summary>
    private static double Beside(double sameClose, double otherClose) =>
        (sameClose * TwoOrdersOfSix) + (otherClose * OneOrderOfSix);

    private static double PerValue(Emitter stayer) => 1 / stayer.Facts.EnterpriseValue;

    private static EmissionTerm[] ByEmissions((Emitter Then, Emitter Now) stayer)
    {
        var (was, now) = stayer;
        var perTonne =
            (was.Weight * Beside(PerValue(was), PerValue(now))) + (now.Weight * Beside(PerValue(now), PerValue(was)));
        return [new(now.Figure, perTonne), new(was.Figure, -perTonne)];
    }

    /// <summary>The effect of a move in one factor, with emissions and the third factor averaged.</summary>
    private IEnumerable<EmissionTerm> ByMoveIn(Func<Emitter, double> moving, Func<Emitter, double> third)
    {
        foreach (var (was, became) in Stayers)
        {
            var move = SplitPart.Move(moving(was), moving(became));
            yield return new EmissionTerm(was.Figure, move * Beside(third(was), third(became)));
            yield return new EmissionTerm(became.Figure, move * Beside(third(became), third(was)));
        }
    }

    private List<SplitPart> Parts() =>
        [
            new(CarbonCause.Emissions, new EmissionSum(Stayers.SelectMany(ByEmissions))),
            new(CarbonCause.Values, new EmissionSum(ByMoveIn(PerValue, third: stayer => stayer.Weight))),
            new(CarbonCause.Weights, new EmissionSum(ByMoveIn(stayer => stayer.Weight, third: PerValue))),
            ByOthers(CarbonCause.EntriesAndExits, then.HeldOnlyHere, now.HeldOnlyHere),
            ByOthers(CarbonCause.Coverage, then.CoveredOnlyHere, now.CoveredOnlyHere),
        ];

    private SplitPart ByOthers(CarbonCause cause, Emitters gone, Emitters come)
    {
        var sum = Excess(come, now).Minus(Excess(gone, then));
        return new SplitPart(cause, sum, gone.Ids().Union(come.Ids()).ToHashSet());
    }

    /// <summary>What some companies add to a close's intensity, beyond what the stayers alone would have.</summary>
    private EmissionSum Excess(Emitters companies, End end)
    {
        // Without a stayer, both closes are measured from their midpoint.
        var reference = end.Stayers.IsEmpty
            ? EmissionSum.Total([then.All.Intensity, now.All.Intensity]).Times(Half)
            : end.Stayers.Intensity;
        return companies.Intensity.Minus(reference).Times(companies.Weight);
    }

    /// <summary>The covered companies of one close, sorted by what they are at the other.</summary>
    private sealed record End(Emitters All, Emitters Stayers, Emitters HeldOnlyHere, Emitters CoveredOnlyHere)
    {
        public static End Of(IReadOnlyList<CarbonHolding> holdings, IReadOnlyList<CarbonHolding> other)
        {
            var all = Emitters.Of(holdings);
            var heldThere = other.Where(held => held.Weight > 0).Select(held => held.Id).ToHashSet();
            var coveredThere = Emitters.Of(other).Ids();
            return new End(
                all,
                Stayers: all.Where(company => coveredThere.Contains(company.Id)),
                HeldOnlyHere: all.Where(company => !heldThere.Contains(company.Id)),
                CoveredOnlyHere: all.Where(company =>
                    heldThere.Contains(company.Id) && !coveredThere.Contains(company.Id)
                )
            );
        }
    }
}
