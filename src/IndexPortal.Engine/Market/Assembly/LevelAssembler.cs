using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Puts together the delivered levels of other indices.</summary>
internal sealed class LevelAssembler(Intake intake)
{
    private readonly Spellings names = new(intake.Deliveries.Select(tables => tables.Levels.Select(row => row.Name)));

    /// <summary>Each series' levels, by its name in any letter case.</summary>
    public Dictionary<string, Timeline<double>> Assemble()
    {
        var latest = intake.LatestUsable<(string Name, DateOnly Date), LevelRow>(
            tables => tables.Levels.Where(IsInRange).Select(row => ((names.Of(row.Name), row.Date), row)),
            (day, rows) => intake.Agree(rows, Describe, Subject(day.Name), day.Date, "level")
        );
        var byName = latest.GroupBy(
            day => day.Key.Name,
            day => new Dated<double>(day.Key.Date, day.Value.Min(row => row.Level))
        );
        return byName.ToDictionary(
            rows => rows.Key,
            rows => new Timeline<double>(rows),
            StringComparer.OrdinalIgnoreCase
        );
    }

    /// <summary>
    /// The subject of a finding. It is not the bare name, which may also be a security's, since a finding on a parent
    /// must hold no index.
    /// </summary>
    private static string Subject(string name) => $"{name.ToUpperInvariant()} levels";

    private static (string Value, Origin Origin) Describe(LevelRow row) => (row.Level.Plain(), row.Origin);

    private bool IsInRange(LevelRow row)
    {
        if (row.Level is > 0 and <= LevelRow.Most)
        {
            return true;
        }

        intake.Refuse(
            row.Origin,
            $"the level is {row.Level.Plain()}. It must be above zero, and at most {LevelRow.Most.Plain()}."
        );
        return false;
    }
}
