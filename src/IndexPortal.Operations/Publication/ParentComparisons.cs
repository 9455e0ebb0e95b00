using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Publication;

/// <summary>Sets a factsheet's figures beside those of its parent.</summary>
public sealed class ParentComparisons(Parents parents, Markets markets, Disclosure disclosure, Memo memo)
{
    private const int TopCount = 10;

    /// <summary>The comparison on the sheet's day. Null if the series has no parent.</summary>
    /// <param name="held">The index's constituents on that day.</param>
    internal ParentComparison? Of(Factsheet sheet, IReadOnlyList<Constituent> held)
    {
        if (parents.Of(sheet.Series) is not { } parent)
        {
            return null;
        }

        var levels = parent.Track is null ? null : TrackPair.Of(sheet.Track, parent.Track);
        var theirs = parent.ConstituentsOn(sheet.Date);
        var portfolio = theirs is null ? null : Portfolio(sheet, held, parent, theirs);
        var periods = levels is null ? [] : ComparedPeriods.Of(levels);
        var remarks = Doubts(parent, sheet.Date).Concat(Remarks(parent, levels, sheet.Date)).ToList();
        if (portfolio is null && levels is not null)
        {
            remarks.Add(WhyNoWeights(parent));
        }

        return new ParentComparison(parent, levels, periods, portfolio, remarks);
    }

    /// <summary>What is wrong with the parent's data up to a day.</summary>
    private static IEnumerable<string> Doubts(Parent parent, DateOnly date)
    {
        if (parent.StaleRemark(DateOnly.MinValue, date) is { } stale)
        {
            yield return stale;
        }

        if (parent.Slips.Where(slip => slip.Level.Date <= date).ToList() is [var first, ..] slips)
        {
            yield return $"The parent's {LevelSlips.Describe(first)}, which cannot be right. "
                + $"The comparison leaves out {Words.Count(slips.Count, "such level")}.";
        }
    }

    private static IEnumerable<string> Remarks(Parent parent, TrackPair? levels, DateOnly date)
    {
        if (parent.Problem is { } problem && levels?.Series.To != date)
        {
            yield return problem;
        }
        else if (levels is null)
        {
            yield return "The series and its parent have no level on the same day yet.";
        }

        if (levels is not null && levels.Series.To < date)
        {
            yield return $"Returns are compared through {levels.Series.To.Iso()}, the last day that both have.";
        }

        if (levels is { IsDaily: false })
        {
            yield return "The parent lacks many of the days. Risk is compared only over periods in which it has most.";
        }

        if (levels is not null && ComparedPeriods.StartingInGaps(levels) is [_, ..] periods)
        {
            yield return $"The parent has no level near the start of these periods: {string.Join(", ", periods)}.";
        }

        if (parent.Note is { } note)
        {
            yield return note;
        }
    }

    private static string WhyNoWeights(Parent parent) =>
        parent.Kind == ParentKind.Levels
            ? "Only the parent's levels are delivered, so its weights are not known."
            : "The parent has no close for this day, so weights are not compared.";

    private static double TopTenWeight(IReadOnlyList<Constituent> constituents) =>
        constituents.Select(held => held.Weight).OrderDescending().Take(TopCount).Sum();

    private ComparedPortfolio Portfolio(
        Factsheet sheet,
        IReadOnlyList<Constituent> held,
        Parent parent,
        IReadOnlyList<Constituent> theirs
    )
    {
        var market = markets.Latest();
        var date = sheet.Date;
        var weights = ActiveWeights.Of(Weights.ById(held), Weights.ById(theirs));
        return new ComparedPortfolio(
            ActiveWeights.ActiveShare(weights),
            Constituents: new SideBySide(held.Count, theirs.Count),
            Turnover: new SideBySide(sheet.Turnover, parent.TurnoverInYearTo(date)),
            TopTenWeight: new SideBySide(TopTenWeight(held), TopTenWeight(theirs)),
            Overweights: [.. ActiveWeights.Overweights(weights).Take(TopCount).Select(Named)],
            Underweights: [.. ActiveWeights.Underweights(weights).Take(TopCount).Select(Named)],
            Industries: ByAttribute(SecurityRow.Industry, Factsheet.NoIndustry),
            Countries: ByAttribute(SecurityRow.Country, Factsheet.NoCountry),
            Research: disclosure.ShowsResearch ? Research(sheet, theirs) : CoarseResearch(sheet, parent)
        );

        ComparedCompany Named(ActiveWeight weight) =>
            new(weight.Key, market.Find(weight.Key)?.NameOn(date) ?? weight.Key, weight.Index, weight.Parent);

        IReadOnlyList<ActiveWeight> ByAttribute(string attribute, string missing) =>
            ActiveWeights.ByGroup(weights, id => market.Find(id)?.AttributeOn(attribute, date) ?? missing);
    }

    private ComparedResearch Research(Factsheet sheet, IReadOnlyList<Constituent> theirs)
    {
        var ofParent = AveragesOf(theirs, sheet.Series.Index, sheet.Date);
        return new ComparedResearch(sheet.Date, sheet.Sustainability, ofParent, IsCoarse: false);
    }

    /// <summary>The averages where research is not public. Null in the index's first quarter.</summary>
    private ComparedResearch? CoarseResearch(Factsheet sheet, Parent parent)
    {
        var index = sheet.Series.Index;
        var date = CoarseAverages.DayFor(sheet.Date);
        return memo.Get((sheet.Series.Series.Code, date), Build);

        ComparedResearch? Build()
        {
            if (
                parents.DaysOf(index.Id).ConstituentsOn(date) is not { } held
                || parent.ConstituentsOn(date) is not { } theirs
            )
            {
                return null;
            }

            var notShared = theirs.ExceptBy(held.Select(one => one.Id), one => one.Id).ToList();
            var ofParent = CoarseAverages.Of(AveragesOf(theirs, index, date), AveragesOf(notShared, index, date));
            var ofIndex = disclosure.Averages(AveragesOf(held, index, date));
            return new ComparedResearch(date, ofIndex, ofParent, IsCoarse: true);
        }
    }

    private Sustainability AveragesOf(IReadOnlyList<Constituent> constituents, RuleBook index, DateOnly date) =>
        new Holdings(index, markets.Latest(), date, constituents).Sustainability();
}
