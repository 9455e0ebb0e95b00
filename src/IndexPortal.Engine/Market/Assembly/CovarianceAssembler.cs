using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Puts together the covariances of risk models. Whether a date's rows make a sound matrix is left to the review that
/// uses them, since a matrix can come in parts.
/// </summary>
internal sealed class CovarianceAssembler(Intake intake)
{
    private readonly Spellings models = new(
        intake.Deliveries.Select(tables => tables.Covariances.Select(row => row.Model))
    );

    private readonly Spellings factors = new(intake.Deliveries.Select(FactorsIn));

    public Dictionary<string, FactorCovariances> Assemble()
    {
        var latest = intake.LatestUsable<Cell, CovarianceRow>(
            tables => tables.Covariances.Where(IsPossible).Select(row => (CellOf(row), row)),
            Agree
        );
        return latest
            .GroupBy(cell => cell.Key.Model)
            .ToDictionary(model => model.Key, OfModel, StringComparer.OrdinalIgnoreCase);
    }

    private static IEnumerable<string> FactorsIn(MarketTables tables) =>
        tables.Covariances.Select(row => row.Factor).Concat(tables.Covariances.Select(row => row.OtherFactor));

    private static FactorCovariances OfModel(IEnumerable<KeyValuePair<Cell, List<CovarianceRow>>> cells)
    {
        var byPair = cells.GroupBy(
            cell => cell.Key.Pair,
            cell => new Dated<double>(cell.Key.Date, cell.Value.Min(row => row.Covariance))
        );
        return new FactorCovariances(byPair.ToDictionary(rows => rows.Key, rows => new Timeline<double>(rows)));
    }

    private Cell CellOf(CovarianceRow row) =>
        new(models.Of(row.Model), row.Date, new FactorPair(factors.Of(row.Factor), factors.Of(row.OtherFactor)));

    private bool Agree(Cell cell, List<CovarianceRow> rows) =>
        rows.Count == 1
        || intake.Agree(
            rows,
            row => (row.Covariance.Plain(), row.Origin),
            cell.Model,
            cell.Date,
            $"covariance of {cell.Pair}"
        );

    /// <summary>Refuses a figure that no covariance can be.</summary>
    private bool IsPossible(CovarianceRow row)
    {
        if (!double.IsFinite(row.Covariance))
        {
            intake.Refuse(row.Origin, $"the covariance is {row.Covariance.Plain()}. It must be a number.");
            return false;
        }

        if (row.Covariance < 0 && row.Factor.Equals(row.OtherFactor, StringComparison.OrdinalIgnoreCase))
        {
            var cause = $"the variance of {row.Factor} is {row.Covariance.Plain()}. It must be zero or more.";
            intake.Refuse(row.Origin, cause);
            return false;
        }

        return true;
    }

    /// <summary>What a covariance is about.</summary>
    private readonly record struct Cell(string Model, DateOnly Date, FactorPair Pair);
}
