using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.Writing;

/// <summary>The files that <c>indexportal run</c> writes.</summary>
public static class ResultFiles
{
    private const int PublishedDecimals = 2;

    /// <summary>The file of the parent. One from an earlier run is removed, since it may not fit this one.</summary>
    private const string ParentLevelsFile = "parent_levels.csv";

    private const string LevelsHeader = "date,series,level,level_exact";
    private const string ParentLevelsHeader = "date,parent_of,level,parent_name";
    private const string CompositionsHeader =
        "effective_date,id,shares,free_float,capping,weight,close,currency,review";
    private const string DecisionsHeader = "effective_date,id,outcome,rule,reason,field,value,threshold";
    private const string WeightChangesHeader = "effective_date,id,rule,weight_before,weight_after,reason";
    private const string AdjustmentsHeader = "date,id,type,rule,divisor_before,divisor_after,detail";
    private const string WarningsHeader = "effective_date,id,rule,warning";
    private const string FindingsHeader = "date,subject,kind,severity,detail";
    private const string ReweightingHeader = "effective_date,iteration,batch,id,weight,waci";
    private const string ClimateHeader =
        "effective_date,waci,universe_waci,target,high_impact_weight,universe_high_impact_weight,"
        + "universe_target,trajectory_target,starting_waci,replacements";

    /// <summary>
    /// Writes the files. The two on climate are only for an index that has climate targets, and the
    /// <see cref="OptimisationFiles"/> only for one that is optimised.
    /// </summary>
    public static void Write(IndexHistory history, string folder)
    {
        var reviews = history.Reviews;
        var hasClimate = history.Rules.HasClimateTargets;
        var hasChanges = reviews.Any(review => review.WeightChanges is not null);
        CsvFolder.Write(
            folder,
            new CsvFile("levels.csv", LevelsHeader, Levels(history)),
            new CsvFile(ParentLevelsFile, ParentLevelsHeader, Rows: null),
            new CsvFile("compositions.csv", CompositionsHeader, reviews.SelectMany(Composition)),
            new CsvFile("decisions.csv", DecisionsHeader, reviews.SelectMany(Decisions)),
            new CsvFile("weight_changes.csv", WeightChangesHeader, hasChanges ? reviews.SelectMany(Changes) : null),
            new CsvFile("adjustments.csv", AdjustmentsHeader, Adjustments(history)),
            new CsvFile("warnings.csv", WarningsHeader, reviews.SelectMany(Warnings)),
            new CsvFile("findings.csv", FindingsHeader, Findings(history)),
            new CsvFile("climate.csv", ClimateHeader, hasClimate ? reviews.SelectMany(Climate) : null),
            new CsvFile("reweighting.csv", ReweightingHeader, hasClimate ? reviews.SelectMany(Reweighting) : null),
            OptimisationFiles.Summary(reviews),
            OptimisationFiles.Limits(reviews),
            OptimisationFiles.Readings(reviews),
            OptimisationFiles.Weights(reviews),
            OptimisationFiles.Parts(reviews)
        );
    }

    /// <summary>Writes the levels of a parent that is ours. Each row says so, and which series it is like.</summary>
    public static void WriteParent(ParentHistory parent, string folder)
    {
        var name = $"{parent.Rules.Name} ({ParentRules.OurMark})";
        var rows =
            from series in parent.Rules.Series
            from level in parent.TrackOf(series.Code)?.Points ?? []
            orderby level.Date
            select Row(level.Date, series.Code, CsvCell.Fixed(level.Value, PublishedDecimals), name);
        CsvFolder.Write(folder, new CsvFile(ParentLevelsFile, ParentLevelsHeader, rows));
    }

    private static IEnumerable<CsvCell[]> Levels(IndexHistory history) =>
        history.Levels.Select(level =>
            Row(level.Date, level.Series, CsvCell.Fixed(level.Published, PublishedDecimals), level.Exact)
        );

    private static IEnumerable<CsvCell[]> Adjustments(IndexHistory history) =>
        history.Adjustments.Select(row =>
            Row(row.Date, row.Id, row.Type, row.Rule, row.DivisorBefore, row.DivisorAfter, row.Detail)
        );

    private static IEnumerable<CsvCell[]> Findings(IndexHistory history) =>
        history.Findings.Select(finding =>
            Row(finding.Date, finding.Subject, finding.Kind.Name(), finding.Severity.Name(), finding.Detail)
        );

    private static IEnumerable<CsvCell[]> Composition(ReviewReport review)
    {
        // These cells are the same in every row, so they are formatted once.
        CsvCell date = review.Dates.Effective;
        CsvCell kind = review.Dates.Kind;
        return review.Composition.Select(held =>
            Row(date, held.Id, held.Shares, held.FreeFloat, held.Capping, held.Weight, held.Close, held.Currency, kind)
        );
    }

    private static IEnumerable<CsvCell[]> Decisions(ReviewReport review)
    {
        CsvCell date = review.Dates.Effective;
        return review.Decisions.Select(decision =>
            Row(
                date,
                decision.Id,
                decision.Outcome.Name(),
                decision.Rule,
                decision.Reason,
                decision.Field,
                Figure(decision.Value),
                Figure(decision.Threshold)
            )
        );
    }

    private static IEnumerable<CsvCell[]> Changes(ReviewReport review) =>
        from change in review.WeightChanges ?? []
        select Row(review.Dates.Effective, change.Id, change.Rule, change.Before, change.After, change.Reason);

    /// <summary>A row for each security that a warning names, or one row if it names none.</summary>
    private static IEnumerable<CsvCell[]> Warnings(ReviewReport review) =>
        from warning in review.Warnings
        from id in warning.Ids.DefaultIfEmpty("")
        select Row(review.Dates.Effective, id, warning.Rule, warning.Text);

    /// <summary>The row of a review's climate figures, if it has any.</summary>
    private static IEnumerable<CsvCell[]> Climate(ReviewReport review)
    {
        if (review.Climate is { } climate)
        {
            yield return Row(
                review.Dates.Effective,
                climate.Waci,
                climate.UniverseWaci,
                climate.Target,
                climate.HighImpactWeight,
                climate.UniverseHighImpactWeight,
                climate.UniverseTarget,
                climate.TrajectoryTarget,
                climate.StartingWaci,
                climate.Replacements.Count
            );
        }
    }

    /// <summary>A row for each cut in weight that a review made to meet its carbon target.</summary>
    private static IEnumerable<CsvCell[]> Reweighting(ReviewReport review)
    {
        if (review.Climate is not { } climate)
        {
            return [];
        }

        var date = review.Dates.Effective;
        return climate.Cuts.Select((cut, index) => Row(date, index + 1, cut.Batch, cut.Id, cut.Weight, cut.Waci));
    }

    private static CsvCell[] Row(params CsvCell[] cells) => cells;

    /// <summary>A cell for text that may be a number. A negative one is no formula, so it gets no apostrophe.</summary>
    private static CsvCell Figure(string? text)
    {
        if (text is not null && IsNegativeNumber(text))
        {
            return new CsvCell(Raw: text);
        }

        return text;
    }

    private static bool IsNegativeNumber(string text) =>
        text.StartsWith('-') && text.Skip(1).All(character => char.IsAsciiDigit(character) || character == '.');
}
