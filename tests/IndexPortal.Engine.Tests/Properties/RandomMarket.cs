using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Properties;

/// <summary>
/// Sixty companies in three currencies from February to July 2024, which spans a review of every rule book, with events
/// of every type.
/// </summary>
internal sealed class RandomMarket
{
    public static readonly DateOnly Start = Day("2024-02-01");
    public static readonly DateOnly End = Day("2024-07-05");
    private static readonly DateOnly History = Day("2023-11-01");
    private static readonly string[] Currencies = ["EUR", "USD", "GBX"];
    private readonly Random random;
    private readonly bool still;
    private readonly TestMarket market = new(Start);
    private readonly SortedDictionary<string, Share> shares = new(StringComparer.Ordinal);
    private int spunOff;

    /// <param name="still">
    /// Prices move only by what events take out of them, and no event pays or costs the index anything, so no level may
    /// move.
    /// </param>
    public RandomMarket(int seed, bool still = false)
    {
        random = new Random(seed);
        this.still = still;
        market.Tax("CH", 35).Tax("GB", 10).Rate("USD", LongAgo, 1.25, 1.25).Rate("GBP", LongAgo, 0.8, 0.8);
        for (var n = 0; n < 60; n++)
        {
            var id = $"S{n:00}";
            var currency = Currencies[n % 3];
            var close = Between(30, 200) * PerEuro(currency);
            List(id, close, currency, dirty: n % 10 == 0);
            market.Close(id, History, close, 1e9).Close(id, Start, close, 1e9);
        }

        foreach (var day in EuronextCalendar.Instance.Between(Start.AddDays(1), End))
        {
            Trade(day);
        }
    }

    public MarketTables Tables => market.Tables;

    /// <summary>
    /// The shipped rule book, for fewer constituents. Low Carbon also gets a cap that binds and a cut-off within the
    /// period.
    /// </summary>
    public static RuleBook Rules(string id) =>
        id switch
        {
            CA => Book(id, ("count: 50", "count: 25")),
            WS => Book(id, ("count: 75", "count: 22")),
            LC => Book(
                id,
                ("count: 100", "count: 20"),
                ("max: 15%", "max: 8%"),
                ("last trading day of November", "penultimate Friday of February")
            ),
            ESI or Multiplier => Book(id, ("count: 200", "count: 35")),
            MarketCap.Id => MarketCap.Rules(),
            _ => Book(id),
        };

    /// <summary>
    /// Makes a third of the companies leave the index "Members" and return, has the spun-off ones join it, and adds
    /// share counts. All of that is dated on any day, closed or not, and so also meets the events.
    /// </summary>
    public RandomMarket WithChangingMembers()
    {
        foreach (var id in shares.Keys)
        {
            var spinOff = Tables.Actions.Find(row => row.Type == ActionType.SpinOff && row.OtherId == id);
            if (spinOff is not null)
            {
                market.Joins(id, spinOff.Date.AddDays(random.Next(5)));
            }
            else if (random.Next(3) == 0)
            {
                var last = AnyDay();
                market.Until(id, last).Joins(id, last.AddDays(random.Next(1, 30)));
            }

            var day = AnyDay();
            if (!Tables.Shares.Exists(row => row.Id == id && row.Date == day))
            {
                market.Shares(id, day, random.Next(500, 3000) * 1e6, Between(0.4, 1));
            }
        }

        return this;
    }

    private DateOnly AnyDay() => Start.AddDays(random.Next(End.DayNumber - Start.DayNumber));

    private static double PerEuro(string currency) =>
        currency switch
        {
            "USD" => 1.25,
            "GBX" => 80,
            _ => 1,
        };

    private double Between(double least, double most) => least + (random.NextDouble() * (most - least));

    private void List(string id, double close, string currency, bool dirty)
    {
        shares[id] = new Share(close, currency);
        FormattableString[] cells =
        [
            $"currency={currency}",
            $"country={(currency == "GBX" ? "GB" : "CH")}",
            $"industry=I{random.Next(3)}",
            $"sector=T{random.Next(5)}",
            $"nace={(random.Next(3) == 0 ? "K" : "C")}",
            $"shares={random.Next(500, 3000)}e6",
            $"free_float={Between(0.4, 1)}",
            $"esg_score={Between(30, 90)}",
            $"energy_transition_score={Between(0, 90)}",
            $"scope1={Between(1e5, 1e7) * (dirty ? 4 : 1)}",
            $"ungc_breach={(dirty ? "yes" : "no")}",
            $"carbon_budget_pct={Between(10, 105)}",
            $"ethibel_rating={"AABBCD"[random.Next(6)]}",
        ];
        market.Company(id, null, string.Join("; ", cells.Select(FormattableString.Invariant)));
    }

