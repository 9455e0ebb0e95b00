using System.Text.Json.Serialization;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Pricing;

/// <summary>A spun-off company that has not yet had its first close, and so not its test.</summary>
internal sealed record SpinOff(Security Parent, Security Child, DateOnly Date)
{
    /// <summary>
    /// True if it is no company but a detached right, which leaves after its first close without a test.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRight { get; init; }
}
