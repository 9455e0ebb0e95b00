using System.Runtime.CompilerServices;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Pricing;

/// <summary>
/// The market as one rule book reads it: with its calendar, its rounding of rates and free float, and closes carried
/// forward over days that have none.
/// </summary>
internal sealed class Quotes(MarketData market, RuleBook rules, Directions? directions = null) : ICurrencyConverter
{
    public MarketData Market => market;

    public RuleBook Rules => rules;

    public Arithmetic Arithmetic => market.Arithmetic;

    public Directions Directions { get; } = directions ?? Directions.None;

    /// <summary>The prices and rates of the moment. They are given only to value a day that has not closed.</summary>
    public LiveQuotes? Live { get; init; }

    public TradingCalendar Calendar { get; } = rules.CalendarFor(market);

    /// <summary>
    /// The latest close on or before the date, adjusted for the events since, in the security's currency on that date.
    /// It is null if the security has neither a close nor an estimate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? FindClose(Security security, DateOnly date)
    {
        if (Live is not null && LivePrice(security, date) is { } traded)
        {
            return traded;
        }

        var row = security.Prices.RowOn(date);
        if (row < 0)
        {
            return Estimate(security, date);
        }

        return security.Prices.Date(row) == date ? security.Prices.Close(row) : Stale(security, row, date);
    }

    /// <summary>
    /// The latest trade, if the date is the live day. A suspended share has none: its last close stands, whatever is
    /// sent for it.
    /// </summary>
    public double? LivePrice(Security security, DateOnly date) =>
        Live is { } live && date == live.Day && security.SuspensionOn(date) is null ? live.Price(security.Id) : null;

    /// <summary>The same as <see cref="FindClose"/>, but it refuses if there is none.</summary>
    public double Close(Security security, DateOnly date) => FindClose(security, date) ?? throw NoClose(security, date);

    /// <summary>The close in the index's currency.</summary>
    public double Price(Security security, DateOnly date) => ToIndexCurrency(Close(security, date), security, date);

    /// <summary>
    /// Takes a close through the events after its date, and into the security's currency on a later date.
    /// </summary>
    public double CarryForward(Security security, double close, DateOnly closeDate, DateOnly date) =>
        closeDate == date ? close : ThroughEvents(security, close, closeDate, date);

    public double ToIndexCurrency(double amount, Security security, DateOnly date) =>
        Convert(amount, security.CurrencyOn(date), rules.Currency, date);

    public double ToEuro(double amount, Security security, DateOnly date) =>
        Convert(amount, security.CurrencyOn(date), Currencies.Euro, date);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Convert(double amount, string from, string to, DateOnly date) =>
        from == to ? amount : ConvertThroughEuro(amount, from, to, date, atReferenceRates: false);

    /// <inheritdoc/>
    public double ConvertDividend(double amount, string from, string to, DateOnly date) =>
        from == to ? amount : ConvertThroughEuro(amount, from, to, date, atReferenceRates: true);

    /// <summary>
    /// Converts many amounts in a security's currency in place, each on its own date. The results are exactly those of
    /// converting them one by one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convert(Span<double> amounts, ReadOnlySpan<DateOnly> dates, Security security, string to)
    {
        if (security.OnlyCurrency == to)
        {
            return;
        }

        // Most conversions are to the euro, and need one currency's rates for them all.
        DailyRates? dailyRates = null;
        var unitsPerMajor = 1.0;
        if (security.OnlyCurrency is { } from && to == Currencies.Euro && Live is null)
        {
            dailyRates = market.Rates.GetValueOrDefault(Currencies.Major(from))?.Daily(rules.Rates);
            unitsPerMajor = Currencies.UnitsPerMajor(from);
        }

        for (var index = 0; index < amounts.Length; index++)
        {
            var date = dates[index];
            amounts[index] = dailyRates?.On(date, rules.Rates) is { } rate
                ? amounts[index] / unitsPerMajor / rate
                : Convert(amounts[index], security.CurrencyOn(date), to, date);
        }
    }

    /// <summary>The spot rate in units per euro, rounded as the rule book says.</summary>
    public double Spot(string currency, DateOnly date) => Rate(currency, date, atReferenceRates: false);

