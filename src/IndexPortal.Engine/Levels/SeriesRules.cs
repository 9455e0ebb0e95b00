using System.Text.RegularExpressions;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>One published series of an index: its reference data and its formula's settings.</summary>
public sealed partial class SeriesRules
{
    /// <param name="earlier">The series listed above this one.</param>
    private SeriesRules(Setting setting, IReadOnlyList<SeriesRules> earlier, string indexCurrency)
    {
        Code = ReadCode(setting["code"], earlier);
        IsOwnCode = setting.Find("own_code")?.Flag() ?? false;
        Name = setting["name"].Text();
        Kind = setting["kind"].Choice<SeriesKind>();
        Isin = ReadIsin(setting.Find("isin"));
        Bloomberg = setting.Find("bloomberg")?.Text();
        Reuters = setting.Find("reuters")?.Text();
        PublishedSince = setting.Find("published_since")?.Date();
        BaseDate = setting.Find("base_date")?.Date();
        var baseValue = setting.Find("base_value");
        BaseValue = baseValue?.Number(least: 1e-6, most: 1e12);
        WaitsForBaseDate = BaseDate is not null && setting["starts"].Choice<Start>() == Start.OnBaseDate;
        if (baseValue is not null && !WaitsForBaseDate)
        {
            throw baseValue.Error(
                "only a series with a 'base_date' and 'starts: on_base_date' has a base value of its own. "
                    + "Add those, or remove it."
            );
        }

        var isDerived = Kind is not (SeriesKind.Price or SeriesKind.Net or SeriesKind.Gross);
        Underlying = isDerived ? SeriesLinks.ReadUnderlying(setting["of"], Kind, earlier) : null;
        var unconverted = Underlying?.Currency ?? indexCurrency;
        Conversion = SeriesLinks.ReadConversion(setting, Kind, unconverted);
        Currency = Conversion?.To ?? unconverted;
        Decrement = Kind == SeriesKind.Decrement ? new Decrement(setting) : null;
        Hedging = Kind == SeriesKind.Hedged ? new Hedging(setting, Currency) : null;
        Financing = Financing.Read(setting, Kind);
        ConvertedWith = [.. (Underlying?.ConvertedWith ?? []).Union(Conversion?.QuotedCurrencies ?? [])];
    }

    /// <summary>When a series with a base date of its own has its first level.</summary>
    private enum Start
    {
        WithIndex,
        OnBaseDate,
    }

    /// <summary>The short name that the series is published under.</summary>
    public string Code { get; }

    /// <summary>True if the owner's text gives the series no code, so that this one was made up for it.</summary>
    public bool IsOwnCode { get; }

    public string Name { get; }

    public SeriesKind Kind { get; }

    public string? Isin { get; }

    public string? Bloomberg { get; }

    public string? Reuters { get; }

    /// <summary>The first day that the index's owner published. Earlier levels were back-tested.</summary>
    public DateOnly? PublishedSince { get; }

    /// <summary>The series' own base date. It has one only where that differs from the index's.</summary>
    public DateOnly? BaseDate { get; }

    /// <summary>
    /// The first level of a series that starts on its own base date. Without one, it starts at the price index's level.
    /// </summary>
    public double? BaseValue { get; }

    /// <summary>The currency of its levels: its own, or else its underlying's, or else the index's.</summary>
    public string Currency { get; }

    /// <summary>The series that it is calculated from. A price, net or gross series has none.</summary>
    public SeriesRules? Underlying { get; }

    /// <summary>The name, in the interest table, of the rate that the series pays or earns. Most have none.</summary>
    public string? Interest => Financing?.Interest;

    /// <summary>The multiple of its underlying's move that a leveraged series makes. It is negative if short.</summary>
    public double? Factor => Kind == SeriesKind.Leveraged ? Financing?.Factor : null;

    /// <summary>True if it is hedged, or follows a series that is. There are no forward rates during the day.</summary>
    public bool HasOnlyCloses => IsOrFollows(SeriesKind.Hedged);

    /// <summary>How it is calculated, in plain words.</summary>
    public string Description => SeriesWords.Of(this);

    /// <summary>True if the series starts on its own base date, and not with the index.</summary>
    internal bool WaitsForBaseDate { get; }

    internal Decrement? Decrement { get; }

    internal Hedging? Hedging { get; }

    internal Financing? Financing { get; }

    /// <summary>The change of currency that this series makes itself, if it makes one.</summary>
    internal Conversion? Conversion { get; }

    /// <summary>The currencies whose rates to the euro convert it, or any series that it follows.</summary>
    internal IReadOnlyList<string> ConvertedWith { get; }

    /// <summary>The series itself, then its underlying, and so on.</summary>
    internal IEnumerable<SeriesRules> Chain => (Underlying?.Chain ?? []).Prepend(this);

    internal bool ReinvestsDividends => Kind is SeriesKind.Net or SeriesKind.Gross;

    /// <summary>True if it is of that kind, or is calculated from a series that is, at any remove.</summary>
    public bool IsOrFollows(SeriesKind kind) => Chain.Any(series => series.Kind == kind);

    internal static List<SeriesRules> Read(Setting list, string indexCurrency)
    {
        var series = new List<SeriesRules>();
        foreach (var item in list.Items())
        {
            series.Add(new SeriesRules(item, series, indexCurrency));
        }

        if (series.Count == 0)
        {
            throw list.Error("'series' needs at least one series.");
        }

        return series;
    }

    /// <summary>True if it follows no other series, or that one is among those that have started.</summary>
    internal bool CanStartAfter(Dictionary<string, SeriesState> started) =>
        Underlying is null || started.ContainsKey(Underlying.Code);

    private static string ReadCode(Setting setting, IReadOnlyList<SeriesRules> earlier)
    {
        var code = setting.Text();
        if (!CodePattern().IsMatch(code) || earlier.Any(series => series.Code == code))
        {
            throw setting.Error(
                "'code' must be up to 20 capital letters and digits, and differ from the other series' codes."
            );
        }

        return code;
    }

    private static string? ReadIsin(Setting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        var isin = setting.Text();
        if (!Market.Isin.IsValid(isin))
        {
            throw setting.Error($"'{isin}' is not a valid ISIN: check it against its last digit.");
        }

        return isin;
    }

    [GeneratedRegex(@"^[A-Z0-9]{1,20}\z")]
    private static partial Regex CodePattern();
}
