using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>Looks for research values that cannot be, or that have switched their unit.</summary>
internal sealed class ResearchChecks(Quotes quotes, RowFinder rowFinder)
{
    /// <summary>A column has switched its unit if most companies change by this factor at once.</summary>
    private const double ColumnFactor = 8;

    /// <summary>Fewer companies than this are no column.</summary>
    private const int LeastForColumn = 3;

    /// <summary>Fewer companies than this say nothing about how much a field usually changes.</summary>
    private const int LeastForSpread = 10;

    /// <summary>Some fields swing widely. A jump is also this many times the usual change, on a log scale.</summary>
    private const double UsualChanges = 10;

    /// <summary>A small percentage can multiply many times over, so only about 100× is a switch.</summary>
    private const double PercentTolerance = 0.5;

    private const double PercentInWhole = 100;

    /// <summary>An erratic field has switched if it changes by almost exactly this factor.</summary>
    private const double Thousand = 1000;

    private const double ThousandTolerance = 0.1;

    /// <summary>Not even an erratic field changes by this factor.</summary>
    private const double MostErraticFactor = 10_000;

    public void Run(CheckWindow window, List<Finding> findings)
    {
        foreach (var field in ResearchField.UsedBy(quotes.Rules))
        {
            if (quotes.Market.ResearchColumns.Contains(field.Name))
            {
                Run(field, window, findings);
            }
        }
    }

    /// <summary>The last number before a row, passing over withdrawals and zeros.</summary>
    private static (DateOnly Date, double Number)? Earlier(IReadOnlyList<Dated<Value>> values, int index)
    {
        for (var earlier = index - 1; earlier >= 0; earlier--)
        {
            if (values[earlier].Value.Number is { } number && number != 0)
            {
                return (values[earlier].Date, number);
            }
        }

        return null;
    }

    private static double Median(IEnumerable<double> numbers)
    {
        var sorted = numbers.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    private void Run(ResearchField field, CheckWindow window, List<Finding> findings)
    {
        var refreshes = new Dictionary<DateOnly, Refresh>();
        foreach (var security in quotes.Market.Securities)
        {
            if (!security.Research.TryGetValue(field.Name, out var timeline))
            {
                continue;
            }

            var values = timeline.Entries;
            foreach (var index in window.RowsInUse(timeline, (one, next) => one == next))
            {
                var isRepeat = index > 0 && values[index - 1].Value == values[index].Value;
                if (!isRepeat && Check(security, field, values, index, refreshes) is { } finding)
                {
                    findings.Add(finding);
                }
            }
        }
    }

    private Finding? Check(
        Security security,
        ResearchField field,
        IReadOnlyList<Dated<Value>> values,
        int index,
        Dictionary<DateOnly, Refresh> refreshes
    )
    {
        var entry = values[index];
        if (entry.Value.Number is not { } number)
        {
            return null;
        }

        if (number < field.Least || number > field.Most)
        {
            var bound = number < field.Least ? $"below {field.Least.Plain()}" : $"above {field.Most.Plain()}";
            return Serious(FindingKind.ImpossibleResearch, $"{field.Name} is {number.Plain()}, and cannot be {bound}");
        }

        if (
            Earlier(values, index) is not { } earlier
            || JumpFault(field, earlier.Number, number, entry.Date, refreshes) is not { } jump
        )
        {
            return null;
        }

        var change = $"{field.Name} goes from {earlier.Number.Plain()} on {earlier.Date.Iso()} to {number.Plain()}";
        return Serious(FindingKind.ResearchJump, $"{change}, {jump}");

        Finding Serious(FindingKind kind, string fault)
        {
            var detail =
                $"{fault} ({rowFinder.OfResearch(security, field.Name, entry)}). "
                + "Deliver the right value for that date, or NA if there is none.";
            return new Finding(kind, Severity.Serious, security.Id, entry.Date, detail) { Evidence = fault };
        }
    }

    /// <summary>What is suspect about a change from one number to the next. Null if nothing is.</summary>
    /// <param name="refreshes">The field's refreshes that have been worked out so far, by date.</param>
    private string? JumpFault(
        ResearchField field,
        double earlier,
        double number,
        DateOnly date,
        Dictionary<DateOnly, Refresh> refreshes
    )
    {
        if (number == 0)
        {
            return field.NeverFallsToZero ? "as if it were missing" : null;
        }

        var ratio = Math.Abs(number / earlier);
        if (Ratios.Factor(ratio, 1) < Math.Min(ColumnFactor, quotes.Rules.Checks.ResearchFactor))
        {
            return null;
        }

        if (!refreshes.TryGetValue(date, out var refresh))
        {
            refresh = RefreshOn(date, field);
            refreshes[date] = refresh;
        }

        return IsSwitch(field, ratio, refresh) ? $"{Ratios.Describe(ratio)} that, as if in another unit" : null;
    }

    /// <summary>Whether a large change is a switch of unit, by the whole column or by this company alone.</summary>
    private bool IsSwitch(ResearchField field, double ratio, Refresh refresh)
    {
        var isColumn = refresh.Companies >= LeastForColumn && refresh.Companies > refresh.Untouched;
        if (isColumn && Math.Abs(refresh.MedianChange) >= Math.Log(ColumnFactor))
        {
            return true;
        }

        var factor = Ratios.Factor(ratio, 1);
        if (field.IsPercentage)
        {
            return Ratios.AreClose(factor, PercentInWhole, PercentTolerance);
        }

        if (field.IsErratic)
        {
            return Ratios.AreClose(factor, Thousand, ThousandTolerance) || factor >= MostErraticFactor;
        }

        var isUsual = refresh.Companies >= LeastForSpread && Math.Log(factor) < UsualChanges * refresh.Spread;
        return Decimals.AtLeast(factor, quotes.Rules.Checks.ResearchFactor) && !isUsual;
    }

    private Refresh RefreshOn(DateOnly date, ResearchField field)
    {
        var changes = new List<double>();
        var untouched = 0;
        foreach (var security in quotes.Market.Securities)
        {
            if (!security.Research.TryGetValue(field.Name, out var timeline))
            {
                continue;
            }

            var known = timeline.Through(date);
            if (known.IsEmpty || known[^1].Value.Number is not { } number || number == 0)
            {
                continue;
            }

            if (known[^1].Date < date)
            {
                untouched++;
            }
            else if (Earlier(timeline.Entries, known.Length - 1) is { } earlier)
            {
                changes.Add(Math.Log(Math.Abs(number / earlier.Number)));
            }
        }

        var median = Median(changes);
        var spread = Median(changes.Select(change => Math.Abs(change - median)));
        return new Refresh(changes.Count, untouched, median, spread);
    }

    /// <summary>
    /// How one field changed on one date, over all companies. A change is the logarithm of new ÷ old.
    /// </summary>
    /// <param name="Untouched">The companies that keep an earlier number.</param>
    /// <param name="Spread">The median distance of a change from the median change.</param>
    private sealed record Refresh(int Companies, int Untouched, double MedianChange, double Spread);
}
