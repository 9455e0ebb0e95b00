using System.Text.RegularExpressions;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>The settings that give a meaning to what one review leaves for later ones. Under other settings, the same figures would be read wrongly.</summary>
internal sealed partial class CarriedFigures
{
    public CarriedFigures(Setting root)
    {
        var steps = root["reviews"]
            .Entries()
            .SelectMany(review => review.Value["weighting"].Items())
            .ToLookup(step => step["step"].Text());
        var fields = root.Find("fields")?.Entries().ToDictionary() ?? [];
        MultiplierGroup = steps["multipliers"]
            .Select(step => Definition(step["group"].Text(), fields))
            .FirstOrDefault();
        Trajectory = steps["decarbonise"]
            .Select(step => new TrajectoryBase(
                step["trajectory"]["base_year"].Whole(1900, 2199),
                step["trajectory"].Find("base_waci")?.Number(),
                Definition(step["intensity"].Text(), fields)
            ))
            .FirstOrDefault();
    }

    public string? MultiplierGroup { get; }

    public TrajectoryBase? Trajectory { get; }

    /// <summary>A field with all that it is worked out from. Each can use only those above it, so one pass upwards finds them.</summary>
    private static string Definition(string name, Dictionary<string, Setting> fields) =>
        fields
            .Reverse()
            .Aggregate(name, (known, field) =>
                Word().Matches(known).Any(word => word.Value == field.Key)
                && Written(field.Value) is { Length: > 0 } text
                    ? $"{known}; {field.Key} = {text}"
                    : known
            );

    private static string Written(Setting setting) =>
        setting.IsMap
            ? string.Join(
                ' ',
                setting
                    .Entries()
                    .Where(entry => entry.Key is not ("label" or "unit"))
                    .Select(entry => $"{entry.Key} {Written(entry.Value)}")
            )
        : setting.IsList ? string.Join(' ', setting.Items().Select(Written))
        : string.Concat(setting.Items().Select(item => item.Text()));

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}

internal sealed record TrajectoryBase(int Year, double? Published, string Intensity);
