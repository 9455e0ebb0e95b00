namespace IndexPortal.Files.Tests.Support;

/// <summary>A small table. Its cells are text, numbers, dates or null.</summary>
/// <param name="Synonyms">The header as a vendor might word it.</param>
/// <param name="Expected">What it must be read as, however it is saved.</param>
internal sealed record Sample(string Name, string[] Header, string[] Synonyms, object[][] Rows, string[] Expected)
{
    private static readonly DateOnly Early = new(2021, 3, 4);
    private static readonly DateOnly Late = new(2021, 3, 15);

    public static Sample[] All { get; } =
    [
        new(
            "securities",
            ["id", "currency", "name", "isin", "country"],
            ["Ticker", "CRNCY", "Security Name", "ISIN Code", "Country Code"],
            [
                ["GLE", "EUR", "Société \"Générale\"; a|b, c", "FR0000130809", "FR"],
                ["NA", "GBp", "Namib", null, "NA"],
                ["0005", "CHF", null, null, "CH"],
                ["1E5", "GBX", "Five", null, "UK"],
            ],
            [
                "GLE country=FR currency=EUR isin=FR0000130809 name=Société \"Générale\"; a|b, c",
                "NA country=NA currency=GBX name=Namib",
                "0005 country=CH currency=CHF",
                "1E5 country=GB currency=GBX name=Five",
            ]
        ),
        new(
            "aliases",
            ["id", "alias", "from", "to"],
            ["Security ID", "Ticker", "Valid From", "Valid To"],
            [
                ["GLE", "SG", Early, Late],
                ["NA", "0005", Late, null],
            ],
            ["GLE SG 2021-03-04 2021-03-15", "NA 0005 2021-03-15"]
        ),
        new(
            "prices",
            ["date", "id", "close", "volume"],
            ["Trade Date", "Symbol", "PX_LAST", "PX_VOLUME"],
            [
                [Early, "NA", 98.125, 4500.0],
                [Early, "0005", 1234.5, 1200300.0],
                [Late, "1E5", 0.07, null],
            ],
            ["2021-03-04 NA 98.125 4500", "2021-03-04 0005 1234.5 1200300", "2021-03-15 1E5 0.07"]
        ),
        new(
            "shares",
            ["date", "id", "shares", "free_float"],
            ["As of", "RIC", "Shares Outstanding", "Float"],
            [
                [Early, "NA", 4500.0, 0.85],
                [Late, "0005", 12000300400.0, null],
            ],
            ["2021-03-04 NA 4500 0.85", "2021-03-15 0005 12000300400"]
        ),
        new(
            "holdings",
            ["date", "id", "holder", "type", "percent", "on_board", "concert"],
            ["Date", "Ticker", "Shareholder", "Holder Type", "Stake", "Board", "Concert Group"],
            [
                [Early, "GLE", "État", "government", 10.5, "yes", "pact"],
                [Late, "NA", "Total SA", "Foreign Limit", 5.125, null, null],
            ],
            ["2021-03-04 GLE État Government 10.5 board pact", "2021-03-15 NA Total SA ForeignLimit 5.125"]
        ),
        new(
            "fx",
            ["date", "currency", "rate", "forward_1m", "reference_rate"],
            ["Datum", "CCY", "Spot", "1M Forward", "ECB rate"],
            [
                [Early, "USD", 1.194, 1.195, 1.1938],
                [Late, "IDR", 17201.5, null, null],
            ],
            ["2021-03-04 USD 1.194 1.195 1.1938", "2021-03-15 IDR 17201.5"]
        ),
        new(
            "actions",
            [
                "date",
                "id",
                "type",
                "amount",
                "currency",
                "new",
                "old",
                "price",
                "percent",
                "other_id",
                "fungible",
                "announced",
                "cancelled",
            ],
            [
                "Ex-Date",
                "Ticker",
                "Event",
                "Gross Amount",
                "Ccy",
                "New Shares",
                "Old Shares",
                "Price",
                "Pct",
                "Other ID",
                "Fungible",
                "Announcement Date",
                "Canceled",
            ],
            [
                [Early, "GLE", "dividend", 1.25, "GBp", null, null, null, null, null, null, null, "yes"],
                [Late, "0005", "spin-off", null, null, 2.0, 5.0, 1200.5, null, "NA", "no", Early, null],
                [Late, "NA", "tender", null, null, null, null, 30.0, 12.5, null, null, null, null],
            ],
            [
                "2021-03-04 GLE Dividend 1.25 GBX _ _ _ _ _ _ _ cancelled",
                "2021-03-15 0005 SpinOff _ _ 2 5 1200.5 _ NA apart 2021-03-04",
                "2021-03-15 NA Tender _ _ _ _ 30 12.5",
            ]
        ),
        new(
            "research",
            ["date", "id", "esg_score", "scope1", "ungc_breach", "peer_group"],
            ["As Of Date", "Identifier", "ESG Score", "Scope 1", "UNGC breach", "peerGroup"],
            [
                [Early, "GLE", 61.5, 1200300.0, "No", "Cafés"],
                [Late, "NA", "NA", null, "TRUE", null],
            ],
            [
                "2021-03-04 GLE esg_score=61.5 peer_group='Cafés' scope1=1200300 ungc_breach='no'",
                "2021-03-15 NA esg_score=withdrawn ungc_breach='yes'",
            ]
        ),
        new(
            "members",
            ["index", "id", "from", "to"],
            ["Index Name", "Symbol", "Start Date", "End Date"],
            [
                ["Europe 500", "0005", Early, Late],
                ["Total Market", "NA", Late, null],
            ],
            ["Europe 500 0005 2021-03-04 2021-03-15", "Total Market NA 2021-03-15"]
        ),
        new(
            "withholding",
            ["country", "rate", "from"],
            ["Country Code", "Tax Rate", "Valid From"],
            [
                ["DE", 26.375, Late],
                ["NA", 12.5, null],
            ],
            ["DE 26.375 2021-03-15", "NA 12.5"]
        ),
    ];

    public static Sample Of(string name) => All.Single(sample => sample.Name == name);
}
