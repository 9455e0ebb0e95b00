using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Tests.Properties;

/// <summary>What the holder does where there is a choice, as a rule book lays it down.</summary>
/// <param name="SellsRightsFrom">Rights are taken up below this ratio, and sold from it on.</param>
internal sealed record Habits(double SellsRightsFrom, bool KeepsScrip, bool SwapsAndTenders = true);

/// <summary>
/// Random events on the days from Good Friday to the Tuesday after Easter, which all meet at Tuesday's open.
/// Each is written to a market and to a <see cref="Ledger"/>. Prices move only by what the events take out of them,
/// so the holder gains or loses only by the terms on which shares leave.
/// </summary>
internal sealed class HolderStory
{
    public static readonly DateOnly Eve = Day("2024-03-28");
    public static readonly DateOnly Open = Day("2024-04-02");

    private static readonly Dictionary<string, double> PerEuro = new()
    {
        ["EUR"] = 1,
        ["USD"] = 1.25,
        ["GBP"] = 0.8,
        ["GBX"] = 80,
    };

    /// <summary>The index holds these at the start. It does not hold X, which can still be a buyer.</summary>
    private static readonly string[] Held = ["A", "B", "C", "D"];

    private readonly Random random;
    private readonly Habits habits;
    private readonly Dictionary<string, string> firstCurrency = [];
    private readonly Dictionary<string, (DateOnly From, string Currency)> newCurrency = [];
    private readonly Dictionary<string, double> pricesOnEve;

    /// <summary>For each share: how many one share of the eve has become, by each date.</summary>
    private readonly Dictionary<(string Id, DateOnly Date), double> splitBy = [];

    public HolderStory(int seed, Habits habits)
    {
        random = new Random(seed);
        this.habits = habits;
        Market.Tax("CH", 0).Rate("USD", LongAgo, PerEuro["USD"]).Rate("GBP", LongAgo, PerEuro["GBP"]);
        foreach (var id in Held.Append("X"))
        {
            List(id, Between(40, 200));
            Market.Close(id, EuronextCalendar.Instance.Previous(Eve), InOwnCurrency(id, Ledger.Prices[id], Eve));
            Market.Close(id, Eve, InOwnCurrency(id, Ledger.Prices[id], Eve));
        }

        // A leaves in every story. It is small, so that paying for its rights and then losing all ruins nobody.
        Positions =
        [
            .. Held.Select(id =>
                TestMarket.Hold(id, id == "A" ? 200 : Between(1000, 3000), Between(0.5, 1), Between(0.5, 1))
            ),
        ];
        Array.ForEach(Positions, held => Ledger.Own(held.Id, held.Shares * held.FreeFloat * held.Capping));
        pricesOnEve = new(Ledger.Prices);
        WealthOnEve = Ledger.Wealth;
        Tell();
    }

    public TestMarket Market { get; } = new(Eve);

    public Ledger Ledger { get; } = new();

    public GivenPosition[] Positions { get; }

    public double WealthOnEve { get; }

    private void Tell()
    {
        var exitDate = Eve.AddDays(random.Next(1, 6));
        var buyer = habits.SwapsAndTenders && exitDate < Open && random.Next(3) > 0 ? Pick("B", "X") : null;
        Action leave = null;
        for (var date = Eve.AddDays(1); date <= Open; date = date.AddDays(1))
        {
            foreach (var id in new[] { "C", "X", "B", "A" })
            {
                splitBy[(id, date)] = splitBy.GetValueOrDefault((id, date.AddDays(-1)), 1);
                Events(id, date);
            }

            if (date == exitDate)
            {
                leave = buyer is null ? Removal(date) : Bid(date, buyer);
            }
        }

        leave();
        foreach (var (id, price) in Ledger.Prices.Where(pair => !pair.Key.StartsWith('~')))
        {
            Market.Close(id, Open, InOwnCurrency(id, price, Open));
        }
    }

