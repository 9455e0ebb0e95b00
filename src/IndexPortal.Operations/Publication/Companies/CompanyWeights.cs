using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>A company's weight over time in each index, and in that index's parent.</summary>
public sealed class CompanyWeights(Store store, Ledgers ledgers, Parents parents, Memo memo)
{
    /// <summary>
    /// The weights of younger days are not kept: a review or a parent's close may still be under way.
    /// </summary>
    private const int DaysUntilSettled = 31;

    /// <summary>
    /// The weights at the launch, at each month's end, on both sides of each review and at the last close, the oldest
    /// first. An index in which neither weight was ever above zero is left out.
    /// </summary>
    /// <param name="indexId">Null for all indices.</param>
    public IReadOnlyList<WeightPoint> Of(CompanyLine company, string? indexId, bool withParent = true) =>
        [.. ledgers.Indices(indexId).SelectMany(index => History(company.Id, index, withParent))];

    internal WeightSheet? Latest(CoveredIndex index) => memo.Get(index.Id, () => Read(index, index.Closed));

    /// <summary>The parent's weights at the index's last close; null if it has none.</summary>
    internal WeightSheet? LatestOfParent(CoveredIndex index) =>
        memo.Get((index.Id, nameof(Parent)), () => ReadOfParent(parents.Of(index.Series), index.Closed));

    internal string? ParentName(CoveredIndex index) => parents.Of(index.Series)?.MarkedName;

    private static WeightSheet? ReadOfParent(Parent? parent, DateOnly date) =>
        parent?.ConstituentsOn(date) is { } constituents ? WeightSheet.Of(date, constituents) : null;

    private static bool IsSettled(DateOnly date, CoveredIndex index) => date.AddDays(DaysUntilSettled) < index.Closed;

    private static IEnumerable<DateOnly> MonthEnds(DateOnly from, DateOnly through)
    {
        for (var next = new DateOnly(from.Year, from.Month, 1).AddMonths(1); next <= through; next = next.AddMonths(1))
        {
            yield return next.AddDays(-1);
        }
    }

    private List<WeightPoint> History(string id, CoveredIndex index, bool withParent)
    {
        var sheets = memo.Get(index.Id, () => ReadAll(index)) ?? [];
        var ofParent = withParent ? memo.Get(index.Id, () => ReadAllOfParent(index, sheets)) : null;
        var points = sheets.ConvertAll(sheet => new WeightPoint(
            index.Id,
            sheet.Date,
            sheet.Weights.GetValueOrDefault(id),
            ofParent?.GetValueOrDefault(sheet.Date)?.Weights.GetValueOrDefault(id),
            index.Basis(sheet.Date)
        ));
        return points.Exists(point => point.Weight > 0 || point.ParentWeight > 0) ? points : [];
    }

    private List<WeightSheet> ReadAll(CoveredIndex index)
    {
        var start = index.Record.StartDate;
        var aroundReviews = ledgers
            .Reviews(index)
            .Select(sheet => sheet.Review.Dates.Effective)
            .SelectMany(effective => new[] { effective.AddDays(-1), effective });
        DateOnly[] days = [start, .. MonthEnds(start, index.Closed), .. aroundReviews, index.Closed];
        return days.Where(day => day <= index.Closed)
            .Distinct()
            .Order()
            .Select(day => IsSettled(day, index) ? index.Ledger.Weights(day, () => Read(index, day)) : Read(index, day))
            .OfType<WeightSheet>()
            .DistinctBy(sheet => sheet.Date)
            .ToList();
    }

    private Dictionary<DateOnly, WeightSheet?> ReadAllOfParent(CoveredIndex index, List<WeightSheet> sheets)
    {
        var parent = parents.Of(index.Series);
        return sheets.ToDictionary(sheet => sheet.Date, sheet => On(sheet.Date));

        WeightSheet? On(DateOnly day) =>
            IsSettled(day, index)
                ? index.Ledger.ParentWeights(day, () => ReadOfParent(parent, day))
                : ReadOfParent(parent, day);
    }

    private WeightSheet? Read(CoveredIndex index, DateOnly date) =>
        store.Read(db => Calculations.DayOn(db, index.Id, date)) is { } day
            ? WeightSheet.Of(day.Date, day.Constituents)
            : null;
}
