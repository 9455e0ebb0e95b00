using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace IndexPortal.Files.RuleBooks;

/// <summary>The JSON Schema that lets an editor complete and check a rule book's keys.</summary>
public static class RuleBookSchema
{
    /// <summary>A number that YAML takes for text, such as 7.5% or 3bn.</summary>
    private const string NumberPattern = "^[-+]?[0-9.]+([eE][-+]?[0-9]+)?(%|m|bn)?$";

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
        shape.Kind switch
        {
            // An editor's YAML reader takes a text like 2021 or true for a number or a boolean.
            ShapeKind.Text => new() { ["type"] = Strings("string", "number", "boolean") },
            ShapeKind.Number => new() { ["type"] = Strings("number", "string"), ["pattern"] = NumberPattern },
            ShapeKind.Flag => new() { ["enum"] = new JsonArray(true, false, "yes", "no") },
            ShapeKind.Choice => new() { ["enum"] = Strings(shape.Choices) },
            ShapeKind.List when shape.Item is { } item => List(item),
            ShapeKind.Dictionary when shape.Item is { } item => Dictionary(item),
            ShapeKind.Step => AnyOf([.. shape.Steps.Select(Step)]),
            _ => Map(shape.Keys),
        };

    /// <summary>A list, or a single item that stands for a list of one.</summary>
    private static JsonObject List(Shape item) =>
        AnyOf(new JsonObject { ["type"] = "array", ["items"] = Of(item) }, Of(item));

    private static JsonObject Dictionary(Shape item) =>
        new() { ["type"] = "object", ["additionalProperties"] = Removable(item) };

    private static JsonObject Step(StepShape step)
    {
        var name = Shapes.Required("step", Shapes.OneOf(step.Name));
        var map = Map([name, .. step.Keys]);
        map.Insert(0, "description", step.Purpose);
        return map;
    }

    private static JsonObject Map(IReadOnlyList<ShapeKey> keys)
    {
        var properties = new JsonObject();
        foreach (var key in keys)
        {
            properties.Add(key.Name, key.IsRequired ? Of(key.Shape) : Removable(key.Shape));
        }

        return new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = Strings(keys.Where(key => key.IsRequired).Select(key => key.Name)),
            ["additionalProperties"] = false,
        };
    }

    /// <summary>A value that may also be empty, which removes what a file inherits.</summary>
    private static JsonObject Removable(Shape shape) => AnyOf(Of(shape), new JsonObject { ["type"] = "null" });

    private static JsonObject AnyOf(params JsonNode?[] schemas) => new() { ["anyOf"] = new JsonArray(schemas) };

    private static JsonArray Strings(params IEnumerable<string> texts) =>
        new([.. texts.Select(text => JsonValue.Create(text))]);
}
