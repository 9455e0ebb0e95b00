using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>
/// What all parts of the simulation share: the day, the dice, the listed companies, and the tables being filled.
/// </summary>
/// <param name="after">Rows that became known up to this day are simulated but not kept.</param>
internal sealed class Stage(DateOnly after)
{
    public static readonly Origin Origin = new("simulation", Line: 0);

    private const int PencePerPound = 100;

    private readonly MarketTables discarded = new();

    /// <summary>What is to happen at the open of days to come.</summary>
    private readonly Dictionary<DateOnly, List<Action>> diary = [];

    public Dice Dice { get; } = new(seed: 2004_12_17);

    public DateOnly Day { get; private set; }

    /// <summary>The companies that are listed today.</summary>
    public List<Company> Companies { get; } = [];

    /// <summary>Today's exchange rates in units per euro, by currency.</summary>
    public Dictionary<string, double> Rates { get; } =
        ForeignCurrency.All.ToDictionary(currency => currency.Code, currency => currency.Level);

    /// <summary>The rows that the caller asked for.</summary>
    public MarketTables Kept { get; } = new();

    /// <summary>Whether the caller asked for today's rows.</summary>
    public bool IsKept => Day > after;

    /// <summary>Where the rows that become known today go.</summary>
    public MarketTables Tables => IsKept ? Kept : discarded;

    public DateOnly InTradingDays(int count) => EuronextCalendar.Instance.Add(Day, count);

    public double UnitsPerEuro(string currency)
    {
        if (currency == Currencies.Euro)
        {
            return 1;
        }

        var rate = Rates[Currencies.Major(currency)];
        return currency == Currencies.Pence ? rate * PencePerPound : rate;
    }

    public double PriceEur(Company company) => company.Price / UnitsPerEuro(company.Country.Currency);

    /// <summary>The company's market capitalisation in euros.</summary>
    public double CapEur(Company company) => PriceEur(company) * company.Shares;

    /// <summary>Has something happen at the open of a later day, after whatever is already due then.</summary>
    public void At(DateOnly day, Action happening)
    {
        if (!diary.TryGetValue(day, out var happenings))
        {
            happenings = [];
            diary[day] = happenings;
        }

        happenings.Add(happening);
    }

    /// <summary>Moves to the day, and carries out what is due at its open.</summary>
    public void Open(DateOnly day)
    {
        Day = day;
        if (diary.Remove(day, out var happenings))
        {
            happenings.ForEach(happening => happening());
        }
    }

    /// <summary>Delivers the company's number of shares, and its free float unless it reports its holders.</summary>
    public void ReportShares(Company company)
    {
        double? freeFloat = company.ReportsHoldings ? null : Decimals.Round(company.FreeFloat, decimals: 2);
        Tables.Shares.Add(new SharesRow(Day, company.Id, Math.Round(company.Shares), freeFloat, Origin));
    }
}
