using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>Simulates the events that end a listing or start one: bids, spin-offs and suspensions.</summary>
internal sealed class Deals(Stage stage, Founding founding, ParentIndices parents)
{
    /// <summary>The least offer, as a multiple of the target's price.</summary>
    private const double LeastPremium = 1.08;

    private const double MostPremium = 1.16;

    /// <summary>How much of an offer a listed buyer pays in shares. Each entry is as likely as any other.</summary>
    private static readonly double[] PartsPaidInShares = [1, 1, 0.85, 0.5];

    // The course of a bid, in trading days from its announcement.
    private const int UnconditionalAfterDays = 20;
    private const int DelistedAfterDays = 23;
    private const int BuyerBusyDays = 24;

    // The course of a spin-off.
    private const int SpinOffNoticeDays = 5;
    private const int ParentBusyDays = 10;
    private const int LateListingDays = 2;
    private const int ChildBusyDays = 5;

    // The course of a suspension.
    private const int ShortestSuspensionDays = 2;
    private const int LongestSuspensionDays = 4;
    private const int SuspendedBusyDays = 6;
    private const int RelistedAfterDays = 300;

    private Dice Dice => stage.Dice;

    /// <summary>Announces a takeover bid, which always succeeds.</summary>
    public void Bid(Company target)
    {
        var buyer = ChooseListedBuyer(target);
        var partInShares = buyer is null ? 0 : Dice.Pick(PartsPaidInShares);
        var premium = Dice.Between(LeastPremium, MostPremium);
        target.Price *= premium;
        var offer = Offer(target, buyer, partInShares);
        target.BusyUntil = DateOnly.MaxValue;
        buyer?.BusyUntil = stage.InTradingDays(BuyerBusyDays);

        // Until it is delisted, the target's price follows what the offer is worth.
        for (var wait = 1; wait < DelistedAfterDays; wait++)
        {
            stage.At(stage.InTradingDays(wait), () => target.Price = WorthOf(offer, target, buyer));
        }

        stage.At(offer.Date, () => stage.Tables.Actions.Add(offer));
        stage.At(stage.InTradingDays(DelistedAfterDays), () => CompleteTakeover(offer, target, buyer));
    }

    /// <summary>Schedules a spin-off: in a few days, a part of the company becomes a company of its own.</summary>
    public void SpinOff(Company parent)
    {
        parent.BusyUntil = stage.InTradingDays(ParentBusyDays);
        stage.At(stage.InTradingDays(SpinOffNoticeDays), () => SpinOffToday(parent));
    }

    /// <summary>
    /// Suspends trading in a company. Most suspensions end within days. The rest end in removal, and in a relisting
    /// over a year later.
    /// </summary>
    public void Suspend(Company company)
    {
        Report(company, ActionType.Suspension);
        var extraDays = Dice.Below(LongestSuspensionDays - ShortestSuspensionDays + 1);
        var end = stage.InTradingDays(ShortestSuspensionDays + extraDays);
        company.TradesFrom = end;
        company.BusyUntil = stage.InTradingDays(SuspendedBusyDays);

        var resumes = Dice.Chance(0.7);
        if (resumes)
        {
            stage.At(end, () => Report(company, ActionType.Resumption));
        }
        else
        {
            stage.At(end, () => RemoveUntilRelisting(company));
        }
    }

    /// <summary>Chooses a rival of over twice the size. Null means a buyer outside the market, who pays cash.</summary>
    private Company? ChooseListedBuyer(Company target)
    {
        const double chanceOfListedBuyer = 0.6;
        var rivals = stage.Companies.FindAll(company =>
            company.Business == target.Business
            && company.MainLine is null
            && company.BusyUntil < stage.Day
            && stage.CapEur(company) > 2 * stage.CapEur(target)
        );
        return rivals.Count > 0 && Dice.Chance(chanceOfListedBuyer) ? Dice.Pick(rivals) : null;
    }

    /// <summary>Sets the terms of a bid so that they are worth the target's price of today.</summary>
    private ActionRow Offer(Company target, Company? buyer, double partInShares)
    {
        var unconditional = stage.InTradingDays(UnconditionalAfterDays);
        var offer = new ActionRow(unconditional, target.Id, ActionType.Bid, Stage.Origin)
        {
            Announced = stage.Day,
            Amount = partInShares < 1 ? Rounding.ToDigits(target.Price * (1 - partInShares), digits: 4) : null,
        };
        if (buyer is null)
        {
            return offer;
        }

        var buyerShares = partInShares * stage.PriceEur(target) / stage.PriceEur(buyer);
        return offer with { OtherId = buyer.Id, New = Rounding.ToDigits(buyerShares, digits: 4), Old = 1 };
    }

    /// <summary>What the offer is worth today for one of the target's shares, in the target's currency.</summary>
    private double WorthOf(ActionRow offer, Company target, Company? buyer)
    {
        var cash = offer.Amount.GetValueOrDefault();
        if (buyer is null)
        {
            return cash;
        }

        var sharesEur = offer.New.GetValueOrDefault() * stage.PriceEur(buyer);
        return cash + (sharesEur * stage.UnitsPerEuro(target.Country.Currency));
    }

    private void CompleteTakeover(ActionRow offer, Company target, Company? buyer)
    {
        var capEur = stage.CapEur(target);
        Delist(target);

        // A flotation takes the place of about half the companies that go. Spin-offs make up the rest.
        var isReplaced = Dice.Chance(0.55);
        if (isReplaced)
        {
            var relativeSize = Dice.Between(0.5, 1);
            founding.Found(target.Country, capEur * relativeSize);
        }

        if (buyer is not null)
        {
            buyer.Shares += offer.New.GetValueOrDefault() * target.Shares;
            stage.ReportShares(buyer);
        }
    }

    private void SpinOffToday(Company parent)
    {
        var part = Dice.Between(0.1, 0.3);
        var oldShares = Dice.Pick<double>([1, 2, 4]);
        var listsLate = Dice.Chance(0.2);
        var capEur = stage.CapEur(parent) * part;
        var priceEur = stage.PriceEur(parent) * part * oldShares;

        var child = founding.Found(parent.Country, capEur, parent.Business, priceEur);
        child.TradesFrom = listsLate ? stage.InTradingDays(LateListingDays) : stage.Day;
        child.BusyUntil = stage.InTradingDays(ChildBusyDays);
        parent.Price *= 1 - part;
        stage.Tables.Actions.Add(
            new ActionRow(stage.Day, parent.Id, ActionType.SpinOff, Stage.Origin)
            {
                New = 1,
                Old = oldShares,
                OtherId = child.Id,
                Price = Rounding.ToDigits(child.Price, digits: 3),
            }
        );

        var joinsParentIndices = Dice.Chance(0.5);
        if (joinsParentIndices)
        {
            parents.Follow(child, parent);
        }
    }

    private void RemoveUntilRelisting(Company company)
    {
        var hasRemovalPrice = Dice.Chance(0.3);
        double? price = hasRemovalPrice ? Rounding.ToDigits(company.Price / 2, digits: 3) : null;
        Report(company, ActionType.Removal, price);
        Delist(company);
        stage.At(stage.InTradingDays(RelistedAfterDays), () =>
        {
            Report(company, ActionType.Relisting);
            stage.Companies.Add(company);
        });
    }

    private void Delist(Company company)
    {
        stage.Companies.Remove(company);
        parents.Drop(company);
    }

    private void Report(Company company, ActionType type, double? price = null) =>
        stage.Tables.Actions.Add(new ActionRow(stage.Day, company.Id, type, Stage.Origin) { Price = price });
}