    /// <summary>The outright one-month forward, in units per euro.</summary>
    public double Forward(string currency, DateOnly date)
    {
        if (currency == Currencies.Euro)
        {
            return 1;
        }

        if (market.Rates.TryGetValue(currency, out var rates) && rates.Forward.TryOn(date, out var rate))
        {
            return rate;
        }

        throw new RefusalException(
            $"The hedged series needs a forward rate for {currency} on or before {date.Iso()}. "
                + "Add it to the fx table's 'forward_1m' column."
        );
    }

    private static RefusalException NoClose(Security security, DateOnly date)
    {
        if (security.SpunOffBy is { } spinOff && spinOff.Date <= date)
        {
            return spinOff.LacksValueOfNewCompany(date);
        }

        return new RefusalException(
            $"{security.Id} has no price on or before {date.Iso()}. Add its close to the prices table."
        );
    }

    /// <summary>Converts between two different currencies. Between pence and pounds, no rate is needed.</summary>
    private double ConvertThroughEuro(double amount, string from, string to, DateOnly date, bool atReferenceRates)
    {
        var fromMajor = Currencies.Major(from);
        var toMajor = Currencies.Major(to);
        var inMajorUnits = amount / Currencies.UnitsPerMajor(from);
        if (fromMajor != toMajor)
        {
            var inEuros = inMajorUnits / Rate(fromMajor, date, atReferenceRates);
            inMajorUnits = inEuros * Rate(toMajor, date, atReferenceRates);
        }

        return inMajorUnits * Currencies.UnitsPerMajor(to);
    }

    /// <summary>
    /// A rate in units per euro: the live quote if there is one, then the reference rate if it is asked for, and
    /// otherwise the latest spot rate.
    /// </summary>
    private double Rate(string currency, DateOnly date, bool atReferenceRates)
    {
        if (currency == Currencies.Euro)
        {
            return 1;
        }

        if (Live is { } live && date == live.Day && live.Rate(currency) is { } quoted)
        {
            return rules.Rates.Round(quoted);
        }

        var rates = market.Rates.GetValueOrDefault(currency) ?? throw NoRate(currency, date);

        // A reference rate older than the spot rate is one that the vendor stopped sending.
        if (
            atReferenceRates
            && rates.Reference.On(date) is { } reference
            && reference.Date >= rates.Spot.On(date)?.Date
        )
        {
            return rules.Rates.Round(reference.Value);
        }

        return rates.Daily(rules.Rates).On(date, rules.Rates) ?? throw NoRate(currency, date);
    }

    private RefusalException NoRate(string currency, DateOnly date)
    {
        var remedy =
            market.Rates.Count == 0
                ? "There is no fx table: add fx.csv with the columns date, currency and rate."
                : "Add it to the fx table.";
        return new RefusalException($"There is no exchange rate for {currency} on or before {date.Iso()}. {remedy}");
    }

    /// <summary>The price on a day without a close: the last close, or one that an exception has set since.</summary>
    private double Stale(Security security, int row, DateOnly date)
    {
        var closeDate = security.Prices.Date(row);
        return Directions.PriceSetFor(security, closeDate, date) is { } set
            ? CarryForward(security, set.Value, set.Date, date)
            : ThroughEvents(security, security.Prices.Close(row), closeDate, date);
    }

    /// <summary>The price of a spun-off company that has no close yet.</summary>
    private double? Estimate(Security security, DateOnly date)
    {
        if (security.SpunOffBy is not { HasPrice: true } spinOff || spinOff.Date > date)
        {
            return null;
        }

        var estimate = Arithmetic.ConvertsEventPrices
            ? spinOff.Price
            : spinOff.Price.MistakenFor(spinOff.Security.CurrencyOn(spinOff.Date));
        var price = estimate.In(security.CurrencyOn(spinOff.Date), this, spinOff.Date);
        return CarryForward(security, price, spinOff.Date, date);
    }

    private double ThroughEvents(Security security, double close, DateOnly closeDate, DateOnly date)
    {
        var currency = security.CurrencyOn(closeDate);
        var exPrices = new ExPrices(this, currency);
        foreach (var (_, action) in security.Actions.Between(closeDate, date))
        {
            close = exPrices.Carry(action, close, date);
        }

        return Convert(close, currency, security.CurrencyOn(date), date);
    }
}
