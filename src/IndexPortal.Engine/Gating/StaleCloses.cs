using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Gating;

/// <summary>The gate's limit on the weight that has no close of the day although its exchange was open.</summary>
internal static class StaleCloses
{
    /// <param name="weight">The stale positions' part of the whole.</param>
    /// <param name="whole">What they are part of, such as "the index".</param>
    public static void Test(
        IEnumerable<Position> stale,
        double weight,
        string whole,
        ProposedClose close,
        List<GateCause> causes
    )
    {
        var limit = close.Limits.StaleWeight;
        if (weight > limit)
        {
            var ids = Words.Some(stale.Select(position => position.Security.Id));
            var text =
                $"{weight.Percent()} of {whole} has no close although its exchange was open: {ids}. "
                + $"The limit is {limit.Percent()}.";
            causes.Add(new GateCause(GateTest.StaleWeight, ids, weight, limit, text));
        }
    }
}
