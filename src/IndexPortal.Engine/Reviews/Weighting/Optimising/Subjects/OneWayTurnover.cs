namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>The part of the index that a review trades. <see cref="LiveWeights"/> measures it, not a gauge.</summary>
internal sealed class OneWayTurnover : Subject
{
    public override string Noun => "turnover";

    public override string Measure => "One-way turnover";

    public override string Proviso => ", except at the launch";

    public override IReadOnlyList<Gauge> Gauges(ParentIndex parent) => [];
}
