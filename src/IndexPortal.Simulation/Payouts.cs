using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>
/// Simulates the events that leave a company listed. Each is announced ten trading days ahead, and moves the price on
/// the ex-date as its terms say.
/// </summary>
internal sealed class Payouts(Stage stage)
{
    private const int NoticeTradingDays = 10;

    // A share is split or consolidated when its price leaves this range.
    private const double LowestPriceEur = 1.2;
    private const double HighestPriceEur = 240;
    private const double HighestBritishPriceEur = 60;

    /// <summary>The kinds of irregular event. The more often one is listed, the more often it happens.</summary>
    private static readonly ActionType[] Surprises =
    [
        .. Enumerable.Repeat(ActionType.SpecialDividend, count: 4),
        ActionType.OtherRight,
        .. Enumerable.Repeat(ActionType.Bonus, count: 2),
        .. Enumerable.Repeat(ActionType.Rights, count: 3),
        .. Enumerable.Repeat(ActionType.Tender, count: 2),
    ];

    private static readonly (double New, double Old)[] RightsTerms = [(1, 10), (1, 5), (1, 4), (2, 5), (1, 2)];

    private Dice Dice => stage.Dice;

    /// <summary>Announces an ordinary dividend, which now and then is paid in shares.</summary>
    public void Dividend(Company company)
    {
        var partOfPrice = company.Yield / company.Country.DividendsPerYear;
        var isInShares = Dice.Chance(0.015);
        if (isInShares)
        {
            MultiplyShares(company, ActionType.Scrip, newShares: 1, oldShares: Math.Round(1 / partOfPrice));
            return;
        }

        // Oil and mining companies in London declare in dollars.
        var currency = company.Country.IsBritain && company.Business.IsExtractive ? "USD" : company.Country.Currency;
        Pay(company, ActionType.Dividend, partOfPrice, currency);
    }

    /// <summary>Announces a split or a consolidation if the share's price has left the usual range.</summary>
    public void SplitIfDue(Company company)
    {
        var priceEur = stage.PriceEur(company);
        var highest = company.Country.IsBritain ? HighestBritishPriceEur : HighestPriceEur;
        if (priceEur > highest)
        {
            MultiplyShares(company, ActionType.Split, newShares: Dice.Pick<double>([2, 3, 4, 5]), oldShares: 1);
        }
        else if (priceEur < LowestPriceEur)
        {
            MultiplyShares(company, ActionType.Split, newShares: 1, oldShares: 10);
        }
    }

    /// <summary>Announces an irregular event of a kind that is drawn.</summary>
    public void Surprise(Company company)
    {
        var type = Dice.Pick(Surprises);
        switch (type)
        {
            case ActionType.SpecialDividend:
                Pay(company, type, partOfPrice: Dice.Between(0.02, 0.08), company.Country.Currency);
                break;
            case ActionType.OtherRight:
                Pay(company, type, partOfPrice: Dice.Between(0.005, 0.03), company.Country.Currency);
                break;
            case ActionType.Bonus:
                MultiplyShares(company, type, newShares: 1, oldShares: Dice.Pick<double>([5, 10, 20]));
                break;
            case ActionType.Rights:
                Rights(company);
                break;
            default:
                Tender(company);
                break;
        }
    }

    private void Pay(Company company, ActionType type, double partOfPrice, string currency)
    {
        var amountEur = stage.PriceEur(company) * partOfPrice;
        var amount = Rounding.ToDigits(amountEur * stage.UnitsPerEuro(currency), digits: 3);
        var row = Row(company, type) with { Amount = amount, Currency = currency };
        Announce(company, row, onExDate: () =>
        {
            var paidEur = amount / stage.UnitsPerEuro(currency);
            company.Price -= paidEur * stage.UnitsPerEuro(company.Country.Currency);
        });
    }

    private void MultiplyShares(Company company, ActionType type, double newShares, double oldShares)
    {
        // In a split the new shares replace the old ones. Otherwise they come on top of them.
        var ratio = newShares / oldShares;
        var factor = type == ActionType.Split ? ratio : ratio + 1;
        var row = Row(company, type) with { New = newShares, Old = oldShares };
        Announce(company, row, onExDate: () =>
        {
            company.Price /= factor;
            company.Shares *= factor;
        });
    }

    private void Rights(Company company)
    {
        var (newShares, oldShares) = Dice.Pick(RightsTerms);
        var ratio = newShares / oldShares;
        var partOfPrice = Dice.Between(0.6, 0.85);
        var price = Rounding.ToDigits(company.Price * partOfPrice, digits: 3);
        var isFungible = Dice.Chance(0.85);
        var row = Row(company, ActionType.Rights) with
        {
            New = newShares,
            Old = oldShares,
            Price = price,
            Fungible = isFungible,
        };
        Announce(company, row, onExDate: () =>
        {
            // Nobody takes up the rights if the share has fallen to their price.
            if (price < company.Price)
            {
                company.Price = (company.Price + (ratio * price)) / (1 + ratio);
                company.Shares *= 1 + ratio;
                stage.ReportShares(company);
            }
        });
    }

    /// <summary>Announces that the company buys back a part of its shares above the market's price.</summary>
    private void Tender(Company company)
    {
        const double wholePercent = 100;
        var percent = Dice.Pick<double>([8, 15, 25]);
        var premium = Dice.Between(1.1, 1.3);
        var price = Rounding.ToDigits(company.Price * premium, digits: 3);
        var row = Row(company, ActionType.Tender) with { Percent = percent, Price = price };
        Announce(company, row, onExDate: () =>
        {
            var part = percent / wholePercent;
            company.Price = (company.Price - (part * price)) / (1 - part);
            company.Shares *= 1 - part;
            stage.ReportShares(company);
        });
    }

    private ActionRow Row(Company company, ActionType type) =>
        new(stage.InTradingDays(NoticeTradingDays), company.Id, type, Stage.Origin) { Announced = stage.Day };

    private void Announce(Company company, ActionRow row, Action onExDate)
    {
        company.BusyUntil = row.Date;
        stage.Tables.Actions.Add(row);
        stage.At(row.Date, onExDate);
    }
}
