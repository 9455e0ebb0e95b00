using System.Globalization;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Operations.Tests.Evening;

/// <summary>What goes wrong on an evening.</summary>
public partial class MishapTests
{
    private static readonly GateLimits Limits = Basket("world").Read().Gate;
    private static readonly double[] Scales = [0.01, 0.75, 0.85, 1.15, 1.25, 100];

    private enum Mishap
    {
        None,
        Late,
        Partial,
        Doubled,
        YesterdaysFile,
        UnderYesterdaysDate,
        Scaled,
        OneMarketScaled,
        RateUpsideDown,
        OutOfOrder,
        OneWrongClose,
        TypedRight,
        TypingSlip,
        AcceptedJump,
        RemovalAtNothing,
        TwoAtOnce,
    }

    private void Befall()
    {
        var stock = random.GetItems(TrueMarket.Trading(today).Except([truth.Splitting(today)]).ToArray(), 1)[0];
        var market = random.GetItems([French, German, American], 1)[0];
        if (mishap is not (Mishap.Late or Mishap.OutOfOrder))
        {
            DeliverSplit(today);
            var rate = mishap == Mishap.RateUpsideDown ? Math.Round(1 / truth.Rate(today), 4) : truth.Rate(today);
            DeliverRate(today, rate);
        }

        switch (mishap)
        {
            case Mishap.Late:
                DeliverInAnyOrder();
                break;
            case Mishap.Partial:
                allowed = Limits.StaleWeight * 2 * TrueMarket.LargestMove;
                DeliverCloses(Rows(today).Where(_ => random.Next(8) > 0));
                break;
            case Mishap.Doubled:
                DeliverCloses([.. Rows(today), .. Rows(today)]);
                DeliverCloses(Rows(today));
                break;
            case Mishap.YesterdaysFile:
                DeliverCloses(Rows(today, id => truth.Close(id, TrueMarket.Before(today))));
                break;
            case Mishap.UnderYesterdaysDate:
                DeliverCloses(Rows(TrueMarket.Before(today), id => truth.Close(id, today)));
                Work();
                DecideCorrections();
                break;
            case Mishap.Scaled or Mishap.OneMarketScaled:
                var scale = random.GetItems(Scales, 1)[0];
                var scaled = mishap == Mishap.Scaled ? TrueMarket.Trading(today) : market;
                DeliverCloses(Rows(today, id => truth.Close(id, today) * (scaled.Contains(id) ? scale : 1)));
                break;
            case Mishap.OutOfOrder:
                var tomorrow = truth.Dates[truth.Dates.IndexOf(today) + 1];
                DeliverSplit(today);
                DeliverSplit(tomorrow);
                DeliverCloses(Rows(tomorrow));
                Work();
                DeliverInAnyOrder();
                break;
            case Mishap.OneWrongClose or Mishap.TypedRight or Mishap.TypingSlip or Mishap.AcceptedJump:
                DeliverCloses(Rows(today, id => truth.Close(id, today) * (id == stock ? 1.5 : 1)));
                Work();
                Resolve(stock);
                break;
            case Mishap.RemovalAtNothing:
                Get<ActionDesk>().Save(Operator, Event(stock, today, ActionType.Removal) with { Price = 0 }, "A slip.");
                DeliverCloses(Rows(today));
                Work();
                AcceptAll();
                break;
            case Mishap.TwoAtOnce:
                DeliverTwiceAtOnce();
                break;
            default:
                DeliverCloses(Rows(today));
                break;
        }

        Work();
    }

    /// <summary>
    /// Each file comes on its own, some after the deadline. A split may come after the closes that show it.
    /// </summary>
    private void DeliverInAnyOrder()
    {
        Action[] files =
        [
            () => DeliverSplit(today),
            () => DeliverRate(today, truth.Rate(today)),
            .. new[] { French, German, American }.Select<string[], Action>(market =>
                () => DeliverCloses(Rows(today).Where(row => market.Contains(row.Split(',')[1])))
            ),
        ];
        random.Shuffle(files);
        foreach (var deliver in files)
        {
            UtcNow = UtcNow.AddMinutes(random.Next(40));
            deliver();
            Work();
            Get<TaskBoard>().Watch();
        }
    }

    /// <summary>The operator deals with the finding about a wrong close, rightly or not.</summary>
    private void Resolve(string stock)
    {
        var finding = OpenFindings.First(open => open.Subject == stock && open.Date == today).Id;
        var right = truth.Close(stock, today);
        if (mishap == Mishap.AcceptedJump)
        {
            AcceptAll();
        }
        else if (mishap == Mishap.TypedRight)
        {
            Findings.Correct(Operator, finding, right, "From the exchange.");
        }
        else if (mishap == Mishap.TypingSlip)
        {
            // The gate measures a typed close against the other stocks' move, from which the true close differs too.
            allowed = Limits.HandEffect + (0.2 * TrueMarket.LargestMove);
            Findings.Correct(Operator, finding, Math.Round(right * (0.8 + (0.4 * random.NextDouble())), 2), "A slip.");
        }
    }

    private void AcceptAll()
    {
        foreach (var finding in OpenFindings)
        {
            Findings.Accept(Operator, finding.Id, "Without looking.");
        }
    }

    /// <summary>Two operators load the same closes while two workers close the day.</summary>
    private void DeliverTwiceAtOnce()
    {
        var file = Receive("prices.csv", Table("date,id,close", Rows(today)));
        var errors = AtOnce(
            () => Get<DeliveryDesk>().Load(Operator, [file], [], null),
            () => Get<DeliveryDesk>().Load(colleague, [file], [], null),
            () => Drain(),
            () => Drain()
        );
        Assert.All(errors, Assert.Null);
    }

    private List<string> Rows(DateOnly date, Func<string, double> close = null) =>
        [
            .. TrueMarket
                .Trading(date)
                .Select(id =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{date.Iso()},{id},{Math.Round(close?.Invoke(id) ?? truth.Close(id, date), 6)}"
                    )
                ),
        ];

    private void DeliverCloses(IEnumerable<string> rows)
    {
        if (rows.ToList() is [_, ..] some)
        {
            Assert.Empty(Deliver("prices.csv", Table("date,id,close", some)).Contents.Problems);
        }
    }

    private void DeliverRate(DateOnly date, double rate) =>
        Deliver("fx.csv", string.Create(CultureInfo.InvariantCulture, $"date,currency,rate\n{date.Iso()},USD,{rate}"));

    private void DeliverSplit(DateOnly date)
    {
        if (truth.Splitting(date) is { } id)
        {
            var delivery = Deliver("actions.csv", $"date,id,type,new,old\n{date.Iso()},{id},split,2,1");
            Assert.Empty(delivery.Contents.Problems);
        }
    }
}
