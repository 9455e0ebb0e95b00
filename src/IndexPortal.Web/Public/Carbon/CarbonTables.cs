using IndexPortal.Engine.Analytics.Carbon;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Carbon;

/// <summary>The carbon page's tables, the latest row first.</summary>
internal static class CarbonTables
{
    private const string BackTestNote = "* Back-tested: calculated after the fact.";

    private static readonly CarbonCause[] CausesOfChange =
    [
        CarbonCause.Emissions,
        CarbonCause.Values,
        CarbonCause.Weights,
        CarbonCause.EntriesAndExits,
        CarbonCause.Coverage,
    ];

    /// <summary>The closes from the first at which any constituent has the data.</summary>
    public static List<CarbonClose> WithData(CarbonRecord record) =>
        [.. record.Closes.SkipWhile(close => close.Index.Coverage == 0)];

    /// <summary>Every year's change by cause. A column for merged causes is there only if a year has some.</summary>
    public static FigureTable Changes(CarbonRecord record, DateOnly backTestedThrough)
    {
        var closes = record.Closes.Reverse().ToList();
        var hasMerged = closes.Exists(close => close.Change is { } change && MergedStep(change) is not null);
        string[] merged = hasMerged ? ["Merged"] : [];
        var rows = new List<string[]>();
        foreach (var close in closes)
        {
            if (close is { Change: { } change, From: { } from })
            {
                var causes = CausesOfChange.Select(cause => AmountOf(cause, change));
                var together = merged.Select(_ => MergedStep(change) is { } step ? Signed(step.Amount) : Number(null));
                var period = Day(close.Date) + Mark(from, backTestedThrough);
                rows.Add([period, Number(change.Start), .. causes, .. together, Number(change.End)]);
            }
        }

        string[] columns = ["Year to", "Start", .. CausesOfChange.Select(CarbonWording.Name), .. merged, "End"];
        var units = "In tonnes for each €m of enterprise value. The first year starts at the launch.";
        return new FigureTable("Every year's change", columns, rows) { Note = Noted(units, rows) };
    }

    public static FigureTable Emissions(CarbonRecord record, DateOnly backTestedThrough)
    {
        var closes = WithData(record);
        var hasParent = closes.Exists(close => close.Parent is not null);
        string[] ofParent = hasParent ? ["Parent's tonnes", "Parent's intensity", "Parent's coverage"] : [];
        string[] columns = ["Close of", "Tonnes owned", "Intensity", "Coverage", .. ofParent];
        var rows = new List<string[]>();
        foreach (var close in Enumerable.Reverse(closes))
        {
            var parent = hasParent ? Cells(close.Parent) : [];
            rows.Add([Day(close.Date) + Mark(close.Date, backTestedThrough), .. Cells(close.Index), .. parent]);
        }

        var note = "Tonnes a year, of scopes 1 to 3." + (hasParent ? $" The parent is {record.ParentName}." : "");
        return new FigureTable("For each €m invested", columns, rows, CarbonWording.OfFootprint)
        {
            Note = Noted(note, rows),
        };
    }

    public static FigureTable Measures(IReadOnlyList<CarbonMeasure> measures, DateOnly backTestedThrough)
    {
        var rows = new List<string[]>();
        foreach (var (source, date, value, measure) in measures)
        {
            var where = $"{CarbonWording.Name(source)}, {Day(date)}{Mark(date, backTestedThrough)}";
            rows.Add([where, measure, Number(value)]);
        }

        var note = "They divide by different things, on different days, so compare each only with its own kind.";
        return new FigureTable("Why the pages differ", ["Where", "What it measures", "t/€m"], rows)
        {
            TextColumns = 2,
            Note = Noted(note, rows),
        };
    }

    private static CarbonStep? MergedStep(CarbonWaterfall change) =>
        change.Steps.FirstOrDefault(step => step.Causes.Count > 1);

    private static string AmountOf(CarbonCause cause, CarbonWaterfall change)
    {
        var step = change.Steps.Single(one => one.Causes.Contains(cause));
        return step.Causes.Count == 1 ? Signed(step.Amount) : "merged";
    }

    private static string[] Cells(Footprint? side) =>
        [Figure(side?.OwnedTonnes, side), Figure(side?.Intensity, side), Percent(side?.Coverage, decimals: 1)];

    private static string Figure(double? value, Footprint? side) =>
        value is null && side?.Coverage > 0 ? "withheld" : Number(value);

    private static string Mark(DateOnly date, DateOnly backTestedThrough) => date <= backTestedThrough ? " *" : "";

    private static string Noted(string note, List<string[]> rows) =>
        rows.Exists(row => row[0].EndsWith('*')) ? $"{note} {BackTestNote}" : note;
}
