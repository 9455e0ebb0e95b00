using System.Runtime.CompilerServices;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Pricing;

/// <summary>The market as one rule book reads it: its calendar, its rounding of rates and free float, and closes carried forward.</summary>
internal sealed class Quotes(MarketData market, RuleBook rules, Directions? directions = null) : ICurrencyConverter
{
    private readonly LiveQuotes? live;

    public MarketData Market => market;

    public RuleBook Rules => rules;

    public Arithmetic Arithmetic => market.Arithmetic;

    public Directions Directions { get; } = directions ?? Directions.None;

    /// <summary>For valuing a day that has not closed.</summary>
    public LiveQuotes? Live
    {
        get => live;
        init => live = value;
    }

    public TradingCalendar Calendar { get; } = rules.CalendarFor(market);

    /// <summary>The latest close on or before the date, adjusted for the events since, in the security's currency on that date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? FindClose(Security security, DateOnly date)
    {
        if (live is not null && LivePrice(security, date) is { } traded)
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

    /// <summary>While a share is suspended its last close stands, whatever is sent for it.</summary>
    public double? LivePrice(Security security, DateOnly date) =>
        live is not null && date == live.Day && security.SuspensionOn(date) is null ? live.Price(security.Id) : null;

    public double Close(Security security, DateOnly date) => FindClose(security, date) ?? throw NoClose(security, date);

    /// <summary>In the index's currency.</summary>
    public double Price(Security security, DateOnly date) => ToIndexCurrency(Close(security, date), security, date);

    public double ToIndexCurrency(double amount, Security security, DateOnly date) =>
        Convert(amount, security.CurrencyOn(date), rules.Currency, date);

    public double ToEuro(double amount, Security security, DateOnly date) =>
        Convert(amount, security.CurrencyOn(date), Currencies.Euro, date);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Convert(double amount, string from, string to, DateOnly date) =>
        from == to ? amount : Convert(amount, from, to, date, reference: false);

    /// <summary>Converts each amount on its own date, with the result that <see cref="Convert(double, string, string, DateOnly)"/> has for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convert(Span<double> amounts, ReadOnlySpan<DateOnly> dates, Security security, string to)
    {
        if (security.OnlyCurrency == to)
        {
            return;
        }

        // Most conversions are to the euro, and need one currency's rates for them all.
        var daily =
            security.OnlyCurrency is { } from && to == Currencies.Euro && Live is null
                ? market.Rates.GetValueOrDefault(Currencies.Major(from))?.Daily(rules.Rates)
                : null;
        var units = Currencies.UnitsPerMajor(security.OnlyCurrency ?? to);
        for (var index = 0; index < amounts.Length; index++)
        {
            amounts[index] = daily?.On(dates[index], rules.Rates) is { } rate
                ? amounts[index] / units / rate
                : Convert(amounts[index], security.CurrencyOn(dates[index]), to, dates[index]);
        }
    }

    /// <summary>At the reference rate where there is one.</summary>
    public double ConvertDividend(double amount, string from, string to, DateOnly date) =>
        Convert(amount, from, to, date, reference: true);

    /// <summary>Units per euro.</summary>
    public double Spot(string currency, DateOnly date) => Rate(currency, date, reference: false);

    /// <summary>The outright one-month forward, in units per euro.</summary>
    public double Forward(string currency, DateOnly date) =>
        currency == Currencies.Euro ? 1
        : market.Rates.TryGetValue(currency, out var rates) && rates.Forward.TryOn(date, out var rate) ? rate
        : throw new RefusalException(
            $"The hedged series needs a forward rate for {currency} on or before {date.Iso()}. Add it to the fx table's 'forward_1m' column."
        );

    private double Convert(double amount, string from, string to, DateOnly date, bool reference)
    {
        if (from == to)
        {
            return amount;
        }

        var (fromMajor, toMajor) = (Currencies.Major(from), Currencies.Major(to));
        var major = amount / Currencies.UnitsPerMajor(from);
        return (
                fromMajor == toMajor ? major : major / Rate(fromMajor, date, reference) * Rate(toMajor, date, reference)
            ) * Currencies.UnitsPerMajor(to);
    }

    private double Rate(string currency, DateOnly date, bool reference)
    {
        if (currency == Currencies.Euro)
        {
            return 1;
        }

        if (live is not null && date == live.Day && live.Rate(currency) is { } quoted)
        {
            return rules.Rates.Round(quoted);
        }

        var rates = market.Rates.GetValueOrDefault(currency);

        // A reference rate older than the spot rate is one that the vendor stopped sending.
        if (reference && rates?.Reference.On(date) is { } official && official.Date >= rates.Spot.On(date)?.Date)
        {
            return rules.Rates.Round(official.Value);
        }

        return rates?.Daily(rules.Rates).On(date, rules.Rates)
            ?? throw new RefusalException(
                $"There is no exchange rate for {currency} on or before {date.Iso()}. "
                    + (
                        market.Rates.Count == 0
                            ? "There is no fx table: add fx.csv with the columns date, currency and rate."
                            : "Add it to the fx table."
                    )
            );
    }

    public double CarryForward(Security security, double close, DateOnly closeDate, DateOnly date) =>
        closeDate == date ? close : ThroughEvents(security, close, closeDate, date);

    private static RefusalException NoClose(Security security, DateOnly date) =>
        security.SpunOffBy is { } spinOff && spinOff.Date <= date
            ? spinOff.LacksValueOfNewCompany(date)
            : new RefusalException(
                $"{security.Id} has no price on or before {date.Iso()}. Add its close to the prices table."
            );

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
