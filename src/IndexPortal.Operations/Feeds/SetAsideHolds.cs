using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// The set-aside files of all feeds for which closes must wait. A feed holds back its own prices, but a close can get
/// its prices from an upload or another feed, and the gate cannot know that an event is missing.
/// </summary>
internal sealed class SetAsideHolds
{
    private const int MostNames = 3;

    private readonly List<(string Feed, FeedFile File)> held;

    /// <summary>Reads them. A feed that is switched off holds nothing, since nothing of it could be applied.</summary>
    public SetAsideHolds(PortalDb db, PortalSettings settings)
    {
        var states = db.Feeds.OrderBy(state => state.Name).ToList();
        held =
        [
            .. from state in states
            where settings.Feeds.GetValueOrDefault(state.Name)?.Enabled == true
            from file in FeedMemory.Of(state).HoldingCloses()
            select (state.Name, file),
        ];
    }

    public bool AreAny => held.Count > 0;

    /// <summary>Words the files that could change a close; null if there are none.</summary>
    /// <param name="subjects">The ids that the close depends on.</param>
    public string? Against(DateOnly day, IReadOnlySet<string> subjects, MarketData market)
    {
        if (!AreAny)
        {
            return null;
        }

        var aliases = market.DeliveredAliases();
        var holding = held.FindAll(aside => aside.File.Concerns?.Any(MayMatter) ?? true);
        if (holding.Count == 0)
        {
            return null;
        }

        var names = Words.Some(holding.Select(aside => $"{aside.File.Name} of the feed {aside.Feed}"), MostNames);
        return $"The close of {day.Iso()} could be wrong without what is set aside: {names}. {holding[0].File.Cause} "
            + "The close waits until that is replaced or given up.";

        bool MayMatter(Concern concern)
        {
            // An alias can mean different securities on different days, and an unknown id may be an ISIN or a slip.
            var mayMeanAny = aliases.Contains(concern.Id) || market.Find(concern.Id) is null;
            return concern.From <= day && (mayMeanAny || subjects.Contains(concern.Id));
        }
    }
}
