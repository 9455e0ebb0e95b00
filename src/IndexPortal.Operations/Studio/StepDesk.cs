using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Analytics.Drafts;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Gives the studio's forms the data on which a draft is previewed. It stores nothing.</summary>
public sealed class StepDesk(Store store, Gate gate, Markets markets, Calculations calculations, Clock clock)
{
    /// <summary>The blocks that say how prices, rates and free floats are read.</summary>
    private static readonly string[] PricingKeys = ["currency", "calendar", "exchange_rates", "free_float"];

    /// <summary>Sets up a trial of single steps, on the day and state of <see cref="StudioDesk.Preview"/>.</summary>
    /// <param name="yaml">The draft, saved or not. Its steps may have mistakes.</param>
    public DraftTrial Trial(ClaimsPrincipal user, int id, string yaml, DateOnly? date)
    {
        gate.Require(user, Roles.Staff);
        var market = markets.Latest();
        var own = RulesIfSound(yaml);
        var rules = own ?? StandInFor(yaml);
        var proposal = store.Read(db => Proposal.Load(db, id));
        var index = store.Read(db => db.Indices.SingleOrDefault(stored => stored.Id == proposal.ComparedWith));
        if (proposal.Kind == ProposalKind.Change && index is not null && date is null)
        {
            var state = calculations.Head(index, market).State;
            return new DraftTrial(rules, market, state.Date, state);
        }

        var day = date ?? rules.CalendarFor(market).OnOrBefore(market.LastPriceDate ?? clock.Today);
        var start = new Launch(day).StartDate(rules, market);
        return new DraftTrial(rules, market, start, state: null) { HasStandInRules = own is null };
    }

    private static RuleBook? RulesIfSound(string yaml)
    {
        try
        {
            return RuleBookDraft.File(yaml).Read();
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>
    /// A draft with a mistake has no preview, but its forms still need their pickers. The blank rule book then stands
    /// in, with the draft's way of pricing.
    /// </summary>
    private static RuleBook StandInFor(string yaml)
    {
        var own = new DraftText(yaml).Root;
        var blank = new DraftText(RuleBookDraft.Blank.Texts[0].Yaml);
        var standIn = PricingKeys.Aggregate(blank.Root, (root, key) => root.With(key, own[key]));
        return RuleBookDraft.File(blank.With([], standIn)).Read();
    }
}
