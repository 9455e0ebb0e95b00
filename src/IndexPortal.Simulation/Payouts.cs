using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>Events that a company lives through: each is announced ten trading days ahead, and moves its price on the ex-date as its terms say.</summary>
internal sealed class Payouts(Stage stage)
{
    private const int NoticeTradingDays = 10;

    private Dice Dice => stage.Dice;

    public void Dividend(Company company)
    {
        var part = company.Yield / company.Country.DividendsPerYear;
        if (Dice.Chance(0.015))
        {
            Multiply(company, ActionType.Scrip, 1, Math.Round(1 / part));
            return;
        }

        // Oil and mining companies in London declare in dollars.
        var currency = company is { Country.Code: "GB", Business.Nace: "B" } ? "USD" : company.Country.Currency;
        Pay(company, ActionType.Dividend, part, currency);
    }

    /// <summary>Keeps a share's price within the usual range.</summary>
    public void SplitIfDue(Company company)
    {
        if (stage.PriceEur(company) > (company.Country.Code == "GB" ? 60 : 240))
        {
            Multiply(company, ActionType.Split, 2 + Dice.Below(4), 1);
        }
        else if (stage.PriceEur(company) < 1.2)
        {
            Multiply(company, ActionType.Split, 1, 10);
        }
    }

    public void Surprise(Company company)
    {
        switch (Dice.Below(12))
        {
            case < 4:
                Pay(company, ActionType.SpecialDividend, Dice.Between(0.02, 0.08), company.Country.Currency);
                break;
            case < 5:
                Pay(company, ActionType.OtherRight, Dice.Between(0.005, 0.03), company.Country.Currency);
                break;
            case < 7:
                Multiply(company, ActionType.Bonus, 1, Dice.Pick<double>([5, 10, 20]));
                break;
            case < 10:
                Rights(company);
                break;
            default:
                Tender(company);
                break;
        }
    }

    private void Pay(Company company, ActionType type, double part, string currency)
    {
        var amount = Stage.Round(stage.PriceEur(company) * part * stage.UnitsPerEuro(currency), 3);
        Announce(company, Row(company, type) with { Amount = amount, Currency = currency }, () =>
            company.Price -= amount / stage.UnitsPerEuro(currency) * stage.UnitsPerEuro(company.Country.Currency)
        );
    }

    private void Multiply(Company company, ActionType type, double newShares, double oldShares) =>
        Announce(company, Row(company, type) with { New = newShares, Old = oldShares }, () =>
        {
            var factor = (newShares / oldShares) + (type == ActionType.Split ? 0 : 1);
            (company.Price, company.Shares) = (company.Price / factor, company.Shares * factor);
        });

    private void Rights(Company company)
    {
        var (newShares, oldShares) = Dice.Pick<(double, double)>([(1, 10), (1, 5), (1, 4), (2, 5), (1, 2)]);
        var (ratio, price) = (newShares / oldShares, Stage.Round(company.Price * Dice.Between(0.6, 0.85), 3));
        Announce(
            company,
            Row(company, ActionType.Rights) with
            {
                New = newShares,
                Old = oldShares,
                Price = price,
                Fungible = Dice.Chance(0.85),
            },
            () =>
            {
                if (price < company.Price)
                {
                    (company.Price, company.Shares) = (
                        (company.Price + (ratio * price)) / (1 + ratio),
                        company.Shares * (1 + ratio)
                    );
                    stage.ReportShares(company);
                }
            }
        );
    }

    private void Tender(Company company)
    {
        var (percent, price) = (Dice.Pick<double>([8, 15, 25]), Stage.Round(company.Price * Dice.Between(1.1, 1.3), 3));
        Announce(company, Row(company, ActionType.Tender) with { Percent = percent, Price = price }, () =>
        {
            var part = percent / 100;
            (company.Price, company.Shares) = (
                (company.Price - (part * price)) / (1 - part),
                company.Shares * (1 - part)
            );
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
