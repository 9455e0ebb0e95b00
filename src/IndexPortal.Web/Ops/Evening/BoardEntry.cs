using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Evening;

namespace IndexPortal.Web.Ops.Evening;

/// <summary>One index as the evening board shows it.</summary>
/// <param name="Verdicts">Every verdict on that close, the latest first.</param>
/// <param name="Now">When the board was read, in UTC.</param>
public sealed record BoardEntry(EveningRow Row, IReadOnlyList<GateRecord> Verdicts, DateTime Now)
{
    /// <summary>
    /// Whether the supervisor can release the close or send it back. One that waits for data can be released without
    /// it, but only from its deadline.
    /// </summary>
    internal bool IsOpenToDecision =>
        Row.Record is not null
        && Row.State switch
        {
            EveningState.Held or EveningState.SentBack => true,
            EveningState.WaitsForData => Now >= Row.Deadline,
            _ => false,
        };

    internal bool HasDetails => Row.Obstacle is not null || Verdicts.Count > 0;

    /// <summary>The calculation that a decision would be about. It is null until the close has one.</summary>
    internal SeenClose? Seen => Row.Record is { } record ? new SeenClose(record.Id, record.Fingerprint) : null;

    internal IReadOnlyList<GateRecord> EarlierVerdicts => [.. Verdicts.Where(record => record.Id != Row.Record?.Id)];

    /// <summary>The id of its panel on the page.</summary>
    internal string Anchor => $"close-{Row.IndexId}";
}
