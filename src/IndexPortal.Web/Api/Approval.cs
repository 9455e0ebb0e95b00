using System.Text.Json;
using System.Text.Json.Nodes;

namespace IndexPortal.Web.Api;

/// <summary>The part of an answer that says whether what was asked for still needs a second person.</summary>
/// <param name="WaitsFor">What is awaited, in words; null if nothing is.</param>
internal sealed record Approval(string? WaitsFor)
{
    public static Approval NotNeeded { get; } = new(WaitsFor: null);

    public bool WaitsForApproval => WaitsFor is not null;

    /// <summary>Adds these fields to another answer, whose own fields stay where callers expect them.</summary>
    public JsonObject AddedTo<T>(T answer, JsonSerializerOptions options)
    {
        var whole = Fields(answer, options);
        foreach (var (name, value) in Fields(this, options))
        {
            whole[name] = value?.DeepClone();
        }

        return whole;
    }

    private static JsonObject Fields<T>(T value, JsonSerializerOptions options) =>
        JsonSerializer.SerializeToNode(value, options)?.AsObject() ?? [];
}
