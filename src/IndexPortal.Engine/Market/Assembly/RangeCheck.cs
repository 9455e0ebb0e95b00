using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Refuses figures that no market has. The file readers do so too, but tables also come from feeds and corrections.
/// </summary>
internal sealed class RangeCheck(Intake intake)
{
    public void Run()
    {
        foreach (var tables in intake.Deliveries)
        {
            foreach (var row in tables.Shares)
            {
                RequirePositive(row.Shares, "share count", row.Origin);
                RequireFromZero(row.FreeFloat, most: 1, "free float", row.Origin);
            }

            foreach (var row in tables.Rates)
            {
                RequirePositive(row.Rate, "rate", row.Origin);
                RequirePositive(row.Forward, "forward rate", row.Origin);
                RequirePositive(row.Reference, "reference rate", row.Origin);
            }

            foreach (var row in tables.Holdings)
            {
                RequireFromZero(row.Percent, most: 100, "holding", row.Origin);
            }

            foreach (var row in tables.Withholding)
            {
                RequireFromZero(row.Rate, most: 100, "withholding rate", row.Origin);
            }
        }
    }

    private void RequirePositive(double? value, string what, Origin origin)
    {
        if (value is { } number && (!double.IsFinite(number) || number <= 0))
        {
            intake.Refuse(origin, $"the {what} is {number.Plain()}. It must be above zero.");
        }
    }

    private void RequireFromZero(double? value, double most, string what, Origin origin)
    {
        if (value is { } number && (double.IsNaN(number) || number < 0 || number > most))
        {
            intake.Refuse(origin, $"the {what} is {number.Plain()}. It must be from 0 to {most.Plain()}.");
        }
    }
}
