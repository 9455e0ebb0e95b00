using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;

namespace IndexPortal.Engine.Analytics;

/// <param name="Turnover">One-way; null for the launch.</param>
public sealed record TestedReview(ReviewReport Report, double? Turnover);

/// <summary>A rule book run over past data. Like any run, each step sees only what is dated up to its day.</summary>
/// <param name="Levels">Of one series, as they would have been published.</param>
/// <param name="Reviews">Those that took effect, from the launch on.</param>
public sealed record BackTest(
    SeriesRules Series,
    IReadOnlyList<Dated<double>> Levels,
    IReadOnlyList<TestedReview> Reviews
)
{
    /// <param name="closed">Told of each day. It can end the test by throwing.</param>
    /// <exception cref="RefusalException">If the data or the rules do not allow a result.</exception>
    public static BackTest Run(IndexCalculator calculator, Launch launch, DateOnly through, Action<DateOnly> closed)
    {
        var first = calculator.Launch(launch);
        var series = calculator.Rules.Series.FirstOrDefault(own => first.Levels.Any(level => level.Series == own.Code))
            ?? calculator.Rules.Series[0];
        var (levels, reviews, underWay, before) = (
            new List<Dated<double>>(),
            new List<TestedReview>(),
            new Dictionary<string, ReviewReport>(),
            default(IndexState)
        );
        foreach (var step in calculator.Run(first.State, through).Prepend(first))
        {
            for (var index = 0; index < step.Levels.Count; index++)
            {
                if (step.Levels[index] is var level && level.Series == series.Code)
                {
                    levels.Add(new Dated<double>(level.Date, level.Published));
                }
            }

            if (step.Review is { } part)
            {
                var report = underWay[part.Dates.Key] = underWay.GetValueOrDefault(part.Dates.Key)?.Then(part) ?? part;
                if (step.Implemented)
                {
                    reviews.Add(
                        new TestedReview(report, before is null ? null : calculator.OneWayTurnover(before, step.State))
                    );
                }
            }

            before = step.State;
            closed(before.Date);
        }

        return levels.Count > 0
            ? new BackTest(series, levels, reviews)
            : throw new RefusalException($"No series has a level by {through.Iso()}. Give a start date.");
    }
}
