using IndexPortal.Engine;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>Watches a column for dates that are each fine, and together show that they were misread.</summary>
internal sealed class DateTally
{
    private Span yearLast = Span.None;
    private Span yearFirst = Span.None;
    private bool yearIsLast;
    private bool certainUpToTwelfth;
    private bool disprovesSwap;
    private (string Text, int Line)? firstShortYear;
    private (string Text, int Line)? firstOrdered;

    /// <summary>The first date whose year has two digits.</summary>
    public (string Text, int Line)? ShortYear => firstShortYear;

    public void AddCertain(DateOnly date)
    {
        certainUpToTwelfth |= date.Day <= 12 && date.Day != date.Month;
        disprovesSwap |= date.Day > 12;
    }

    public void Add(DateText written, DateOnly read, ReadOnlySpan<char> text, int line)
    {
        firstOrdered ??= (text.ToString(), line);
        disprovesSwap |= read.Day <= 12;
        if (written.HasShortYear)
        {
            firstShortYear ??= (text.ToString(), line);
            yearIsLast |= written.YearFirst is null;
            (yearLast, yearFirst) = (yearLast.With(read), yearFirst.With(written.YearFirst ?? read));
        }
    }

    /// <summary>21/03/15 is a date either way round. The year is taken to be last unless the dates lie closer together with it first.</summary>
    public void CheckYearIsLast(string column)
    {
        if (firstShortYear is var (text, line) && !yearIsLast && yearFirst.Days < yearLast.Days)
        {
            throw new BadFileException(
                $"'{text}' is ambiguous: the column's dates start on {DateOnly.FromDayNumber(yearLast.First).Iso()} if the year is last, and on {DateOnly.FromDayNumber(yearFirst.First).Iso()} if it is first. "
                    + "Say which: --date-order dmy, mdy or ymd ('date_order' in a mapping).",
                line,
                column
            );
        }
    }

    /// <summary>A spreadsheet set to the other order swaps day and month where it can, and leaves the rest as text.</summary>
    public void CheckNotHalfConverted(string column)
    {
        if (firstOrdered is var (text, line) && certainUpToTwelfth && !disprovesSwap)
        {
            throw new BadFileException(
                $"'{text}' is text, while the column's dates up to the 12th are stored as dates, so a spreadsheet may have swapped their day and month. Use the original file, or write all the dates one way.",
                line,
                column
            );
        }
    }

    private readonly record struct Span(int First, int Last)
    {
        public static Span None => new(int.MaxValue, 0);

        public int Days => Last - First;

        public Span With(DateOnly date) => new(Math.Min(First, date.DayNumber), Math.Max(Last, date.DayNumber));
    }
}
