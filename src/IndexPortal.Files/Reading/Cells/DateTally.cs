using IndexPortal.Engine;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>Watches a column for dates that each look fine, but together show that they were misread.</summary>
internal sealed class DateTally
{
    /// <summary>A day up to this one could also be the number of a month.</summary>
    private const int LastDayLikeMonth = 12;

    // The days that the dates with two-digit years span, as they were read and with the year taken first.
    private DayRange ifYearIsLast = DayRange.Empty;
    private DayRange ifYearIsFirst = DayRange.Empty;

    /// <summary>Whether some text with a two-digit year is no date with the year first.</summary>
    private bool yearIsProvenLast;

    /// <summary>Whether some certain date would be another date with its day and month swapped.</summary>
    private bool hasSwappableDate;

    /// <summary>Whether some date does not fit the pattern that a spreadsheet's swap leaves.</summary>
    private bool swapIsDisproved;

    /// <summary>The first date that needed the column's order.</summary>
    private (string Text, int Line)? firstOrdered;

    /// <summary>The first date whose year has two digits.</summary>
    public (string Text, int Line)? FirstShortYear { get; private set; }

    /// <summary>Notes a date that can be read in only one way.</summary>
    public void AddCertain(DateOnly date)
    {
        hasSwappableDate |= date.Day <= LastDayLikeMonth && date.Day != date.Month;
        swapIsDisproved |= date.Day > LastDayLikeMonth;
    }

    /// <summary>Notes a date that was read in the column's order.</summary>
    public void AddOrdered(DateText written, DateOnly read, ReadOnlySpan<char> text, int line)
    {
        firstOrdered ??= (text.ToString(), line);
        swapIsDisproved |= read.Day <= LastDayLikeMonth;
        if (written.HasShortYear)
        {
            FirstShortYear ??= (text.ToString(), line);
            yearIsProvenLast |= written.YearFirst is null;
            ifYearIsLast = ifYearIsLast.With(read);
            ifYearIsFirst = ifYearIsFirst.With(written.YearFirst ?? read);
        }
    }

    /// <summary>
    /// Refuses a column whose two-digit years may come first: 21/03/15 is a date either way round. The year is taken to
    /// be last unless the dates lie closer together with it first.
    /// </summary>
    public void CheckYearIsLast(string column)
    {
        if (FirstShortYear is { } first && !yearIsProvenLast && ifYearIsFirst.Days < ifYearIsLast.Days)
        {
            throw new BadFileException(
                $"'{first.Text}' is ambiguous: the column's dates start on {ifYearIsLast.Start.Iso()} "
                    + $"if the year is last, and on {ifYearIsFirst.Start.Iso()} if it is first. "
                    + "Say which: --date-order dmy, mdy or ymd ('date_order' in a mapping).",
                first.Line,
                column
            );
        }
    }

    /// <summary>
    /// Refuses a column that a spreadsheet has half converted. One that is set to the other order swaps day and month
    /// where it can, which is up to the 12th, and leaves the other dates as text.
    /// </summary>
    public void CheckNotHalfConverted(string column)
    {
        if (firstOrdered is { } first && hasSwappableDate && !swapIsDisproved)
        {
            throw new BadFileException(
                $"'{first.Text}' is text, while the column's dates up to the 12th are stored as dates, "
                    + "so a spreadsheet may have swapped their day and month. "
                    + "Use the original file, or write all the dates one way.",
                first.Line,
                column
            );
        }
    }

    /// <summary>The first and last of some dates, as day numbers.</summary>
    private readonly record struct DayRange(int First, int Last)
    {
        public static DayRange Empty => new(First: int.MaxValue, Last: 0);

        public int Days => Last - First;

        public DateOnly Start => DateOnly.FromDayNumber(First);

        public DayRange With(DateOnly date) => new(Math.Min(First, date.DayNumber), Math.Max(Last, date.DayNumber));
    }
}
