using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Checks;

/// <summary>Checks the withholding table. All figures here are percentages.</summary>
internal sealed class WithholdingChecks(MarketData market, RowFinder rowFinder)
{
    /// <summary>More than this is rather the part that the holder keeps.</summary>
    private const double MostRate = 50;

    private const double JumpPoints = 15;

    private const double JumpFactor = 5;

    public void Run(CheckWindow window, List<Finding> findings)
    {
        foreach (var (country, timeline) in market.Withholding)
        {
            var rates = timeline.Entries;
            var inUse = window.RowsInUse(timeline, (one, next) => one == next);

            // A finding without a date is in every window.
            var toCheck = rates[0].Date == DateOnly.MinValue ? inUse.Union([0]) : inUse;
            foreach (var index in toCheck)
            {
                var rate = rates[index];
                if (Fault(rate.Value, index > 0 ? rates[index - 1].Value : null) is not { } fault)
                {
                    continue;
                }

                DateOnly? from = rate.Date == DateOnly.MinValue ? null : rate.Date;
                var detail =
                    $"{fault} ({rowFinder.OfWithholding(country, from)}). "
                    + "If that is wrong, deliver the part withheld in percent, such as 25.";
                findings.Add(
                    new Finding(FindingKind.DoubtfulWithholding, Severity.Serious, country, from, detail)
                    {
                        Evidence = fault,
                    }
                );
            }
        }
    }

    private static string? Fault(double rate, double? earlier)
    {
        if (rate is > 0 and < 1)
        {
            return $"the withholding rate is {rate.Plain()}%, which looks like a fraction";
        }

        if (rate > MostRate)
        {
            return $"the withholding rate is {rate.Plain()}%, more than half of a dividend";
        }

        if (earlier is not { } before)
        {
            return null;
        }

        var isJump =
            Decimals.AtLeast(Math.Abs(rate - before), JumpPoints)
            || (rate > 0 && before > 0 && Ratios.Factor(rate, before) >= JumpFactor);
        return isJump ? $"the withholding rate goes from {before.Plain()}% to {rate.Plain()}%" : null;
    }
}
