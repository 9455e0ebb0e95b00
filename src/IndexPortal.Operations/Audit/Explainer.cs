using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Audit;

/// <summary>One of the stored versions of a day's level. Each correction of that day adds one.</summary>
public sealed record LevelVersion(int RunId, double Exact, LevelStatus Status, DateTime At, int? CorrectionId);

/// <summary>One level, with all that made it.</summary>
/// <param name="Reproduced">Calculating it again from those inputs gave the stored figure, bit for bit.</param>
/// <param name="DeliveryId">The last delivery among its inputs.</param>
public sealed record LevelExplanation(
    string IndexId,
    string Currency,
    SeriesRules Series,
    LevelVersion Shown,
    IReadOnlyList<LevelVersion> Versions,
    bool Reproduced,
    bool IsBackTested,
    int DataVersion,
    int DeliveryId,
    string RuleBookHash,
    IReadOnlyList<string> Exceptions,
    DayExplanation Day,
    IReadOnlyDictionary<string, string> Names
)
{
    /// <summary>The version of the arithmetic that made it.</summary>
    public int Arithmetic { get; init; }
}

/// <summary>Explains a level from the inputs that it names, not from today's data.</summary>
public sealed class Explainer(Store store, Gate gate, Calculations calculations)
{
    /// <param name="runId">The run whose version of the level is wanted, or null for the published one.</param>
    public LevelExplanation Explain(ClaimsPrincipal user, string series, DateOnly date, int? runId = null)
    {
        gate.Require(user, Roles.Staff);
        var versions = store.Read(db => VersionsOf(db, series, date));
        var shown = Choose(versions, runId) ?? throw new NotFoundException($"level of {series} on {date.Iso()}");
        var run = store.Read(db => db.Runs.Single(stored => stored.Id == shown.RunId));
        var index = store.Read(db => db.Indices.Single(stored => stored.Id == run.IndexId));
        var deliveryId = store.Read(db => db.Deliveries.Single(delivery => delivery.Version == run.DataVersion).Id);
        var (calculator, before, step) = calculations.CloseOf(index, run, date);
        var day = calculator.Explain(before, step);
        return new LevelExplanation(
            index.Id,
            calculator.Rules.Currency,
            calculator.Rules.Series.Single(rules => rules.Code == series),
            shown,
            versions,
            Reproduced: step.Levels.Any(level => level.Series == series && level.Exact == shown.Exact),
            IsBackTested: date <= index.BackFillThrough,
            run.DataVersion,
            deliveryId,
            run.RuleBookHash,
            ExceptionsOn(run, date),
            day,
            NamesIn(day, calculator.Market, date)
        )
        {
            Arithmetic = run.Arithmetic,
        };
    }

    private static List<LevelVersion> VersionsOf(PortalDb db, string series, DateOnly date)
    {
        var versions =
            from level in db.Levels
            join run in db.Runs on level.RunId equals run.Id
            where level.Series == series && level.Date == date
            orderby run.Id
            select new LevelVersion(run.Id, level.Exact, level.Status, run.At, run.CorrectionId);
        return versions.ToList();
    }

    private static LevelVersion? Choose(List<LevelVersion> versions, int? runId) =>
        runId is null
            ? versions.Find(version => version.Status == LevelStatus.Published)
            : versions.Find(version => version.RunId == runId);

    private static List<string> ExceptionsOn(Run run, DateOnly date) =>
        run
            .Directions.Rulings.Where(ruling => !ruling.IsForReview && ruling.CanMatterFrom(date))
            .Select(ruling => $"{ruling.Reference}: {ruling.Describe()}")
            .ToList();

    private static Dictionary<string, string> NamesIn(DayExplanation day, MarketData market, DateOnly date)
    {
        var ids = day.Lines.Select(line => line.Id).Union(day.Adjustments.Select(row => row.Id));
        return ids.ToDictionary(id => id, id => market.Find(id)?.NameOn(date) ?? id);
    }
}
