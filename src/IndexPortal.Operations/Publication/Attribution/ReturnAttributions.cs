using System.Collections.Concurrent;
using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Analytics.Attribution;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Publication.Attribution;

/// <summary>
/// Says why a series' return differs from its parent's. It reads only published closes and the weights that made them,
/// and no research value.
/// </summary>
public sealed partial class ReturnAttributions(
    Store store,
    Catalogue catalogue,
    Factsheets factsheets,
    Parents parents,
    Markets markets,
    Calculations calculations,
    Memo memo,
    ILogger<ReturnAttributions> log
)
{
    private const string NoReturn = "The period has no return: it needs two closes of both the index and its parent.";

    private const string DoesNotAddUp =
        "The parts could not be shown to sum to the published returns of this period, so none is given. "
        + "The levels are not affected.";

    private readonly ConcurrentDictionary<string, KeptMonths> kept = new();

    /// <summary>The attribution from the last close on or before one day to the last on or before another.</summary>
    /// <param name="from">Null, or a day before the first close, stands for the first close.</param>
    /// <param name="to">Null stands for the latest close.</param>
    public AttributionAnswer Of(PublishedSeries series, DateOnly? from = null, DateOnly? to = null)
    {
        if (factsheets.Track(series, to: to) is not { } upToEnd)
        {
            return AttributionAnswer.None(NoReturn);
        }

        var period = (from is { } start ? upToEnd.Since(start) : null) ?? upToEnd;
        var answer = memo.Get((series.Series.Code, period.From, period.To), () => Answer(series, period));
        return answer ?? AttributionAnswer.None(NoReturn);
    }

    /// <summary>The price, net or gross series that a series follows, or is.</summary>
    private static SeriesRules SourceOf(SeriesRules series) =>
        series.Underlying is { } underlying ? SourceOf(underlying) : series;

    private static string WhyNoLevels(Parent parent) => parent.Problem ?? "The parent has no levels.";

    /// <summary>The part of a period for which a parent has levels. Null if that has no return.</summary>
    private static Track? Within(Track? period, Track parent)
    {
        var points = period?.Points.Where(point => point.Date >= parent.From && point.Date <= parent.To).ToList();
        return points is [{ Value: > 0 }, _, ..] ? new Track(points) : null;
    }

    private AttributionAnswer Answer(PublishedSeries series, Track period)
    {
        if (parents.Of(series) is not { } parent)
        {
            return AttributionAnswer.None("This index's rule book names no parent, so it is compared with nothing.");
        }

        if (parent.Kind == ParentKind.Levels)
        {
            return AttributionAnswer.None(
                $"The parent, {parent.Name}, is delivered as levels only. "
                    + "Without its constituents, the difference in return cannot be attributed."
            );
        }

        var source = catalogue.Find(SourceOf(series.Series).Code) ?? series;
        if (parent.Track is not { } parentTrack)
        {
            var instead = source.Series.Code == series.Series.Code ? null : source.Series.Code;
            return AttributionAnswer.None(WhyNoLevels(parent)) with { SeeInstead = instead };
        }

        try
        {
            return Answer(series, source, period, parent, parentTrack);
        }
        catch (RefusalException refusal)
        {
            // The cause may cite data that is not public, so it goes only to the log.
            LogRefusal(series.Series.Code, period.From, period.To, refusal.Message);
            return AttributionAnswer.None(DoesNotAddUp);
        }
    }

    private AttributionAnswer Answer(
        PublishedSeries series,
        PublishedSeries source,
        Track asked,
        Parent parent,
        Track parentTrack
    )
    {
        var ofSource = parents.Of(source) ?? parent;
        if (ofSource.Track is not { } sourceParentTrack || factsheets.Track(source) is not { } sourceTrack)
        {
            return AttributionAnswer.None(WhyNoLevels(ofSource));
        }

        if (Within(Within(asked, parentTrack), sourceParentTrack) is not { } period)
        {
            return AttributionAnswer.None(parent.Problem ?? NoReturn);
        }

        var from = period.From;
        var to = period.To;
        var pair = Pair(source, ofSource, sourceParentTrack);
        var months = kept.GetOrAdd(source.Series.Code, _ => new KeptMonths(store, markets));
        var sums = months.Between(pair, from, to);
        var result = ReturnAttribution.Of(sums, pair.Stored.Ends(sourceTrack, from, to), pair.ParentEnds(from, to));
        var attribution = new PublishedAttribution(
            series,
            parent.MarkedName,
            from,
            to,
            PeriodLevels.Of(period, from, to).Return,
            PeriodLevels.Of(parentTrack, from, to).Return,
            source.Series,
            result,
            Names(result, to)
        )
        {
            IsCutToParent = from != asked.From || to != asked.To,
        };
        return new AttributionAnswer(attribution, Problem: null);
    }

    private AttributedPair Pair(PublishedSeries series, Parent parent, Track parentTrack)
    {
        var inPortal = parent is { Kind: ParentKind.Series, Code: { } code } ? catalogue.Find(code) : null;
        return new AttributedPair(
            series,
            new StoredReturns(store, markets, calculations, series),
            parents.DaysOf(series.Index.Id),
            parent,
            parentTrack,
            inPortal is null ? null : new StoredReturns(store, markets, calculations, inPortal)
        );
    }

    private Dictionary<string, string> Names(ReturnAttribution result, DateOnly date)
    {
        var market = markets.Latest();
        var ids = result.Companies.Select(company => company.Id);
        return ids.ToDictionary(id => id, id => market.Find(id)?.NameOn(date) ?? id);
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Series} has no attribution from {From} to {To}. {Cause}")]
    private partial void LogRefusal(string series, DateOnly from, DateOnly to, string cause);
}
