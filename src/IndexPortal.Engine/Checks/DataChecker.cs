using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Selection;
using IndexPortal.Engine.Reviews.Weighting;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Checks the data before an index uses it. A finding changes no result: whoever calls decides whether to go on.
/// </summary>
public sealed class DataChecker(IndexCalculator calculator)
{
    private readonly GapChecks gaps = new(calculator.Quotes);

    /// <summary>The ids, currencies and countries that the index's next level depends on, and its own id.</summary>
    public IReadOnlySet<string> Subjects(IndexState state)
    {
        var subjects = new HashSet<string> { calculator.Rules.Id };
        subjects.UnionWith(InterestNames().Select(InterestRates.Subject));

        // Rates are units per euro, so an index in another currency depends on that one's rate too.
        if (calculator.Rules.Currency != Currencies.Euro)
        {
            subjects.Add(calculator.Rules.Currency);
        }

        subjects.UnionWith(calculator.Rules.SeriesCurrencies);
        var nextDay = calculator.Calendar.Next(state.Date);
        var pending = state.Reviews.SelectMany(review => review.Pending?.Positions ?? []);
        foreach (var security in pending.Concat(state.Live.Positions).Select(position => position.Security))
        {
            subjects.Add(security.Id);
            subjects.Add(Currencies.Major(security.CurrencyOn(state.Date)));
            foreach (var (_, action) in security.Actions.Between(state.Date, nextDay))
            {
                subjects.Add(Currencies.Major(action.Currency));
                var isTaxed = calculator.Rules.HasNetSeries && action.Type is ActionType.Dividend or ActionType.Scrip;
                if (isTaxed && security.AttributeOn(SecurityRow.Incorporation, action.Date) is { } country)
                {
                    subjects.Add(country);
                }
            }
        }

        return subjects;
    }

    /// <summary>
    /// What is suspect in the whole market after the first day, through the second. Any security can be selected, so
    /// all are checked. So are earlier share counts, rates and research that are still in force, under their own dates.
    /// </summary>
    public IReadOnlyList<Finding> InMarket(DateOnly after, DateOnly through)
    {
        var window = new CheckWindow(after, through);
        var rowFinder = new RowFinder(calculator.Market.Deliveries);
        var findings = new List<Finding>();
        CheckSecurities(window, rowFinder, findings);
        findings.AddRange(new ShutDayCheck(calculator.Quotes).Run(window));
        CheckRates(window, rowFinder, findings);
        CheckInterest(window, rowFinder, findings);
        findings.AddRange(LevelSlips.Findings(calculator.Rules, calculator.Market, through));
        new ResearchChecks(calculator.Quotes, rowFinder).Run(window, findings);
        if (calculator.Rules.HasNetSeries)
        {
            new WithholdingChecks(calculator.Market, rowFinder).Run(window, findings);
        }

        return findings;
    }

    /// <summary>What the index lacks on its first day, which no close has come before.</summary>
    public IEnumerable<Finding> AtLaunch(IndexState state)
    {
        var held = state.Live.Positions.Select(position => position.Security);
        return new MissingFreeFloats(calculator.Quotes).Among(held, state.Date, state.Date, Severity.Warning);
    }

    /// <summary>The prices and rates that the index lacks for its next close.</summary>
    public IEnumerable<Finding> BeforeClose(IndexState state)
    {
        var day = calculator.Calendar.Next(state.Date);
        var lacking = gaps.Run(state, day, calculator.Lookahead.For(state, day));
        var inMembers = new MemberChecks(calculator.Quotes, state, day).Run();
        return lacking.Concat(new HolderChecks(calculator.Quotes).Run(state, day)).Concat(inMembers);
    }

    /// <summary>
    /// Whether a review reads no share count, as for a price-weighted or equal-weighted index of another index's
    /// members.
    /// </summary>
    private static bool IgnoresShareCounts(ReviewRules review) =>
        review.Selection.All(step => step is MembersStep or ConstituentsStep)
        && review.Weighting.All(step => step is OneShareStep or WeighStep { IsEqual: true } or SharesFromWeightsStep);

    /// <summary>The names of the interest rates that the index's series use.</summary>
    private IEnumerable<string> InterestNames() =>
        calculator
            .Rules.Series.Select(series => series.Interest)
            .OfType<string>()
            .Distinct(StringComparer.OrdinalIgnoreCase);

    private void CheckInterest(CheckWindow window, RowFinder rowFinder, List<Finding> findings)
    {
        var checks = new InterestChecks(calculator.Market.Interest, calculator.Rules.Checks, rowFinder);
        var ahead = new DatedAheadChecks(calculator.Quotes, rowFinder);
        foreach (var name in InterestNames())
        {
            checks.Run(name, window, findings);
            findings.AddRange(ahead.OfInterest(name, window));
        }
    }

    private void CheckSecurities(CheckWindow window, RowFinder rowFinder, List<Finding> findings)
    {
        var quotes = calculator.Quotes;
        var relatives = new Relatives(calculator.Market);
        var prices = new PriceChecks(quotes);
        var events = new EventChecks(quotes, relatives, new TwoFilesCheck(calculator.Market.Deliveries));
        var shareCounts = new ShareCountChecks(quotes);
        var freeFloats = new FreeFloatChecks(quotes);
        var enterpriseValues = new EnterpriseValueCheck(quotes, rowFinder);
        var listings = new ListingCheck(relatives, rowFinder);
        var usesShareCounts = !calculator.Rules.Reviews.All(IgnoresShareCounts);
        foreach (var security in calculator.Market.Securities)
        {
            prices.Run(security, window, findings);
            events.Run(security, window, findings);
            enterpriseValues.Run(security, window, findings);
            listings.Run(security, window, findings);
            if (usesShareCounts)
            {
                shareCounts.Run(security, window, findings);
                freeFloats.Run(security, window, findings);
            }
        }
    }

    private void CheckRates(CheckWindow window, RowFinder rowFinder, List<Finding> findings)
    {
        var market = calculator.Market;
        var ofSecurities = market.Securities.SelectMany(
            security => security.Attributes[SecurityRow.Currency].Entries,
            (_, entry) => entry.Value
        );
        var ofEvents = market.Actions.Entries.Select(entry => entry.Value.Terms.Currency).OfType<string>();
        var used = ofSecurities.Concat(ofEvents).Append(calculator.Rules.Currency).Select(Currencies.Major).ToHashSet();
        used.UnionWith(calculator.Rules.SeriesCurrencies);

        var spot = new SpotRateChecks(calculator.Quotes, rowFinder);
        var others = new ForwardAndReferenceChecks(calculator.Quotes, rowFinder);
        var ahead = new DatedAheadChecks(calculator.Quotes, rowFinder);
        foreach (var (currency, rates) in market.Rates.Where(pair => used.Contains(pair.Key)))
        {
            spot.Run(currency, rates.Spot, window, findings);
            others.Run(currency, rates, window, findings);
            findings.AddRange(ahead.OfCurrency(currency, rates, window));
        }
    }
}
