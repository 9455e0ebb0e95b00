using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Support;

/// <summary>
/// An index taken through a day, with every step kept. A question without a date is about the last day.
/// </summary>
internal sealed class IndexRun
{
    public IndexRun(RuleBook book, MarketData market, Launch launch, DateOnly through, Directions directions = null)
    {
        Calculator = new IndexCalculator(book, market, directions);
        var launched = Calculator.Launch(launch);
        Steps = [launched, .. Calculator.Run(launched.State, through)];
    }

    public IndexCalculator Calculator { get; }

    public List<Step> Steps { get; }

    public List<Level> Levels => [.. Steps.SelectMany(step => step.Levels)];

    public List<Adjustment> Adjustments => [.. Steps.SelectMany(step => step.Adjustments)];

    public List<ReviewReport> Reviews =>
        [
            .. Steps
                .Select(step => step.Review)
                .OfType<ReviewReport>()
                .GroupBy(part => part.Dates)
                .Select(parts => parts.Aggregate((a, b) => a.Then(b)))
                .OrderBy(review => review.Dates.Effective),
        ];

    public ReviewReport Review => Reviews[^1];

    public IndexState State(DateOnly? date = null) => Steps.Last(step => date is null || step.State.Date == date).State;

    public double Divisor(DateOnly? date = null) => State(date).Divisor;

    public double Price(DateOnly? date = null) => Level(SeriesKind.Price, date);

    public double Net(DateOnly? date = null) => Level(SeriesKind.Net, date);

    public double Gross(DateOnly? date = null) => Level(SeriesKind.Gross, date);

    public double Level(SeriesKind kind, DateOnly? date = null) =>
        Levels
            .Single(level =>
                level.Date == State(date).Date
                && level.Series == Calculator.Rules.Series.First(series => series.Kind == kind).Code
            )
            .Exact;

    /// <summary>The constituents after the day's close and any review, as "A B C".</summary>
    public string Ids(DateOnly? date = null) =>
        string.Join(' ', Calculator.Constituents(State(date)).Select(held => held.Id));

    public Constituent Held(string id, DateOnly? date = null) =>
        Calculator.Constituents(State(date)).Single(held => held.Id == id);

    public Decision Decision(string id) => Review.Decisions.Single(decision => decision.Id == id);
}
