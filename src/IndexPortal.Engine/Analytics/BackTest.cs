using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;

namespace IndexPortal.Engine.Analytics;

/// <summary>A review that took effect in a back-test.</summary>
/// <param name="Turnover">The one-way turnover, 0…1. Null for the launch.</param>
public sealed record TestedReview(ReviewReport Report, double? Turnover);

/// <summary>A rule book run over past data. As in any run, each step sees only what is dated up to its day.</summary>
/// <param name="Levels">The levels of that one series, as they would have been published.</param>
/// <param name="Reviews">The reviews that took effect, from the launch on.</param>
public sealed record BackTest(
    SeriesRules Series,
    IReadOnlyList<Dated<double>> Levels,
    IReadOnlyList<TestedReview> Reviews
)
{
    /// <summary>The constituents at the last close, after any review that took effect on it.</summary>
    public IReadOnlyList<Constituent> LastComposition { get; init; } = [];

    /// <summary>Launches the index and calculates it through a day.</summary>
    /// <param name="closed">Is told of each day. It can end the test by throwing.</param>
    /// <exception cref="RefusalException">If the data or the rules do not allow a result.</exception>
    public static BackTest Run(IndexCalculator calculator, Launch launch, DateOnly through, Action<DateOnly> closed) =>
        Run(calculator, launch, through, closed, series: null);

    /// <param name="series">The series whose levels are kept, or null for the first that starts.</param>
    internal static BackTest Run(
        IndexCalculator calculator,
        Launch launch,
        DateOnly through,
        Action<DateOnly> closed,
        SeriesRules? series
    )
    {
        var first = calculator.Launch(launch);
        var recorder = new Recorder(calculator, series ?? SeriesToFollow(calculator.Rules.Series, first));
        var last = first.State;
        foreach (var step in calculator.Run(first.State, through).Prepend(first))
        {
            recorder.Record(step);
            last = step.State;
            closed(step.State.Date);
        }

        if (recorder.Levels.Count == 0)
        {
            throw new RefusalException($"No series has a level by {through.Iso()}. Give a start date.");
        }

        return new BackTest(recorder.Series, recorder.Levels, recorder.Reviews)
        {
            LastComposition = calculator.Constituents(last),
        };
    }

    /// <summary>The first series that has a level at the launch or, if none has, the first of all.</summary>
    private static SeriesRules SeriesToFollow(IReadOnlyList<SeriesRules> all, Step launch) =>
        all.FirstOrDefault(series => launch.Levels.Any(level => level.Series == series.Code)) ?? all[0];

    /// <summary>Collects one series' levels and the reviews from the calculator's steps.</summary>
    private sealed class Recorder(IndexCalculator calculator, SeriesRules series)
    {
        /// <summary>The stages of each review so far, joined into one report, by the review's key.</summary>
        private readonly Dictionary<string, ReviewReport> reports = [];

        private IndexState? before;

        public SeriesRules Series => series;

        public List<Dated<double>> Levels { get; } = [];

        public List<TestedReview> Reviews { get; } = [];

        public void Record(Step step)
        {
            for (var index = 0; index < step.Levels.Count; index++)
            {
                var level = step.Levels[index];
                if (level.Series == series.Code)
                {
                    Levels.Add(new Dated<double>(level.Date, level.Published));
                }
            }

            if (step.Review is { } part)
            {
                RecordStage(part, step);
            }

            before = step.State;
        }

        private void RecordStage(ReviewReport part, Step step)
        {
            var key = part.Dates.Key;
            var report = reports.TryGetValue(key, out var earlier) ? earlier.Then(part) : part;
            reports[key] = report;
            if (step.Implemented)
            {
                double? turnover = before is null ? null : calculator.OneWayTurnover(before, step.State);
                Reviews.Add(new TestedReview(report, turnover));
            }
        }
    }
}
