using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Audit;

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
    /// <param name="runId">Which version of the level. Default: the published one.</param>
    public LevelExplanation Explain(ClaimsPrincipal user, string series, DateOnly date, int? runId = null)
    {
        gate.Require(user, Roles.Staff);
        var versions = store.Read(db =>
            (
                from level in db.Levels
                join made in db.Runs on level.RunId equals made.Id
                where level.Series == series && level.Date == date
                orderby made.Id
                select new LevelVersion(made.Id, level.Exact, level.Status, made.At, made.CorrectionId)
            ).ToList()
        );
        var shown = versions.Find(version =>
            runId is null ? version.Status == LevelStatus.Published : version.RunId == runId
        ) ?? throw new NotFoundException($"level of {series} on {date.Iso()}");
        var (run, index, deliveryId) = store.Read(db =>
        {
            var made = db.Runs.Single(stored => stored.Id == shown.RunId);
            return (
                made,
                db.Indices.Single(stored => stored.Id == made.IndexId),
                db.Deliveries.Single(delivery => delivery.Version == made.DataVersion).Id
            );
        });
        var (calculator, before, step) = calculations.CloseOf(index, run, date);
        var day = calculator.Explain(before, step);
        var rulings = run
            .Directions.Rulings.Where(ruling => !ruling.IsForReview && ruling.CanMatterFrom(date))
            .Select(ruling => $"{ruling.Reference}: {ruling.Describe()}");
        var names = day
            .Lines.Select(line => line.Id)
            .Union(day.Adjustments.Select(row => row.Id))
            .ToDictionary(id => id, id => calculator.Market.Find(id)?.NameOn(date) ?? id);
        return new LevelExplanation(
            index.Id,
            calculator.Rules.Currency,
            calculator.Rules.Series.Single(rules => rules.Code == series),
            shown,
            versions,
            step.Levels.Any(level => level.Series == series && level.Exact == shown.Exact),
            date <= index.BackFillThrough,
            run.DataVersion,
            deliveryId,
            run.RuleBookHash,
            [.. rulings],
            day,
            names
        )
        {
            Arithmetic = run.Arithmetic,
        };
    }
}
