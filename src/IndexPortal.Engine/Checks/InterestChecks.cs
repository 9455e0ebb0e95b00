using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Checks an interest rate that a series uses. All figures here are in percent a year. Steps are measured in points
/// and not as ratios, since a rate near zero can double or change its sign on any day.
/// </summary>
internal sealed class InterestChecks(InterestRates rates, CheckLimits limits, RowFinder rowFinder)
{
    private const double Hundred = 100;
    private const double LeastUsual = -2;
    private const double MostUsual = 50;

    /// <summary>High rates move in larger steps, so a step within this part of the rate is no jump.</summary>
    private const double UsualPartOfRate = 0.25;

    /// <summary>A jump is put down to the unit if it multiplies or divides by a hundred, within this part.</summary>
    private const double UnitToleranceOfJump = 1;

    /// <summary>A smaller step must fit more closely, since a cut to nearly zero looks much the same.</summary>
    private const double UnitToleranceOfStep = 0.1;

    /// <summary>Nearer to zero than this, a rate can fall to a hundredth by itself.</summary>
    private const double NearZero = 0.2;

    /// <summary>A rate under a like name is taken for the same one if it goes on within so many points.</summary>
    private const double SameRatePoints = 0.8;

    public void Run(string name, CheckWindow window, List<Finding> findings)
    {
        // A series refuses to close on a rate that has no rows at all, and suggests a name itself.
        if (!rates.ByName.TryGetValue(name, out var timeline))
        {
            return;
        }

        var rows = timeline.Entries;
        foreach (var index in window.RowsInUse(timeline, IsRepeat))
        {
            if (Fault(rows, index) is { } fault)
            {
                const string Remedy = "If that is wrong, deliver it in percent a year, such as 3.5.";
                findings.Add(Doubt(name, rowName: name, rows[index].Date, fault, Remedy));
            }
        }

        foreach (var other in rates.Names)
        {
            var first = rates.ByName[other].Entries[0];
            if (window.Contains(first.Date) && Continues(name, other, first))
            {
                var fault = $"the rate has no row of this day, and a new rate '{other}' has one";
                var remedy = $"If that name is misspelt, deliver the row again under '{name}'.";
                findings.Add(Doubt(name, rowName: other, first.Date, fault, remedy));
            }
        }
    }

    private static bool IsUnusual(double rate) => rate is < LeastUsual or > MostUsual;

    /// <summary>Whether a row only carries on what was right or wrong with the one before.</summary>
    private static bool IsRepeat(double one, double next) => one == next || (IsUnusual(one) && IsUnusual(next));

    private static bool IsHundredTimes(double larger, double smaller, double tolerance) =>
        larger * smaller > 0 && Ratios.AreClose(larger / smaller, Hundred, tolerance);

    private string? Fault(IReadOnlyList<Dated<double>> rows, int index)
    {
        var rate = rows[index].Value;
        if (index > 0 && Step(rows[index - 1].Value, rate) is { } step)
        {
            return EndsSpike(rows, index) ? null : step;
        }

        var staysUnusual = index > 0 && IsUnusual(rows[index - 1].Value);
        return IsUnusual(rate) && !staysUnusual
            ? $"the rate is {rate.Plain()}% a year, outside the usual {LeastUsual.Plain()}% to {MostUsual.Plain()}%"
            : null;
    }

    /// <summary>Whether a rate is back where it was before one suspect row, which has a finding of its own.</summary>
    private bool EndsSpike(IReadOnlyList<Dated<double>> rows, int index)
    {
        if (index < 2)
        {
            return false;
        }

        var beforeSpike = rows[index - 2].Value;
        var isBack = Step(beforeSpike, rows[index].Value) is null;

        // If the row before that was a spike too, it is no measure of where the rate belongs.
        var isMeasure = index == 2 || Step(rows[index - 3].Value, beforeSpike) is null;
        return isBack && isMeasure && Step(beforeSpike, rows[index - 1].Value) is not null;
    }

    /// <summary>What is suspect in the step from one row to the next, or null if nothing is.</summary>
    private string? Step(double before, double rate)
    {
        var limit = Math.Max(limits.InterestMove * Hundred, UsualPartOfRate * Math.Abs(before));
        var isJump = Decimals.Above(Math.Abs(rate - before), limit);
        var tolerance = isJump ? UnitToleranceOfJump : UnitToleranceOfStep;
        if (Math.Abs(before) >= NearZero && IsHundredTimes(before, rate, tolerance))
        {
            return $"{Move()}, which looks like a fraction in place of a percentage";
        }

        if (!isJump)
        {
            return null;
        }

        return IsHundredTimes(rate, before, tolerance)
            ? $"{Move()}, which looks like basis points, or like a percentage after fractions"
            : Move();

        string Move() => $"the rate goes from {before.Plain()}% to {rate.Plain()}%";
    }

    /// <summary>Whether the first row of another rate looks like this one's next row under a misspelt name.</summary>
    private bool Continues(string name, string other, Dated<double> first)
    {
        if (rates.On(name, first.Date) is not { } last || last.Date == first.Date)
        {
            return false;
        }

        return Words.IsLikeName(other, name) && Math.Abs(first.Value - last.Percent) <= SameRatePoints;
    }

    /// <param name="rowName">The name in the row that the finding points to.</param>
    private Finding Doubt(string name, string rowName, DateOnly date, string fault, string remedy)
    {
        var detail = $"{fault} ({rowFinder.OfInterest(rowName, date)}). {remedy}";
        return new Finding(FindingKind.DoubtfulInterest, Severity.Serious, InterestRates.Subject(name), date, detail)
        {
            Evidence = fault,
        };
    }
}