    /// <summary>One date's events, in the order that the readings give.</summary>
    private void Events(string id, DateOnly date)
    {
        if (Happens())
        {
            var type = Pick(ActionType.Split, ActionType.Bonus, ActionType.Scrip);
            var ratio = type == ActionType.Split ? Pick(0.1, 2, 3) : Pick(0.1, 0.25);
            var factor = type == ActionType.Split ? ratio : 1 + ratio;
            Market.Event(id, date, type, ratio: (ratio, 1));
            var before = Ledger.SharesOf(id);
            Ledger.Split(id, factor);
            if (type == ActionType.Scrip && !habits.KeepsScrip)
            {
                Ledger.SellDownTo(id, before);
            }

            splitBy[(id, date)] *= factor;
        }

        if (Happens())
        {
            Payment(id, date, Pick(ActionType.SpecialDividend, ActionType.OtherRight));
        }

        if (Happens())
        {
            var ratio = Pick(0.2, 1);
            var price = Ledger.Prices[id] * Between(0.4, 0.9);
            var (written, currency) = InAnyCurrency(id, price, date);
            Market.Event(id, date, ActionType.Rights, ratio: (ratio, 1), price: written, currency: currency);
            var before = Ledger.SharesOf(id);
            Ledger.Subscribe(id, ratio, price);
            if (ratio >= habits.SellsRightsFrom)
            {
                Ledger.SellDownTo(id, before);
            }
        }

        // The premium is measured against an earlier close, and must be large enough to count.
        var tenderPrice = 1.5 * pricesOnEve[id] / splitBy[(id, date)];
        if (habits.SwapsAndTenders && Happens() && 0.2 * tenderPrice < 0.6 * Ledger.Prices[id])
        {
            var (written, currency) = InAnyCurrency(id, tenderPrice, date);
            Market.Event(id, date, ActionType.Tender, price: written, percent: 20, currency: currency);
            Ledger.Tender(id, 0.2, tenderPrice);
        }

        if (Happens())
        {
            Payment(id, date, ActionType.Dividend);
        }

        if (Happens())
        {
            SpinOff(id, date);
        }
    }

    private void Payment(string id, DateOnly date, ActionType type)
    {
        var amount = Ledger.Prices[id] * Between(0.01, 0.1);
        var (written, currency) = InAnyCurrency(id, amount, date);
        Market.Event(id, date, type, written, currency: currency);
        Ledger.Pay(id, amount);
    }

    /// <summary>Hands out a new company, or shares of D, which the index holds already.</summary>
    private void SpinOff(string id, DateOnly date)
    {
        var child = random.Next(3) == 0 ? "D" : $"{id}{date.Day}";
        if (child != "D")
        {
            List(child, Between(10, 50));
        }

        var ratio = Ledger.Prices[id] * Between(0.05, 0.3) / Ledger.Prices[child];
        Market.Event(id, date, ActionType.SpinOff, ratio: (ratio, 1), other: child);
        Ledger.HandOut(id, child, ratio);
    }

    /// <returns>What settles it, once A has been through all of its events.</returns>
    private Action Removal(DateOnly date)
    {
        var price = Ledger.Prices["A"] * Pick(0, 0.7, 1, 1.2);
        var (written, currency) = InAnyCurrency("A", price, date);
        Market.Event("A", date, ActionType.Removal, price: written, currency: currency);
        return () => Ledger.Exchange("A", price / SplitSince("A", date));
    }

    /// <summary>A claim to one buyer's share of the bid's date is worth that share then, whatever it becomes.</summary>
    private Action Bid(DateOnly date, string buyer)
    {
        var claim = $"~{buyer}";
        Ledger.Prices[claim] = Ledger.Prices[buyer];
        var ratio = Ledger.Prices["A"] * Between(0.8, 1.3) / Ledger.Prices[buyer];
        var cash = Pick(0, 0.02) * Ledger.Prices["A"];
        var (written, currency) = InAnyCurrency("A", cash, date);
        Market.Event("A", date, ActionType.Bid, written, (ratio, 1), other: buyer, currency: currency, announced: Eve);
        return () => Ledger.Exchange("A", cash / SplitSince("A", date), claim, ratio / SplitSince("A", date));
    }

    private double SplitSince(string id, DateOnly date) => splitBy[(id, Open)] / splitBy[(id, date)];

    private void List(string id, double price)
    {
        firstCurrency[id] = Pick("EUR", "USD", "GBX");
        Ledger.Prices[id] = price;
        Market.Company(id, null, $"currency={firstCurrency[id]}");
        if (random.Next(4) == 0)
        {
            newCurrency[id] = (Eve.AddDays(random.Next(1, 6)), Pick("EUR", "USD", "GBX"));
            Market.Describe(id, newCurrency[id].From, $"currency={newCurrency[id].Currency}");
        }
    }

    private double InOwnCurrency(string id, double euro, DateOnly date)
    {
        var hasChanged = newCurrency.TryGetValue(id, out var change) && change.From <= date;
        return euro * PerEuro[hasChanged ? change.Currency : firstCurrency[id]];
    }

    private (double Amount, string Currency) InAnyCurrency(string id, double euro, DateOnly date)
    {
        var currency = Pick(null, null, "EUR", "USD", "GBP", "GBX");
        return (currency is null ? InOwnCurrency(id, euro, date) : euro * PerEuro[currency], currency);
    }

    private bool Happens() => random.Next(9) == 0;

    private double Between(double least, double most) => least + (random.NextDouble() * (most - least));

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
