using System.Globalization;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Support;

/// <summary>Builds one delivery. A close stands until the next, so a test gives only those that change.</summary>
internal sealed class TestMarket(DateOnly? start = null)
{
    /// <summary>A company that passes the screens of every shipped rule book.</summary>
    private const string Eligible =
        "currency=EUR; country=CH; industry=Industrials; sector=General; subsector=General; nace=C; "
        + "shares=1e9; free_float=1; volume=1e9; member=yes; "
        + "esg_score=50; energy_transition_score=50; scope1=1000; scope2=0; scope3=0; revenue=1000; "
        + "trust_metric=1; carbon_budget_pct=50; ethibel_rating=A; "
        + "ungc_breach=no; controversial_weapons=no; nuclear_generation=no; tobacco_revenue_pct=0; "
        + "controversial_activity=no";

    private static readonly string[] Attributes =
    [
        "currency",
        "country",
        "incorporation",
        "domicile",
        "industry",
        "sector",
        "subsector",
        "nace",
        "company",
        "isin",
    ];
    private static readonly string[] Parents =
    [
        "Eurozone 300",
        "Europe 500",
        "North America 500",
        "Asia Pacific 500",
        "Members",
    ];
    private readonly List<Ruling> rulings = [];
    private Arithmetic arithmetic = Arithmetic.Current;
    private int line = 1;

    public DateOnly Start { get; } = start ?? Mon;

    public MarketTables Tables { get; } = new();

    /// <summary>
    /// A at 100, B and C at 50. <see cref="TakeOver"/> holds 1,000 of each: 200,000 at level 1000, so the divisor is
    /// 200.
    /// </summary>
    public static TestMarket Three(string a = "", string b = "", DateOnly? start = null) =>
        new TestMarket(start).Company("A", 100, a).Company("B", 50, b).Company("C", 50).Tax("CH", 20);

    /// <param name="close">On the start date; null for none.</param>
    /// <param name="cells">"key=value; …" over the eligible company's. An empty value leaves the cell out.</param>
    public TestMarket Company(string id, double? close, string cells = "")
    {
        var all = Parse($"{Eligible}; {cells}");
        Tables.Securities.Add(
            new SecurityRow(
                id,
                null,
                all.Where(cell => Attributes.Contains(cell.Key)).ToDictionary(),
                Next("securities")
            )
        );
        var shares = Take("shares").Number;
        var freeFloat = Take("free_float").Number;
        var volume = Take("volume").Number;
        if (Take("member").Text == "yes")
        {
            Array.ForEach(Parents, index => Member(index, id, LongAgo));
        }

        Tables.Research.Add(
            new ResearchRow(
                LongAgo,
                id,
                all.Where(cell => !Attributes.Contains(cell.Key))
                    .ToDictionary(cell => cell.Key, cell => Cell(cell.Value)),
                Next("research")
            )
        );
        if (shares is { } count)
        {
            Shares(id, LongAgo, count, freeFloat);
        }

        return close is { } price ? Close(id, Start, price, volume) : this;

        Value Take(string key) => all.Remove(key, out var text) ? Cell(text) : Value.Missing;
    }

    /// <summary>Named with the prefix and 01, 02 and so on.</summary>
    public TestMarket Companies(
        string prefix,
        int count,
        Func<int, double> close,
        Func<int, FormattableString> cells = null
    ) =>
        Enumerable
            .Range(1, count)
            .Aggregate(this, (market, n) =>
                market.Company(
                    FormattableString.Invariant($"{prefix}{n:00}"),
                    close(n),
                    cells is null ? "" : FormattableString.Invariant(cells(n))
                )
            );

    public TestMarket Describe(string id, DateOnly? from, string cells) =>
        With(Tables.Securities, new SecurityRow(id, from, Parse(cells), Next("securities")));

    public TestMarket Alias(string id, string alias, DateOnly? from = null, DateOnly? to = null) =>
        With(Tables.Aliases, new AliasRow(id, alias, from, to, Next("aliases")));

    public TestMarket Close(string id, DateOnly date, double close, double? volume = null, string currency = null)
    {
        if (Tables.Prices.Find(known => known.Id == id && known.Currency == currency) is not { } column)
        {
            Tables.Prices.Add(column = new PriceColumn(id, currency, "prices.csv"));
        }

        column.Add(new PriceRow(date, close, volume, ++line));
        return this;
    }

    public TestMarket Shares(string id, DateOnly date, double shares, double? freeFloat = 1) =>
        With(Tables.Shares, new SharesRow(date, id, shares, freeFloat, Next("shares")));