    private void Trade(DateOnly day)
    {
        if (!still)
        {
            market
                .Rate("USD", day, Between(1.24, 1.26), Between(1.25, 1.27), Between(1.24, 1.26))
                .Rate("GBP", day, Between(0.79, 0.81), Between(0.8, 0.82));
        }

        foreach (var (id, share) in shares.ToList())
        {
            if (share.QuietUntil < day && random.Next(18) == 0)
            {
                Act(id, share, day);
            }

            if (share.ClosedUntil < day && (share.Fresh || random.Next(20) > 0))
            {
                share.Close *= still ? 1 : Between(0.98, 1.02);
                market.Close(id, day, share.Close, 1e7);
            }

            share.Fresh = false;
        }
    }

    private void Act(string id, Share share, DateOnly day)
    {
        var close = share.Close;
        var later = EuronextCalendar.Instance.Add(day, 4);
        share.QuietUntil = later;
        share.Fresh = true;
        switch (random.Next(40))
        {
            case < 8 when !still:
                Event(ActionType.Dividend, close * 0.98, close * 0.02);
                break;
            case 8 or 9 when !still:
                Event(ActionType.Scrip, close / 1.05, ratio: (1, 20));
                break;
            case 10 or 11:
                Event(ActionType.Split, close / 2, ratio: (2, 1));
                Event(ActionType.SpecialDividend, close * 0.45, close * 0.05);
                break;
            case 12 or 13:
                Event(ActionType.Bonus, close / 1.25, ratio: (1, 4));
                break;
            case 14 or 15:
                Event(ActionType.OtherRight, close * 0.97, close * 0.03);
                break;
            case >= 16 and < 20:
                var fresh = random.Next(1, 4);
                Event(
                    ActionType.Rights,
                    close * (5 + (0.6 * fresh)) / (5 + fresh),
                    ratio: (fresh, 5),
                    price: close * 0.6
                );
                break;
            case 20 or 21 when !still:
                Event(ActionType.Tender, close * 0.9, price: close * 1.4, percent: 20);
                break;
            case 22 or 23:
                var child = $"N{++spunOff:00}";
                List(child, close * 0.4, share.Currency, dirty: false);
                market.Tables.Members.RemoveAll(row => row.Id == child && (row.Index == "Members" || spunOff % 2 == 0));
                shares[child].QuietUntil = later.AddDays(7);
                shares[child].ClosedUntil = day.AddDays(random.Next(2) * 2);
                Event(ActionType.SpinOff, close * 0.8, ratio: (1, 2), price: close * 0.4, other: child);
                market.Close(child, EuronextCalendar.Instance.OnOrBefore(shares[child].ClosedUntil), close * 0.4, 1e9);
                break;
            case 24 or 25:
                market.Event(id, day, ActionType.Suspension).Event(id, later, ActionType.Resumption);
                share.ClosedUntil = later.AddDays(-1);
                break;
            case 26:
                market
                    .Event(id, day, ActionType.Removal, price: still ? null : close / 2)
                    .Event(id, later, ActionType.Relisting);
                break;
            case 27 when shares.Where(pair => pair.Value.QuietUntil < day).ToList() is [_, ..] buyers:
                var (buyer, bidder) = buyers[random.Next(buyers.Count)];
                var part = new[] { 0.5, 0.8, 1 }[random.Next(3)];
                var ratio = part * close / PerEuro(share.Currency) / (bidder.Close / PerEuro(bidder.Currency));
                market.Event(
                    id,
                    day,
                    ActionType.Bid,
                    part < 1 ? (1 - part) * close : null,
                    (ratio, 1),
                    other: buyer,
                    announced: day
                );
                bidder.QuietUntil = later;
                share.QuietUntil = End;
                break;
            case 28:
                market.Research(id, day, "ethibel_rating=M");
                break;
            case > 28 and < 33:
                market.Shares(id, day, random.Next(500, 3000) * 1e6, Between(0.4, 1));
                break;
        }

        void Event(
            ActionType type,
            double exPrice,
            double? amount = null,
            (double, double)? ratio = null,
            double? price = null,
            double? percent = null,
            string other = null
        )
        {
            market.Event(id, day, type, amount, ratio, price, percent, other);
            share.Close = exPrice;
        }
    }

    private sealed class Share(double close, string currency)
    {
        public string Currency => currency;

        public double Close { get; set; } = close;

        /// <summary>It has a close on the day of an event.</summary>
        public bool Fresh { get; set; }

        public DateOnly QuietUntil { get; set; }

        public DateOnly ClosedUntil { get; set; }
    }
}
