using System.Text.Json.Nodes;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using NJsonSchema;

namespace IndexPortal.Files.Tests.RuleBooks;

/// <summary>Holds the described format to what the engine's reader really takes.</summary>
public class FormatTests
{
    /// <summary>A rule book with the steps and keys that no shipped one uses. Use a new step here.</summary>
    private static readonly RuleBookFile OtherStepsAndKeys = new([
        new RuleBookText(
            "own.yaml",
            """
            series:
              - {code: P, name: P, kind: price}
              - {code: D, name: D, kind: decrement, of: P, rate: 5%, days_in_year: 360}
              - {code: L, name: L, kind: leveraged, of: P, factor: 2, interest: ESTR, days_in_year: 360}
              - {code: X, name: X, kind: excess_return, of: P, interest: ESTR, days_in_year: 360}
              - {code: U, name: U, kind: converted, of: L, currency: USD}
            label: {fields: {debt: loans}}
            parent: {levels: [{name: World, kind: price, currency: EUR}]}
            checks: {price_move: 20%}
            corporate_actions:
              split: {section: S}
              bonus: {section: S}
              special_dividend: {section: S}
              other_right: {section: S}
              relisting: {section: S}
              follow_members_of: Members
              member_count: {least: 1, most: 2}
            reviews:
              quarterly:
                selection:
                  - {step: screen, section: S, where: a > 1}
                  - {step: take_with_buffer, section: S, count: 3, enter_within: 2, stay_within: 5, by: ffmc}
                weighting:
                  - {step: weigh, section: W, by: price}
                  - {step: cap_groups, section: W, group: country, max: 40%, stock_max: 10%}
                  - {step: group_weights, section: W, group: size, weights: {Large: 70%, Small: 30%}}
                  - step: tilt
                    section: W
                    scores:
                      - {field: a, by: z_score, better: lower, target: {at_most: 50}}
                      - {field: b, by: table, bands: [{factor: 1}, {at_least: 5, factor: 2}]}
                  - {step: concentration, section: W, rule: 5/10/40, buffer: 10%}
                  - {step: shares_from_weights, section: W, notional: 1bn, whole_shares: false}
            """
        ),
        .. RuleBookFile.Load("example-equal-weight").Texts,
    ]);

    private static IEnumerable<RuleBookFile> Books =>
        RuleBookFile.ShippedIds.Select(RuleBookFile.Load).Append(OtherStepsAndKeys).Append(OptimiseKeys.Book);

    [Fact]
    public void The_format_lists_exactly_the_keys_that_the_reader_looks_for()
    {
        var asked = new HashSet<string>();
        var listed = new HashSet<string>();
        foreach (var root in Books.Select(book => book.Merged()))
        {
            root.Find("extends");
            _ = new RuleBook(root);
            Walk(root, RuleBookFormat.Root, "");
        }

        var notInFormat = asked.Except(listed);
        var neverRead = listed.Except(asked);
        Assert.Empty(notInFormat);
        Assert.Empty(neverRead);
        foreach (var step in RuleBookFormat.SelectionSteps.Concat(RuleBookFormat.WeightingSteps))
        {
            var isUsed = listed.Any(key => key.EndsWith($".{step.Name}.section", StringComparison.Ordinal));
            Assert.True(
                isUsed,
                $"No rule book uses the step '{step.Name}'. Use it in {nameof(FormatTests)}.{nameof(OtherStepsAndKeys)}."
            );
        }

        // Notes the path of each key that the reader asked for, and of each that the format lists.
        void Walk(Setting setting, Shape shape, string path)
        {
            var step =
                shape.Kind == ShapeKind.Step ? shape.Steps.Single(known => known.Name == setting["step"].Text()) : null;
            path += step is null ? "" : $".{step.Name}";
            if (shape.Item is { } item)
            {
                var parts =
                    shape.Kind == ShapeKind.List ? setting.Items() : setting.Entries().Select(entry => entry.Value);
                foreach (var part in parts.ToList())
                {
                    Walk(part, item, path);
                }
            }
            else if ((step?.Keys ?? shape.Keys) is { Count: > 0 } keys)
            {
                asked.UnionWith(setting.Asked.Where(key => key != "step").Select(key => $"{path}.{key}"));
                listed.UnionWith(keys.Select(key => $"{path}.{key.Name}"));
                var given = keys.Where(key => setting.Asked.Contains(key.Name) && setting.Find(key.Name) is not null);
                foreach (var key in given.ToList())
                {
                    Walk(setting[key.Name], key.Shape, $"{path}.{key.Name}");
                }
            }
        }
    }

    [Theory]
    [InlineData("selection")]
    [InlineData("weighting")]
    public void It_lists_every_step(string part)
    {
        var list = StepList.In(RuleBookDraft.Blank.Texts[0].Yaml).Single(found => found.Part == part);

        var refusal = Assert.Throws<RefusalException>(() =>
            RuleBookDraft.File(list.Insert(0, new StepEntry("none", new Dictionary<string, string>()))).Read()
        );

        Assert.EndsWith(
            $"The steps are {string.Join(", ", list.Known.Select(step => step.Name))}.",
            refusal.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_schema_takes_each_file_and_refuses_mistakes()
    {
        var schema = await JsonSchema.FromJsonAsync(RuleBookSchema.Json());
        var blank = RuleBookDraft.Blank.Texts[0].Yaml;

        Assert.All(Books.Select(book => book.Texts[0].Yaml), yaml => Assert.Empty(schema.Validate(Json(yaml))));
        Assert.All(
            new[]
            {
                ("currency:", "curency:"),
                ("kind: price", "kind: total"),
                ("count: 50, ", ""),
                ("count: 50", "count: many"),
                ("step: take", "step: grab"),
                ("whole_shares: false", "whole_shares: 3"),
            },
            slip =>
                Assert.NotEmpty(schema.Validate(Json(blank.Replace(slip.Item1, slip.Item2, StringComparison.Ordinal))))
        );
    }

    /// <summary>With the types that an editor's YAML reader would give.</summary>
    private static string Json(string yaml)
    {
        return Node(
                new YamlDotNet.Serialization.DeserializerBuilder()
                    .WithAttemptingUnquotedStringTypeDeserialization()
                    .Build()
                    .Deserialize<object>(yaml)
            )
            .ToJsonString();

        static JsonNode Node(object value) =>
            value switch
            {
                Dictionary<object, object> map => new JsonObject(
                    map.Select(pair => KeyValuePair.Create(pair.Key.ToString(), Node(pair.Value)))
                ),
                List<object> list => new JsonArray([.. list.Select(Node)]),
                _ => System.Text.Json.JsonSerializer.SerializeToNode(value),
            };
    }
}
