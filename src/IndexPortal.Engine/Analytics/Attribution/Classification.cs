using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>Each company's industry and country over time. It holds on to no prices, so it can be kept.</summary>
public sealed class Classification
{
    private const string NoIndustry = "Not classified";
    private const string NoCountry = "Not given";

    private readonly Dictionary<string, Timeline<string>> industries;
    private readonly Dictionary<string, Timeline<string>> countries;
    private readonly HashSet<DateOnly> changeDates;

    public Classification(MarketData market)
    {
        industries = Column(market, SecurityRow.Industry);
        countries = Column(market, SecurityRow.Country);
        changeDates = [.. Rows(industries).Concat(Rows(countries)).Select(row => row.Date)];
    }

    /// <summary>The first day on which a company is in another group there. Null if there is none.</summary>
    public DateOnly? DiffersFrom(Classification other)
    {
        var differences = Differences(industries, other.industries).Concat(Differences(countries, other.countries));
        return differences.Min(row => (DateOnly?)row.Date);
    }

    internal string IndustryOf(string id, DateOnly date) => Find(industries, id, date) ?? NoIndustry;

    internal string CountryOf(string id, DateOnly date) => Find(countries, id, date) ?? NoCountry;

    /// <summary>True if some company may change its group after one day and through another.</summary>
    internal bool ChangesBetween(DateOnly after, DateOnly through) =>
        Enumerable
            .Range(after.DayNumber + 1, through.DayNumber - after.DayNumber)
            .Any(day => changeDates.Contains(DateOnly.FromDayNumber(day)));

    private static Dictionary<string, Timeline<string>> Column(MarketData market, string name) =>
        market
            .Securities.Where(security => security.Attributes.ContainsKey(name))
            .ToDictionary(security => security.Id, security => security.Attributes[name]);

    private static string? Find(Dictionary<string, Timeline<string>> column, string id, DateOnly date) =>
        column.TryGetValue(id, out var timeline) && timeline.TryOn(date, out var name) ? name : null;

    private static IEnumerable<Row> Rows(Dictionary<string, Timeline<string>> column) =>
        column.SelectMany(pair => pair.Value.Entries, (pair, entry) => new Row(pair.Key, entry.Date, entry.Value));

    private static HashSet<Row> Differences(
        Dictionary<string, Timeline<string>> one,
        Dictionary<string, Timeline<string>> other
    )
    {
        var rows = Rows(one).ToHashSet();
        rows.SymmetricExceptWith(Rows(other));
        return rows;
    }

    private sealed record Row(string Id, DateOnly Date, string Name);
}
