using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Puts together the interest rates.</summary>
internal sealed class InterestAssembler(Intake intake)
{
    private readonly Spellings names = new(intake.Deliveries.Select(tables => tables.Interest.Select(row => row.Name)));

    public InterestRates Assemble()
    {
        var latest = intake.LatestUsable<(string Name, DateOnly Date), InterestRow>(
            tables => tables.Interest.Where(IsInRange).Select(row => ((names.Of(row.Name), row.Date), row)),
            (day, rows) => intake.Agree(rows, Describe, InterestRates.Subject(day.Name), day.Date, "interest rate")
        );
        var byName = latest.GroupBy(
            day => day.Key.Name,
            day => new Dated<double>(day.Key.Date, day.Value.Min(row => row.Percent))
        );
        return new InterestRates(byName.ToDictionary(rows => rows.Key, rows => new Timeline<double>(rows)));
    }

    private static (string Value, Origin Origin) Describe(InterestRow row) => ($"{row.Percent.Plain()}%", row.Origin);

    /// <summary>Refuses a rate that no market has.</summary>
    private bool IsInRange(InterestRow row)
    {
        if (row.Percent is >= InterestRow.LeastPercent and <= InterestRow.MostPercent)
        {
            return true;
        }

        intake.Refuse(
            row.Origin,
            $"the interest rate is {row.Percent.Plain()}. It must be in percent a year, "
                + $"from {InterestRow.LeastPercent.Plain()} to {InterestRow.MostPercent.Plain()}."
        );
        return false;
    }
}
