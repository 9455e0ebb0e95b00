namespace IndexPortal.Files.Reading;

/// <summary>A common export, with the mappings that are shipped for it. The page on mappings lists them too.</summary>
/// <param name="Headers">The headers by which it is known, between bars. A file may have others besides.</param>
/// <param name="Remark">What its mappings assume, for the notice.</param>
internal sealed record VendorExport(string Name, string Headers, string Remark, string Yaml)
{
    private const string YahooRemark =
        "The id is the file's name. Yahoo adjusts past figures for later splits, so use it only since the last one.";

    private const string InvestingRemark =
        "The id is the file's name. Volumes are rounded, and past closes may be adjusted for later splits.";

    private const string YahooPrices = "- {files: '*', table: prices, values: {id: $name}}";

    private const string YahooDividends = """
        - files: '*'
          table: actions
          columns: {amount: Dividends}
          values: {id: $name, type: dividend}
          except: {Dividends: ['0', '0.0', '0.00', '0.000000', '']}
        """;

    private const string GermanHoldings = """
        files: '*'
        table: securities
        decimal: comma
        columns: {id: Name, name: Name, ticker: Emittententicker, currency: Marktwährung, domicile: Standort}
        only: {Anlageklasse: Aktien}
        translate:
          domicile: {
            Australien: AU, Belgien: BE, Bermuda: BM, Brasilien: BR, Chile: CL, China: CN, Dänemark: DK,
            Deutschland: DE, Finnland: FI, Frankreich: FR, Griechenland: GR, Hongkong: HK, Indien: IN,
            Indonesien: ID, Irland: IE, Island: IS, Israel: IL, Italien: IT, Japan: JP, Kanada: CA, Korea: KR,
            Luxemburg: LU, Malaysia: MY, Mexiko: MX, Neuseeland: NZ, Niederlande: NL, Norwegen: NO, Österreich: AT,
            Philippinen: PH, Polen: PL, Portugal: PT, Russland: RU, Saudi-Arabien: SA, Schweden: SE, Schweiz: CH,
            Singapur: SG, Spanien: ES, Südafrika: ZA, Südkorea: KR, Taiwan: TW, Thailand: TH, Tschechien: CZ,
            Türkei: TR, Ungarn: HU, Vereinigte Staaten: US, Vereinigtes Königreich: GB, Europäische Union: '' }
        """;

    /// <summary>The export that is known by its three rows of headers, and not by one row.</summary>
    public static VendorExport YahooDownload { get; } =
        new("yfinance-download", Headers: "", "The ids are its tickers.", "{files: '*', table: prices}");

    /// <summary>The exports. One whose header includes another's comes before it.</summary>
    public static IReadOnlyList<VendorExport> All { get; } =
    [
        new(
            "euronext-history",
            "Date|Open|High|Low|Last|Close|Number of Shares|Number of Trades|Turnover",
            "The id is the ISIN above the header.",
            "{files: '*', table: prices, date_order: dmy, values: {id: $isin}}"
        ),
        new(
            "euronext-list",
            "Name|ISIN|Symbol|Market|Trading Currency|Last|Last Date/Time|Volume",
            "The id is the symbol, and the close is the last price, which is final only after the day's close.",
            "[{files: '*', table: securities}, {files: '*', table: prices, date_order: dmy}]"
        ),
        new(
            "investing-fr",
            "Date|Dernier|Ouv.|Plus Haut|Plus Bas|Vol.|Variation %",
            InvestingRemark,
            "{files: '*', table: prices, date_order: dmy, decimal: comma, values: {id: $name}, "
                + "suffixes: {K: 1000, M: 1000000, B: 1000000000}}"
        ),
        new(
            "investing-en",
            "Date|Price|Open|High|Low|Vol.|Change %",
            InvestingRemark,
            "{files: '*', table: prices, decimal: point, values: {id: $name}, "
                + "suffixes: {K: 1000, M: 1000000, B: 1000000000}}"
        ),
        new(
            "yahoo-history-with-dividends",
            "Open|High|Low|Close|Adj Close|Volume|Dividends|Stock Splits",
            $"{YahooRemark} The column 'Stock Splits' is not read.",
            $"{YahooPrices}\n{YahooDividends}"
        ),
        new("yahoo-history", "Date|Open|High|Low|Close|Adj Close|Volume", YahooRemark, YahooPrices),
        new(
            "ishares-holdings-de",
            "Emittententicker|Name|Anlageklasse|Standort|Börse|Marktwährung",
            "Its shares are read as securities. The id is the name, since tickers repeat across exchanges. "
                + "'Kurs' is in the fund's currency, so it is no close.",
            GermanHoldings
        ),
        new(
            "sustainalytics-yahoo",
            "company_ticker|totalEsg|environmentScore|socialScore|governanceScore",
            "Its rows are dated by the file's name: on the date in it, or else at the end of the year in it. "
                + "'totalEsg' is a risk, where lower is better, so it is the field total_esg and not esg_score.",
            "{files: '*', table: research, columns: {id: company_ticker}, values: {date: $as_of}}"
        ),
    ];

    /// <summary>Whether a row is this export's header, given the keys of its cells.</summary>
    public bool Fits(HashSet<string> keys)
    {
        // A table of several securities in the same columns is not one security's download.
        var namesItsOwnIds = keys.Overlaps(["ID", "TICKER", "SYMBOL", "ISIN"]);
        var givesId = Yaml.Contains("id: $", StringComparison.Ordinal);
        return !(givesId && namesItsOwnIds) && keys.IsSupersetOf(Headers.Split('|').Select(TableSchema.Key));
    }

    public List<Mapping> Mappings() => [.. Mapping.Parse(Yaml, $"the shipped mapping '{Name}'")];
}