    public TestMarket Holding(
        string id,
        HolderType type,
        double percent,
        bool onBoard = false,
        string concert = null,
        DateOnly? date = null
    ) =>
        With(
            Tables.Holdings,
            new HoldingRow(
                date ?? LongAgo,
                id,
                FormattableString.Invariant($"Holder {line}"),
                type,
                percent,
                onBoard,
                concert,
                Next("holdings")
            )
        );

    public TestMarket Rate(
        string currency,
        DateOnly date,
        double rate,
        double? forward = null,
        double? reference = null
    ) => With(Tables.Rates, new RateRow(date, currency, rate, forward, reference, Next("fx")));

    public TestMarket Research(string id, DateOnly date, string cells) =>
        With(
            Tables.Research,
            new ResearchRow(
                date,
                id,
                Parse(cells).ToDictionary(cell => cell.Key, cell => Cell(cell.Value)),
                Next("research")
            )
        );

    public TestMarket Member(string index, string id, DateOnly from, DateOnly? to = null) =>
        With(Tables.Members, new MemberRow(index, id, from, to, Next("members")));

    public TestMarket Tax(string country, double percent, DateOnly? from = null) =>
        With(Tables.Withholding, new WithholdingRow(country, percent, from, Next("withholding")));

    public TestMarket Holiday(string exchange, DateOnly date) =>
        With(Tables.Holidays, new HolidayRow(exchange, date, IsOpen: false, Next("holidays")));

    public TestMarket Event(
        string id,
        DateOnly date,
        ActionType type,
        double? amount = null,
        (double New, double Old)? ratio = null,
        double? price = null,
        double? percent = null,
        string other = null,
        string currency = null,
        bool fungible = true,
        DateOnly? announced = null,
        bool cancelled = false
    ) =>
        With(
            Tables.Actions,
            new ActionRow(date, id, type, Next("actions"))
            {
                Amount = amount,
                New = ratio?.New,
                Old = ratio?.Old,
                Price = price,
                Percent = percent,
                OtherId = other,
                Currency = currency,
                Fungible = fungible,
                Announced = announced,
                Cancelled = cancelled,
            }
        );

    /// <summary>Its section is 9 and its name "exception 7". One for a review is for the launch.</summary>
    public TestMarket Except(RulingKind kind, string id = null, Func<Ruling, Ruling> terms = null)
    {
        var ruling = new Ruling(kind, "9", "so advised", DateOnly.MaxValue) { Id = id, Reference = "exception 7" };
        ruling = ruling with { Review = ruling.IsForReview ? $"launch {Start.Iso()}" : null };
        return With(rulings, terms?.Invoke(ruling) ?? ruling);
    }

    /// <summary>Has every index on this market calculated with that version of the arithmetic.</summary>
    public TestMarket Under(Arithmetic version)
    {
        arithmetic = version;
        return this;
    }

    public MarketData Build() => MarketData.From(Tables).Under(arithmetic);

    public IndexRun Launch(RuleBook book, DateOnly? through = null) =>
        new(book, Build(), new Launch(Start, 1000), through ?? Start, new Directions(rulings, []));

    public IndexRun TakeOver(string book, DateOnly through, params GivenPosition[] positions) =>
        TakeOver(Book(book), through, positions);

    /// <summary>By default 1,000 each of A, B and C.</summary>
    public IndexRun TakeOver(RuleBook book, DateOnly through, params GivenPosition[] positions) =>
        new(
            book,
            Build(),
            new Launch(Start, 1000, positions.Length > 0 ? positions : [Hold("A"), Hold("B"), Hold("C")]),
            through,
            new Directions(rulings, [])
        );

    public static GivenPosition Hold(string id, double shares = 1000, double freeFloat = 1, double capping = 1) =>
        new(id, shares, freeFloat, capping, new Origin("composition.csv", 2));

    private static Dictionary<string, string> Parse(string cells) =>
        cells
            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(cell => cell.Split('='))
            .GroupBy(pair => pair[0], pair => pair[1])
            .Where(values => values.Last().Length > 0)
            .ToDictionary(values => values.Key, values => values.Last());

    private static Value Cell(string text) =>
        text == "NA" ? Value.Missing
        : double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? new Value(number)
        : new Value(text);

    private Origin Next(string table) => new($"{table}.csv", ++line);

    private TestMarket With<T>(List<T> table, T row)
    {
        table.Add(row);
        return this;
    }
}
