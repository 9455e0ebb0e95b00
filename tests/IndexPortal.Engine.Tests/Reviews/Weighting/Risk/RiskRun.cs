using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;
using IndexPortal.Engine.Reviews.Weighting.Risk;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Reviews.Weighting.Risk;

/// <summary>Freezes a risk model of a whole market on Monday, and reads it back as a step does.</summary>
internal sealed class RiskRun
{
    private static readonly Origin Line = new("own.yaml", 1);

    /// <param name="keys">The keys under 'risk', as "key=value; …". The last value of a key counts.</param>
    public RiskRun(MarketData market, string keys)
    {
        var risk = Keys(keys);
        var step = new StepSetting(Keys("section=5"), new StepContext(new FieldBook(null)));
        var source = RiskSource.Read(step, risk);
        risk.RejectUnknownKeys();

        var quotes = new Quotes(market, Steps());
        var dates = ReviewDates.Launch(Mon);
        var funnel = new Funnel(new ReviewScope(quotes, dates, Basket.Empty));
        funnel.Universes["all"] = market.Securities;
        var freezer = new Freezer(funnel, keepReserve: false);
        source.Freeze(freezer, "all");

        var portfolio = new Portfolio(quotes, dates, freezer.Selection, Basket.Empty, memory: null);
        Model = source.Model(portfolio, market.Securities);
        Warnings = funnel.Scope.Warnings;
    }

    public RiskRun(TestMarket market, string keys)
        : this(market.Build(), keys) { }

    public RiskModel Model { get; }

    public IReadOnlyList<ReviewWarning> Warnings { get; }

    /// <summary>The covariance that the factors give two securities, by their places in order of id.</summary>
    public double Shared(int one, int other) => Model.Loadings.Sum(factor => factor[one] * factor[other]);

    /// <summary>The securities in the one warning that has the words.</summary>
    public string Warned(string words) =>
        string.Join(
            ' ',
            Assert.Single(Warnings, warning => warning.Text.Contains(words, StringComparison.Ordinal)).Ids
        );

    private static Setting Keys(string keys)
    {
        var entries = new OrderedDictionary<string, Setting>();
        foreach (var key in keys.Split("; ", StringSplitOptions.RemoveEmptyEntries).Select(text => text.Split('=')))
        {
            entries[key[0]] = Setting.OfText(key[0], Line, key[1].Length > 0 ? key[1] : null);
        }

        return Setting.OfMap("risk", Line, entries);
    }
}
