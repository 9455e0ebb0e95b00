using System.Text.RegularExpressions;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

public enum SeriesKind
{
    Price,
    Net,
    Gross,
    Decrement,
    Hedged,
}

/// <summary>One published series of an index: its reference data and its formula's settings.</summary>
public sealed partial class SeriesRules
{
    private SeriesRules(Setting setting, IReadOnlyList<SeriesRules> earlier)
    {
        Code = setting["code"].Text();
        if (!CodePattern().IsMatch(Code) || earlier.Any(series => series.Code == Code))
        {
            throw setting["code"]
                .Error("'code' must be up to 20 capital letters and digits, and differ from the other series' codes.");
        }

        IsOwnCode = setting.Find("own_code")?.Flag() ?? false;
        Name = setting["name"].Text();
        Kind = setting["kind"].Choice<SeriesKind>();
        Isin = setting.Find("isin")?.Text();
        if (Isin is not null && !Market.Isin.IsValid(Isin))
        {
            throw setting["isin"].Error($"'{Isin}' is not a valid ISIN: check it against its last digit.");
        }

        Bloomberg = setting.Find("bloomberg")?.Text();
        Reuters = setting.Find("reuters")?.Text();
        PublishedSince = setting.Find("published_since")?.Date();
        BaseDate = setting.Find("base_date")?.Date();
        BaseValue = setting.Find("base_value")?.Number(1e-6, 1e12);
        WaitsForBaseDate = BaseDate is not null && setting["starts"].Choice<Start>() == Start.OnBaseDate;
        if (BaseValue is not null && !WaitsForBaseDate)
        {
            throw setting["base_value"]
                .Error(
                    "only a series with a 'base_date' and 'starts: on_base_date' has a base value of its own. Add those, or remove it."
                );
        }

        if (Kind is SeriesKind.Decrement or SeriesKind.Hedged)
        {
            Underlying = earlier.FirstOrDefault(series => series.Code == setting["of"].Text())
                ?? throw setting["of"].Error($"'{setting["of"].Text()}' is not a series listed above this one.");
            Decrement = Kind == SeriesKind.Decrement ? new Decrement(setting) : null;
            Hedging = Kind == SeriesKind.Hedged ? new Hedging(setting) : null;
        }
    }

    private enum Start
    {
        WithIndex,
        OnBaseDate,
    }

    /// <summary>The mnemonic.</summary>
    public string Code { get; }

    /// <summary>The owner's text gives the series no code, so this one was made up for it.</summary>
    public bool IsOwnCode { get; }

    public string Name { get; }

    public SeriesKind Kind { get; }

    public string? Isin { get; }

    public string? Bloomberg { get; }

    public string? Reuters { get; }

    /// <summary>Earlier levels were back-tested by the index's owner.</summary>
    public DateOnly? PublishedSince { get; }

    /// <summary>Only where it differs from the index's.</summary>
    public DateOnly? BaseDate { get; }

    /// <summary>For a series that starts on its own base date; without one it starts at the price index's level.</summary>
    public double? BaseValue { get; }

    internal bool WaitsForBaseDate { get; }

    internal SeriesRules? Underlying { get; }

    internal Decrement? Decrement { get; }

    internal Hedging? Hedging { get; }

    internal static List<SeriesRules> Read(Setting list)
    {
        var series = new List<SeriesRules>();
        foreach (var item in list.Items())
        {
            series.Add(new SeriesRules(item, series));
        }

        return series.Count > 0 ? series : throw list.Error("'series' needs at least one series.");
    }

    [GeneratedRegex(@"^[A-Z0-9]{1,20}\z")]
    private static partial Regex CodePattern();
}
