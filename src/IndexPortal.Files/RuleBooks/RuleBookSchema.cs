using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace IndexPortal.Files.RuleBooks;

/// <summary>The JSON Schema that lets an editor complete and check a rule book's keys.</summary>
public static class RuleBookSchema
{
    public static string Json()
    {
        var root = Of(RuleBookFormat.Root);
        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        root.Insert(1, "title", "IndexPortal rule book");
        return root.ToJsonString(
            new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
    }

    private static JsonObject Of(Shape shape) =>
        shape switch
        {
            { Kind: ShapeKind.Text } => new() { ["type"] = Strings("string", "number", "boolean") },
            { Kind: ShapeKind.Number } => new()
            {
                ["type"] = Strings("number", "string"),
                ["pattern"] = "^[-+]?[0-9.]+([eE][-+]?[0-9]+)?(%|m|bn)?$",
            },
            { Kind: ShapeKind.Flag } => new() { ["enum"] = new JsonArray(true, false, "yes", "no") },
            { Kind: ShapeKind.Choice } => new() { ["enum"] = Strings(shape.Choices) },
            { Kind: ShapeKind.List, Item: { } item } => new()
            {
                ["anyOf"] = new JsonArray(new JsonObject { ["type"] = "array", ["items"] = Of(item) }, Of(item)),
            },
            { Kind: ShapeKind.Dictionary, Item: { } item } => new()
            {
                ["type"] = "object",
                ["additionalProperties"] = Removable(item),
            },
            { Kind: ShapeKind.Step } => new() { ["anyOf"] = new JsonArray([.. shape.Steps.Select(Step)]) },
            _ => Map(shape.Keys),
        };

    private static JsonObject Step(StepShape step)
    {
        var map = Map([
            new ShapeKey("step", new Shape(ShapeKind.Choice) { Choices = [step.Name] }, IsRequired: true),
            .. step.Keys,
        ]);
        map.Insert(0, "description", step.Purpose);
        return map;
    }

    private static JsonObject Map(IReadOnlyList<ShapeKey> keys) =>
        new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(
                keys.Select(key =>
                    KeyValuePair.Create<string, JsonNode?>(
                        key.Name,
                        key.IsRequired ? Of(key.Shape) : Removable(key.Shape)
                    )
                )
            ),
            ["required"] = Strings(keys.Where(key => key.IsRequired).Select(key => key.Name)),
            ["additionalProperties"] = false,
        };

    /// <summary>An empty value removes what a file inherits.</summary>
    private static JsonObject Removable(Shape shape) =>
        new() { ["anyOf"] = new JsonArray(Of(shape), new JsonObject { ["type"] = "null" }) };

    private static JsonArray Strings(params IEnumerable<string> texts) =>
        new([.. texts.Select(text => JsonValue.Create(text))]);
}
