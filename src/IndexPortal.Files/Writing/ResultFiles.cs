using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Reviews;

namespace IndexPortal.Files.Writing;

/// <summary>The files that <c>indexportal run</c> writes.</summary>
public static class ResultFiles
{
    public static void Write(IndexHistory history, string folder)
    {
        var climate = history
            .Reviews.SelectMany(review =>
                review.Climate is { } result ? new[] { (Date: review.Dates.Effective, Result: result) } : []
            )
            .ToList();
        var hasClimate = history.Rules.HasClimateTargets;
        CsvFolder.Write(
            folder,
            new CsvFile(
                "levels.csv",
                "date,series,level,level_exact",
                history.Levels.Select(level =>
                    Row(level.Date, level.Series, CsvCell.Fixed(level.Published, 2), level.Exact)
                )
            ),
            new CsvFile(
                "compositions.csv",
                "effective_date,id,shares,free_float,capping,weight,close,currency,review",
                history.Reviews.SelectMany(Composition)
            ),
            new CsvFile(
                "decisions.csv",
                "effective_date,id,outcome,rule,reason,field,value,threshold",
                history.Reviews.SelectMany(Decisions)
            ),
            new CsvFile(
                "adjustments.csv",
                "date,id,type,rule,divisor_before,divisor_after,detail",
                history.Adjustments.Select(row =>
                    Row(row.Date, row.Id, row.Type, row.Rule, row.DivisorBefore, row.DivisorAfter, row.Detail)
                )
            ),
            new CsvFile(
                "warnings.csv",
                "effective_date,id,rule,warning",
                from review in history.Reviews
                from warning in review.Warnings
                from id in warning.Ids.DefaultIfEmpty("")
                select Row(review.Dates.Effective, id, warning.Rule, warning.Text)
            ),
            new CsvFile(
                "findings.csv",
                "date,subject,kind,severity,detail",
                history.Findings.Select(finding =>
                    Row(finding.Date, finding.Subject, finding.Kind.Name(), finding.Severity.Name(), finding.Detail)
                )
            ),
            new CsvFile(
                "climate.csv",
                "effective_date,waci,universe_waci,target,high_impact_weight,universe_high_impact_weight,universe_target,trajectory_target,starting_waci,replacements",
                !hasClimate
                    ? null
                    : climate.Select(row =>
                        Row(
                            row.Date,
                            row.Result.Waci,
                            row.Result.UniverseWaci,
                            row.Result.Target,
                            row.Result.HighImpactWeight,
                            row.Result.UniverseHighImpactWeight,
                            row.Result.UniverseTarget,
                            row.Result.TrajectoryTarget,
                            row.Result.StartingWaci,
                            row.Result.Replacements.Count
                        )
                    )
            ),
            new CsvFile(
                "reweighting.csv",
                "effective_date,iteration,batch,id,weight,waci",
                !hasClimate
                    ? null
                    : climate.SelectMany(row =>
                        row.Result.Cuts.Select(
                            (cut, index) => Row(row.Date, index + 1, cut.Batch, cut.Id, cut.Weight, cut.Waci)
                        )
                    )
            )
        );
    }

    private static IEnumerable<CsvCell[]> Composition(ReviewReport review)
    {
        (CsvCell date, CsvCell kind) = (review.Dates.Effective, review.Dates.Kind);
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

    private static CsvCell[] Row(params CsvCell[] cells) => cells;

    /// <summary>A negative number is not a formula.</summary>
    private static CsvCell Figure(string? text) =>
        text is ['-', .. var size] && size.All(digit => char.IsAsciiDigit(digit) || digit == '.')
            ? new CsvCell(text)
            : text;
}
