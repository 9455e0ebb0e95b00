using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Reviews.Weighting.Carbon;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>
/// The settings that give a meaning to the figures that one review leaves for later ones. Under other settings the same
/// figures would be read wrongly, so a change of rules is compared with these.
/// </summary>
internal sealed partial class CarriedFigures
{
    public CarriedFigures(Setting root)
    {
        var stepsByName = root["reviews"]
            .Entries()
            .SelectMany(review => review.Value["weighting"].Items())
            .ToLookup(step => step["step"].Text());
        var fields = root.Find("fields")?.Entries().ToList() ?? [];
        if (stepsByName["multipliers"].FirstOrDefault() is { } multipliers)
        {
            MultiplierGroup = Definition(multipliers["group"].Text(), fields);
        }

        if (CarbonSettings.In(root) is { } carbon)
        {
            var inflation = carbon.InflationOf is { } value ? $" over {Definition(value.Text(), fields)}" : "";
            Trajectory = new TrajectoryBase(
                carbon.Path.Find("base_year")?.Whole(TradingCalendar.FirstYear, TradingCalendar.LastYear)
                    ?? TradingCalendar.FirstYear,
                carbon.Path.Find("base_waci")?.Number(),
                Definition(carbon.Intensity.Text(), fields) + inflation
            );
        }
    }

    /// <summary>The definition of the field that multipliers are grouped by, or null if no review has any.</summary>
    public string? MultiplierGroup { get; }

    /// <summary>What the carbon trajectory starts from, or null if no review has one.</summary>
    public TrajectoryBase? Trajectory { get; }

    /// <summary>
    /// A field's name, followed by the text of every field that it is worked out from. Each field can use only those
    /// above it, so one pass upwards finds them all.
    /// </summary>
    private static string Definition(string name, IEnumerable<KeyValuePair<string, Setting>> fields)
    {
        var definition = name;
        foreach (var (fieldName, field) in fields.Reverse())
        {
            var isUsed = Word().Matches(definition).Any(word => word.Value == fieldName);
            if (isUsed && AsText(field) is { Length: > 0 } text)
            {
                definition += $"; {fieldName} = {text}";
            }
        }

        return definition;
    }

    /// <summary>A setting on one line, without the keys that only say how it is shown.</summary>
    private static string AsText(Setting setting)
    {
        if (setting.IsMap)
        {
            var entries = setting.Entries().Where(entry => entry.Key is not ("label" or "unit"));
            return string.Join(' ', entries.Select(entry => $"{entry.Key} {AsText(entry.Value)}"));
        }

        return setting.IsList ? string.Join(' ', setting.Items().Select(AsText)) : string.Concat(setting.Texts());
    }

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
