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
) : IDisposable
{
    private const string NoReturn = "The period has no return: it needs two closes of both the index and its parent.";

    private const string DoesNotAddUp =
        "The parts could not be shown to sum to the published returns of this period, so none is given. "
        + "The levels are not affected.";

    private readonly ConcurrentDictionary<string, KeptMonths> kept = new();
    private readonly OwnDataDays ownData = new();

    public void Dispose() => ownData.Dispose();

    /// <summary>
    /// The attribution from the last close on or before one day to the last on or before another. Both are closes that
    /// the parent has too, as in the factsheet's comparison.
    /// </summary>
    /// <param name="from">Null, or a day before the first close, stands for the first close.</param>
    /// <param name="to">Null stands for the latest close.</param>
    public AttributionAnswer Of(PublishedSeries series, DateOnly? from = null, DateOnly? to = null) =>
        Of(series, track => (from is { } start ? track.Since(start) : null) ?? track, to);

    /// <summary>The attribution of a period that ends at the last close on or before a day.</summary>
    /// <param name="cut">Gives the period, from all the closes up to its end that the parent has too.</param>
    public AttributionAnswer Of(PublishedSeries series, Func<Track, Track> cut, DateOnly? to)
    {
        if (factsheets.Track(series, to: to) is not { } own)
        {
            return AttributionAnswer.None(NoReturn);
        }

        var parent = parents.Of(series);
        if (parent is not { Kind: not ParentKind.Levels, Track: { } parentTrack })
        {
            return WithoutParent(series, parent);
        }

        if (TrackPair.Of(own, parentTrack) is not { } both || cut(both.Series) is not { Return: not null } period)
        {
            return AttributionAnswer.None(parent.Problem ?? NoReturn);
        }

        var asked = cut(own);
        var isCut = asked.From != period.From || asked.To != period.To;
        var question = new Question(series, parent, parentTrack, period, isCut);
        var answer = memo.Get((series.Series.Code, period.From, period.To, isCut), () => AnswerOrRefuse(question));
        return answer ?? AttributionAnswer.None(NoReturn);
    }

    /// <summary>The price, net or gross series that a series follows, or is.</summary>
    private static SeriesRules SourceOf(SeriesRules series) =>
        series.Underlying is { } underlying ? SourceOf(underlying) : series;

    private static string WhyNoLevels(Parent? parent) => parent?.Problem ?? "The parent has no levels.";

    /// <summary>Says why there is nothing to attribute against.</summary>
    private static AttributionAnswer WithoutParent(PublishedSeries series, Parent? parent)
    {
        if (parent is null)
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

        var instead = series.Series.Underlying is null ? null : SourceOf(series.Series).Code;
        return AttributionAnswer.None(WhyNoLevels(parent)) with { SeeInstead = instead };
    }

    private AttributionAnswer AnswerOrRefuse(Question question)
    {
        try
        {
            return Answer(question);
        }
        catch (RefusalException refusal)
        {
            // The cause may cite data that is not public, so it goes only to the log.
            var period = question.Period;
            LogRefusal(question.Series.Series.Code, period.From.Iso(), period.To.Iso(), refusal.Message);
            return AttributionAnswer.None(DoesNotAddUp);
        }
    }

    private AttributionAnswer Answer(Question question)
    {
        var source = catalogue.Find(SourceOf(question.Series.Series).Code) ?? question.Series;
        var ofSource = parents.Of(source);
        if (ofSource?.Track is not { } sourceParentTrack || factsheets.Track(source) is not { } sourceTrack)
        {
            return AttributionAnswer.None(WhyNoLevels(ofSource));
        }

        var from = question.Period.From;
        var to = question.Period.To;
        var pair = Pair(source, ofSource, sourceParentTrack);
        var months = kept.GetOrAdd(source.Series.Code, _ => new KeptMonths(store, markets));
        var sums = months.Between(pair, from, to);
        var result = ReturnAttribution.Of(sums, pair.Stored.Ends(sourceTrack, from, to), pair.ParentEnds(from, to));
        var attribution = new PublishedAttribution(
            question.Series,
            question.Parent.MarkedName,
            from,
            to,
            PeriodLevels.Of(question.Period, from, to).Return,
            PeriodLevels.Of(question.ParentTrack, from, to).Return,
            source.Series,
            result,
            Names(result, to)
        )
        {
            IsCutToParent = question.IsCutToParent,
            Remarks = [.. Remarks(pair, from, to)],
        };
        return new AttributionAnswer(attribution, Problem: null);
    }

    private IEnumerable<string> Remarks(AttributedPair pair, DateOnly from, DateOnly to)
    {
        if (pair.Parent.StaleRemark(from, to) is { } stale)
        {
            yield return stale;
        }

        var sides = new[] { pair.Series, InPortal(pair.Parent) }.OfType<PublishedSeries>();
        if (store.Read(db => DataVersions.Differ(db, [.. sides.Select(side => side.Index.Id)], from, to)))
        {
            yield return DataVersions.Remark;
        }
    }

    private PublishedSeries? InPortal(Parent parent) =>
        parent is { Kind: ParentKind.Series, Code: { } code } ? catalogue.Find(code) : null;

    private AttributedPair Pair(PublishedSeries series, Parent parent, Track parentTrack)
    {
        var inPortal = InPortal(parent);
        return new AttributedPair(
            series,
            new StoredReturns(store, markets, calculations, ownData, series),
            parents.DaysOf(series.Index.Id),
            parent,
            parentTrack,
            inPortal is null ? null : new StoredReturns(store, markets, calculations, ownData, inPortal)
        );
    }

    private Dictionary<string, string> Names(ReturnAttribution result, DateOnly date)
    {
        var market = markets.Latest();
        var ids = result.Companies.Select(company => company.Id);
        return ids.ToDictionary(id => id, id => market.Find(id)?.NameOn(date) ?? id);
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Series} has no attribution from {From} to {To}. {Cause}")]
    private partial void LogRefusal(string series, string from, string to, string cause);

    /// <summary>A series and its parent, with the series' closes in the period that is asked for.</summary>
    private sealed record Question(
        PublishedSeries Series,
        Parent Parent,
        Track ParentTrack,
        Track Period,
        bool IsCutToParent
    );
}
