using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;

namespace IndexPortal.Operations.Studio;

/// <summary>Works out the figures of several trials, all over the days that every one of them has.</summary>
internal static class ComparisonTable
{
    private const double DaysInYear = 365.25;

    /// <returns>A line for each trial, in their order.</returns>
    /// <exception cref="RefusalException">If the trials have fewer than two days in common.</exception>
    public static List<ComparedLine> Of(IReadOnlyList<Trial> trials)
    {
        var tracks = Relation.OnCommonDays([.. trials.Select(trial => trial.Levels)]);
        Demand.That(
            tracks is [{ Points.Count: > 1 }, ..],
            "There are not two days on which every line has a level. Compare from an earlier day."
        );
        var alike = trials.Zip(tracks, (trial, track) => trial with { Levels = track }).ToList();
        var parent = alike.Find(trial => trial.Of.Kind == ComparedKind.Parent);
        var lines = alike.ConvertAll(trial => LineOf(trial, against: trial == parent ? null : parent));
        return AreDaily(trials, lines) ? lines : lines.ConvertAll(WithoutRisk);
    }

    /// <summary>Whether the lines have enough of the first trial's days to measure risk, as on a factsheet.</summary>
    public static bool AreDaily(IReadOnlyList<Trial> trials, IReadOnlyList<ComparedLine> lines) =>
        TrackPair.Of(trials[0].Levels, new Track(lines[0].Levels)) is { IsDaily: true };

    /// <summary>How many days of the lines' period some trial has, and the lines do not.</summary>
    public static int DaysLeftOut(IReadOnlyList<Trial> trials, IReadOnlyList<ComparedLine> lines)
    {
        var common = new Track(lines[0].Levels);
        var days = trials.SelectMany(trial => trial.Levels.Points).Select(point => point.Date).Distinct();
        return days.Count(day => day >= common.From && day <= common.To) - common.Points.Count;
    }

    private static ComparedLine WithoutRisk(ComparedLine line)
    {
        var figures = line.Figures with { Volatility = null, MaxDrawdown = null, TrackingError = null };
        return line with { Figures = figures };
    }

    private static ComparedLine LineOf(Trial trial, Trial? against)
    {
        var track = trial.Levels;
        var rebased = track.Rebased() ?? throw new RefusalException($"{trial.Of.Name} is at 0 on {track.From.Iso()}.");

        // A review takes effect after a close, so one on the first day is already in the line's first holdings.
        var reviews = trial.Turnovers?.Where(review => review.Date > track.From && review.Date <= track.To);
        var turnover = reviews?.Sum(review => review.Value);
        var isYearOrMore = track.From <= track.To.AddYears(-1);
        var figures = new ComparedFigures(
            track.Return,
            track.AnnualReturn(),
            track.Volatility,
            track.MaxDrawdown()?.Depth,
            turnover,
            AnnualTurnover: isYearOrMore ? turnover * DaysInYear / (track.To.DayNumber - track.From.DayNumber) : null,
            Stocks: trial.Held?.Count,
            trial.CarbonIntensity,
            TrackingError: against is null ? null : Relation.Of(track, against.Levels).TrackingError,
            ActiveShare(trial, against)
        );
        return new ComparedLine(trial.Of, figures, rebased.Points);
    }

    /// <summary>Half the sum of the differences in weight, which is the turnover from one to the other.</summary>
    private static double? ActiveShare(Trial trial, Trial? against) =>
        trial.Held is { } own && against?.Held is { } parents
            ? Weights.OneWayTurnover(Weights.ById(parents), Weights.ById(own))
            : null;
}
