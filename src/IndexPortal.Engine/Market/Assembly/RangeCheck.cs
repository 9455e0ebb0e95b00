using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Refuses figures that no market has. The file readers do so too, but tables also come from feeds and corrections.</summary>
internal static class RangeCheck
{
    public static void Run(Intake intake)
    {
        foreach (var tables in intake.Deliveries)
        {
            foreach (var row in tables.Shares)
            {
                Positive(row.Shares, "share count", row.Origin);
                UpTo(1, row.FreeFloat, "free float", row.Origin);
            }

            foreach (var row in tables.Rates)
            {
                Positive(row.Rate, "rate", row.Origin);
                Positive(row.Forward, "forward rate", row.Origin);
                Positive(row.Reference, "reference rate", row.Origin);
            }

            tables.Holdings.ForEach(row => UpTo(100, row.Percent, "holding", row.Origin));
            tables.Withholding.ForEach(row => UpTo(100, row.Rate, "withholding rate", row.Origin));
        }

        void Positive(double? value, string what, Origin origin)
        {
            if (value is { } number and not (> 0 and < double.PositiveInfinity))
            {
                intake.Refuse(origin, $"the {what} is {number.Plain()}. It must be above zero.");
            }
        }

        void UpTo(double most, double? value, string what, Origin origin)
        {
            if (value is { } number && !(number >= 0 && number <= most))
            {
                intake.Refuse(origin, $"the {what} is {number.Plain()}. It must be from 0 to {most.Plain()}.");
            }
        }
    }
}
