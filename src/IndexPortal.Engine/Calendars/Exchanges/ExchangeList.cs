namespace IndexPortal.Engine.Calendars;

/// <summary>Gathers the exchanges of all regions, and indexes them by code and by country.</summary>
internal static class ExchangeList
{
    public static IReadOnlyList<Exchange> All { get; } =
    [
        .. WesternEurope
            .Exchanges()
            .Concat(NorthernEurope.Exchanges())
            .Concat(EasternEurope.Exchanges())
            .Concat(NorthAmerica.Exchanges())
            .Concat(Asia.Exchanges())
            .Concat(Oceania.Exchanges())
            .OrderBy(exchange => exchange.Code, StringComparer.Ordinal),
    ];

    public static IReadOnlyDictionary<string, Exchange> ByCode { get; } = IndexByCode();

    public static IReadOnlyDictionary<string, Exchange> ByCountry { get; } =
        All.ToDictionary(exchange => exchange.Country, StringComparer.OrdinalIgnoreCase);

    private static Dictionary<string, Exchange> IndexByCode()
    {
        var byCode = new Dictionary<string, Exchange>(StringComparer.OrdinalIgnoreCase);
        foreach (var exchange in All)
        {
            foreach (var code in exchange.SiblingCodes.Prepend(exchange.Code))
            {
                byCode.Add(code, exchange);
            }
        }

        return byCode;
    }
}
