using System.Text.RegularExpressions;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading;

/// <summary>
/// What one sheet of a workbook is about, and over which days. It tests the guess that sheets with the same header are
/// one table, since one of them may be a leftover.
/// </summary>
internal sealed partial class SheetFootprint(Layout layout, TableKind table)
{
    /// <summary>Our columns that say what a row is about.</summary>
    private static readonly string[] SubjectColumns = ["id", "currency", "country", "exchange"];

    private readonly Column? subject = SubjectColumns
        .Select(name => layout[name])
        .FirstOrDefault(found => found != null);

    private readonly Dictionary<Topic, Period> periods = [];

    public string Sheet => layout.Grid.Sheet ?? "";

    private bool RowsAddUp => SheetNames.RowsAddUp(table);

    private bool HasFixedSubject => layout.Wide is null && subject is { IsInFile: false };

    /// <summary>Whether only the sheet's name says that its events are cancelled, so that they would apply.</summary>
    private bool IsCancelledByName =>
        table == TableKind.Actions && layout["cancelled"] is null && SheetNames.IsCancelled(Sheet);

    private IEnumerable<string> ColumnNames => layout.AllColumns.Select(column => column.Name).Order();

    /// <summary>Notes the current row, which has been read.</summary>
    public void Add(Cursor row)
    {
        var day = row.FindDate(layout["date"] ?? layout["from"]) ?? DateOnly.MinValue;
        var name = layout.Wide is null ? row.Cell(subject).ToString() : "";
        var topic = new Topic(name, row.Text(layout["type"] ?? layout["index"]));
        var period = periods.GetValueOrDefault(topic, new Period(day, day));
        periods[topic] = new Period(day < period.First ? day : period.First, day > period.Last ? day : period.Last);
    }

    /// <summary>Why this sheet and another may not be one table, or null if nothing speaks against it.</summary>
    public string? Doubt(SheetFootprint other)
    {
        if (Sheet == other.Sheet || periods.Count == 0 || other.periods.Count == 0)
        {
            return null;
        }

        if (Array.Find([this, other], one => one.IsCancelledByName) is { } cancelled)
        {
            return $"'{cancelled.Sheet}' is named like a list of cancelled events, and has no column 'cancelled'";
        }

        var shared = periods.Keys.Where(other.periods.ContainsKey).ToList();
        if ((shared.Count > 0 || RowsAddUp) && Array.Find([Sheet, other.Sheet], SheetNames.IsLeftover) is { } stale)
        {
            return $"'{stale}' is named like a leftover";
        }

        var hasOtherFields = !RowsAddUp && table != TableKind.Prices && !ColumnNames.SequenceEqual(other.ColumnNames);
        var doubtful = shared.Find(topic => !hasOtherFields && !Continues(topic, other));
        return doubtful is null ? null : $"both have rows for {doubtful.Name} that do not clearly follow one another";
    }

    private bool Continues(Topic topic, SheetFootprint other)
    {
        var ours = periods[topic];
        var theirs = other.periods[topic];
        var areApart = ours.Last < theirs.First || theirs.Last < ours.First;
        if (!RowsAddUp)
        {
            return areApart || !HasFixedSubject;
        }

        var areNamedByPeriod = PeriodName().IsMatch(Sheet) && PeriodName().IsMatch(other.Sheet);
        var areYearsApart = ours.Last.Year < theirs.First.Year || theirs.Last.Year < ours.First.Year;
        return (areApart && areNamedByPeriod) || (areYearsApart && !HasFixedSubject);
    }

    [GeneratedRegex(
        @"(19|20)[0-9]{2}|\b([QH][1-4]|jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?"
            + @"|sep(tember)?|oct(ober)?|nov(ember)?|dec(ember)?)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PeriodName();

    /// <param name="Kind">The type of an event, or the index of a member.</param>
    private sealed record Topic(string Name, string? Kind);

    private readonly record struct Period(DateOnly First, DateOnly Last);
}
