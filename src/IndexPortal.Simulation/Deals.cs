using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>Events that end a listing or start one.</summary>
internal sealed class Deals(Stage stage, Founding founding, ParentIndices parents)
{
    private Dice Dice => stage.Dice;

    public void Bid(Company target)
    {
        var (announced, unconditional) = (stage.Day, stage.InTradingDays(20));
        var buyers = stage.Companies.FindAll(company =>
            company.Business == target.Business
            && company.MainLine is null
            && company.BusyUntil < announced
            && stage.CapEur(company) > 2 * stage.CapEur(target)
        );
        var buyer = buyers.Count > 0 && Dice.Chance(0.6) ? Dice.Pick(buyers) : null;
        var inShares = buyer is null ? 0 : Dice.Pick<double>([1, 1, 0.85, 0.5]);
        target.Price *= Dice.Between(1.08, 1.16);
        var row = new ActionRow(unconditional, target.Id, ActionType.Bid, Stage.Origin)
        {
            Announced = announced,
            Amount = inShares < 1 ? Stage.Round(target.Price * (1 - inShares), 4) : null,
            OtherId = buyer?.Id,
            New = buyer is null ? null : Stage.Round(inShares * stage.PriceEur(target) / stage.PriceEur(buyer), 4),
            Old = buyer is null ? null : 1,
        };
        target.BusyUntil = DateOnly.MaxValue;
        buyer?.BusyUntil = stage.InTradingDays(24);

        // Until the bid is unconditional, the target's price follows what the offer is worth.
        for (var wait = 1; wait <= 22; wait++)
        {
            stage.At(stage.InTradingDays(wait), () =>
                target.Price =
                    row.Amount.GetValueOrDefault()
                    + (
                        buyer is null
                            ? 0
                            : row.New.GetValueOrDefault()
                                * stage.PriceEur(buyer)
                                * stage.UnitsPerEuro(target.Country.Currency)
                    )
            );
        }

        stage.At(unconditional, () => stage.Tables.Actions.Add(row));
        stage.At(stage.InTradingDays(23), () =>
        {
            Delist(target);
            if (buyer is not null)
            {
                buyer.Shares += row.New.GetValueOrDefault() * target.Shares;
                stage.ReportShares(buyer);
            }
        });
    }

    public void SpinOff(Company parent)
    {
        var exDate = stage.InTradingDays(5);
        parent.BusyUntil = stage.InTradingDays(10);
        stage.At(exDate, () =>
        {
            var (part, oldShares, listsLate) = (Dice.Between(0.1, 0.3), Dice.Pick<double>([1, 2, 4]), Dice.Chance(0.2));
            var child = founding.Found(
                parent.Country,
                stage.CapEur(parent) * part,
                parent.Business,
                stage.PriceEur(parent) * part * oldShares
            );
            (child.TradesFrom, child.BusyUntil) = (listsLate ? stage.InTradingDays(2) : exDate, stage.InTradingDays(5));
            parent.Price *= 1 - part;
            stage.Tables.Actions.Add(
                new ActionRow(exDate, parent.Id, ActionType.SpinOff, Stage.Origin)
                {
                    New = 1,
                    Old = oldShares,
                    OtherId = child.Id,
                    Price = Stage.Round(child.Price, 3),
                }
            );
            if (Dice.Chance(0.5))
            {
                parents.Follow(child, parent);
            }
        });
    }

    /// <summary>Most suspensions end within days. The rest end in removal, and in a relisting over a year later.</summary>
    public void Suspend(Company company)
    {
        Report(company, ActionType.Suspension);
        var end = stage.InTradingDays(2 + Dice.Below(3));
        (company.TradesFrom, company.BusyUntil) = (end, stage.InTradingDays(6));
        if (Dice.Chance(0.7))
        {
            stage.At(end, () => Report(company, ActionType.Resumption));
            return;
        }

        stage.At(end, () =>
        {
            Report(company, ActionType.Removal, Dice.Chance(0.3) ? Stage.Round(company.Price / 2, 3) : null);
            stage.Companies.Remove(company);
            parents.Drop(company);
            stage.At(stage.InTradingDays(300), () =>
            {
                Report(company, ActionType.Relisting);
                stage.Companies.Add(company);
            });
        });
    }

    private void Report(Company company, ActionType type, double? price = null) =>
        stage.Tables.Actions.Add(new ActionRow(stage.Day, company.Id, type, Stage.Origin) { Price = price });

    /// <summary>A flotation takes the place of every other company that goes; spin-offs make up the rest.</summary>
    private void Delist(Company company)
    {
        var cap = stage.CapEur(company);
        stage.Companies.Remove(company);
        parents.Drop(company);
        if (Dice.Chance(0.55))
        {
            founding.Found(company.Country, cap * Dice.Between(0.5, 1));
        }
    }
}
