using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>Gives each published series its parent, of the same kind and in the same currency.</summary>
public sealed class Parents(
    Store store,
    Catalogue catalogue,
    Markets markets,
    Calculations calculations,
    ParentHistories histories,
    Disclosure disclosure,
    Memo memo
)
{
    /// <summary>The series' parent. Null if its rule book names none, or it has no level yet.</summary>
    public Parent? Of(PublishedSeries series) =>
        memo.Get((series.Series.Code, series.Last?.Date), () => Build(series, CancellationToken.None));

    /// <summary>The closed days of one of the portal's indices, in the same form as a parent's.</summary>
    internal IClosedDays DaysOf(string indexId) => new StoredDays(store, markets, calculations, indexId);

    /// <summary>Brings every parent that is ours up to its index's last close, so that no visitor waits.</summary>
    internal void CalculateAhead(CancellationToken stopping)
    {
        var withOurParent = catalogue.All().Where(series => Provenance.Parent(series.Index) is { IsOurs: true });
        foreach (var series in withOurParent)
        {
            Build(series, stopping);
        }
    }

    private static string? NoteOn(SeriesRules series, SeriesBasis? basis) =>
        basis is not null && series.IsOrFollows(SeriesKind.Decrement)
            ? $"The parent is shown as {basis}, with no decrement. The difference in return includes the decrement."
            : null;

    private static string NoLike(Parent parent) =>
        parent.Basis is { } basis
            ? $"The parent has no series of {basis}, so returns are not compared."
            : "This series borrows or pays interest, so no parent is like it and returns are not compared.";

    private Parent? Build(PublishedSeries series, CancellationToken stopping)
    {
        if (Provenance.Parent(series.Index) is not { } rules || series.Last is not { } last)
        {
            return null;
        }

        var basis = SeriesBasis.Of(series.Series);
        var bare = new Parent(rules.Kind, rules.Name, last.Date) { Basis = basis };
        var parent = rules.Kind switch
        {
            ParentKind.Universe => Calculated(bare, rules, series, stopping),
            ParentKind.Series => InPortal(bare, rules, series.Series),
            _ => Delivered(bare, rules, series.Series),
        };
        return parent.Track is null ? parent : parent with { Note = NoteOn(series.Series, basis) };
    }

    private Parent Calculated(Parent parent, ParentRules rules, PublishedSeries series, CancellationToken stopping)
    {
        ParentHistory history;
        try
        {
            history = HistoryFor(series, rules, stopping);
        }
        catch (RefusalException refusal)
        {
            return parent with { Problem = $"The parent cannot be calculated. {refusal.Message}" };
        }

        var found = parent with { Days = new CalculatedDays(history), StaleDays = history.StaleDays };
        if (parent.Basis is null)
        {
            return found with { Problem = NoLike(parent) };
        }

        var code = ParentRules.CodeFor(series.Series);
        var track = history.TrackOf(code)?.Through(parent.Through);
        return found with { Code = code, Track = track, Problem = WhyShort(history, parent.Through) };
    }

    /// <summary>
    /// The history with the likes of all the index's series. If that stops at a close, this series' like is calculated
    /// alone: a tax rate or a forward rate that only another series needs must not take its parent away.
    /// </summary>
    private ParentHistory HistoryFor(PublishedSeries series, ParentRules rules, CancellationToken stopping)
    {
        var ofAll = histories.Of(series.Index.Id, rules, only: null, stopping);
        var mayGoOnAlone = ofAll.Stop is { IsAtReview: false } && ofAll.Rules.Series.Count > 1;
        return mayGoOnAlone ? histories.Of(series.Index.Id, rules, series.Series, stopping) : ofAll;
    }

    /// <summary>Why a history lacks the index's last close, or null if it has it.</summary>
    private string? WhyShort(ParentHistory history, DateOnly through)
    {
        if (history.ClosedThrough >= through)
        {
            return null;
        }

        if (history.Stop is not { } stop)
        {
            return "The parent waits for a review of the index to take effect.";
        }

        var cause =
            stop.IsAtReview && !disclosure.ShowsResearch
                ? "The data that it needs to select or weight its companies is not complete."
                : stop.Cause;
        return $"The parent cannot be calculated from {stop.Date.Iso()}. {cause}";
    }

    private Parent InPortal(Parent parent, ParentRules rules, SeriesRules series)
    {
        if (catalogue.Find(rules.Name) is not { } named)
        {
            return parent with { Problem = $"The parent is the series {rules.Name}, which is not published here." };
        }

        var found = parent with { Name = named.Index.Name, Days = DaysOf(named.Index.Id) };
        if (rules.SeriesLike(series, named.Index) is not { } like)
        {
            return found with { Problem = NoLike(parent) };
        }

        var levels = catalogue.Levels(named with { Series = like }, to: parent.Through);
        List<Dated<double>> points = [.. levels.Select(level => new Dated<double>(level.Date, level.Published))];
        return WithLevels(found with { Name = like.Name, Code = like.Code }, points);
    }

    private Parent Delivered(Parent parent, ParentRules rules, SeriesRules series)
    {
        if (rules.DeliveredLike(series) is not { } like)
        {
            return parent with { Problem = NoLike(parent) };
        }

        var levels = markets.Latest().LevelsOf(like.Name, parent.Through);
        var slips = LevelSlips.In(levels);
        return WithLevels(parent with { Slips = slips }, [.. levels.Except(slips.Select(slip => slip.Level))]);
    }

    private static Parent WithLevels(Parent parent, List<Dated<double>> points) =>
        points.Count == 0
            ? parent with
            {
                Problem = $"The parent has no level of {parent.Basis} by {parent.Through.Iso()}.",
            }
            : parent with
            {
                Track = new Track(points),
            };
}
