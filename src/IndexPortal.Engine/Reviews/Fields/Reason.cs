using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>Why a security is in or out. With a security, an outcome and a section it makes a decision.</summary>
/// <param name="Text">A clause without a capital or a full stop, such as "ESG score 31 is below 50".</param>
/// <param name="Field">The field that was tested, if there was one.</param>
/// <param name="Value">The security's value of that field.</param>
/// <param name="Threshold">What the value was compared with.</param>
internal sealed record Reason(string Text, Field? Field = null, Value Value = default, string? Threshold = null)
{
    public Decision For(Security security, Outcome outcome, string section)
    {
        var value = Value.IsMissing ? null : Value.ToString();
        var threshold = string.IsNullOrEmpty(Threshold) ? null : Threshold;
        return new Decision(security.Id, outcome, section, Text, Field?.Name, value, threshold);
    }
}
