using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>What all parts of the simulation share: the day, the dice, the listed companies, and the tables being filled.</summary>
/// <param name="after">Rows that became known up to this day are simulated but not kept.</param>
internal sealed class Stage(DateOnly after)
{
    public static readonly Origin Origin = new("simulation", 0);

    private readonly MarketTables discarded = new();
    private readonly Dictionary<DateOnly, List<Action>> diary = [];

    public Dice Dice { get; } = new(2004_12_17);

    public DateOnly Day { get; private set; }

    public List<Company> Companies { get; } = [];

    /// <summary>Units per euro.</summary>
    public Dictionary<string, double> Rates { get; } =
        World.Currencies.ToDictionary(currency => currency.Code, currency => currency.Level);

    public MarketTables Kept { get; } = new();

    public bool IsKept => Day > after;

    /// <summary>Where the rows that become known today go.</summary>
    public MarketTables Tables => IsKept ? Kept : discarded;

    public static double Round(double value, int digits = 5) =>
        Decimals.Round(value, Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value) + 1e-9))));

    public DateOnly InTradingDays(int count) => EuronextCalendar.Instance.Add(Day, count);

    public double UnitsPerEuro(string currency) =>
        currency == Currencies.Euro ? 1 : Rates[Currencies.Major(currency)] * (currency == Currencies.Pence ? 100 : 1);

    public double PriceEur(Company company) => company.Price / UnitsPerEuro(company.Country.Currency);

    public double CapEur(Company company) => PriceEur(company) * company.Shares;

    public void At(DateOnly day, Action happening) =>
        (diary.GetValueOrDefault(day) ?? (diary[day] = [])).Add(happening);

    /// <summary>Moves to the day, and lets happen what was announced for its open.</summary>
    public void Open(DateOnly day)
    {
        Day = day;
        if (diary.Remove(day, out var happenings))
        {
            happenings.ForEach(happening => happening());
        }
    }

    public void ReportShares(Company company) =>
        Tables.Shares.Add(
            new SharesRow(
                Day,
                company.Id,
                Math.Round(company.Shares),
                company.ReportsHoldings ? null : Decimals.Round(company.FreeFloat, 2),
                Origin
            )
        );
}
