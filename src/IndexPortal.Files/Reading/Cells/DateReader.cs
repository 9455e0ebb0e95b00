using IndexPortal.Engine;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>Reads a cell of the current row as a date, in its column's order of day and month.</summary>
internal sealed class DateReader(Rows rows, NotationScout scout)
{
    public DateOnly Read(Column column, ReadOnlySpan<char> cell)
    {
        var day = AsWritten(column, cell);
        if (TimeText.On(day, cell) is not { } time)
        {
            scout.NoteOverruledZone(column, day, cell, rows.Line);
            return day;
        }

        if (time.Kind == DateTimeKind.Utc)
        {
            var days = column.Notation.Days ?? scout.SettleDays(column, time);
            return days.DayOf(time) ?? throw BadRowException.In(column, InstantDays.Doubt(time));
        }

        return Midnights.IsMondays(time) ? throw MondaysMidnight(column, cell) : day;
    }

    private DateOnly AsWritten(Column column, ReadOnlySpan<char> cell)
    {
        var date = DateText.Parse(cell) ?? throw NotADate(column, cell);
        if (date.Certain is { } written)
        {
            // A day number has five digits, and counts from 1904 in some workbooks.
            var isDayNumber = column.IsInFile && rows.IsNumber(column.Index) && DateText.IsDayNumber(cell);
            var certain = isDayNumber ? written.AddDays(rows.DayNumberOffset) : written;
            column.Dates.AddCertain(certain);
            return certain;
        }

        var ordered = InColumnsOrder(column, date, cell);
        column.Dates.AddOrdered(date, ordered, cell, rows.Line);
        return ordered;
    }

    /// <summary>The date in the column's order, which is settled here if need be.</summary>
    private DateOnly InColumnsOrder(Column column, DateText date, ReadOnlySpan<char> cell)
    {
        var notation = column.Notation;
        if (notation.Order is null && date.Proves is { } proven)
        {
            notation.Settle(proven, Notation.CellAsGrounds(cell, rows.Line));
        }

        // A text like 03/03/2021 is the same day either way round, so the order can stay open.
        if (notation.Order is null && date.DayFirst == date.MonthFirst)
        {
            return date.DayFirst ?? throw OnlyWithYearFirst(column, cell);
        }

        var order = notation.Order ?? scout.SettleOrder(column, date, cell.ToString(), rows.Line);
        return date.In(order) ?? throw NotInOrder(column, cell, order);
    }

    private static BadRowException NotADate(Column column, ReadOnlySpan<char> cell) =>
        BadRowException.In(column, $"'{cell}' is not a date from 1900 to 2199. Write it like 2021-03-04.");

    private static BadRowException MondaysMidnight(Column column, ReadOnlySpan<char> cell) =>
        BadRowException.In(
            column,
            $"'{cell}' is a Sunday in UTC and Monday's midnight further east, "
                + "so every date here may be a day early. Deliver plain dates, or local times."
        );

    private static BadRowException OnlyWithYearFirst(Column column, ReadOnlySpan<char> cell) =>
        BadRowException.In(
            column,
            $"'{cell}' is a date only if its year comes first. "
                + "If so, give --date-order ymd ('date_order' in a mapping)."
        );

    private static BadRowException NotInOrder(Column column, ReadOnlySpan<char> cell, DateOrder order) =>
        BadRowException.In(
            column,
            $"'{cell}' is no date in the order {order.Name()}, which follows from {column.Notation.Grounds}. "
                + "Write all the column's dates one way, or give the right --date-order."
        );
}
