using IndexPortal.Engine;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>
/// Settles a doubtful cell by reading ahead: from the rest of its column, then from the file's other columns.
/// The machine's locale plays no part, and what stays in doubt is refused.
/// </summary>
internal sealed class NotationScout(Layout layout, Mapping mapping)
{
    /// <summary>The number of different timestamps that are remembered, so that each is taken apart once.</summary>
    private const int MostTextsKept = 100_000;

    private bool hasReadToEnd;

    /// <summary>Settles the decimal mark of a column that has a number like 1,234, or refuses the file.</summary>
    public DecimalMark SettleMark(Column column, NumberText doubtful, string text, int line)
    {
        var notation = column.Notation;
        ReadAheadUntil(() => notation.Mark is not null);
        if (notation.Mark is null && MarkOfFile(doubtful) is { } mark)
        {
            notation.Settle(mark, "the rest of the file");
        }

        return notation.Mark
            ?? throw new BadFileException(
                $"'{text}' can be {doubtful.Value.Plain()} or {doubtful.Grouped?.Plain()}, "
                    + "and nothing in the file settles it. Say which mark is the decimal one: "
                    + "--decimal point or --decimal comma ('decimal' in a mapping).",
                line,
                column.Source
            );
    }

    /// <summary>Settles the order of a column that has a date like 03/04/2021, or refuses the file.</summary>
    public DateOrder SettleOrder(Column column, DateText doubtful, string text, int line)
    {
        var notation = column.Notation;
        ReadAheadUntil(() => notation.Order is not null);
        if (notation.Order is null && OrderOfFile() is { } order)
        {
            notation.Settle(order, "the file's other dates");
        }

        return notation.Order
            ?? throw new BadFileException(
                $"'{text}' is ambiguous: it can be {doubtful.DayFirst?.Iso()} or {doubtful.MonthFirst?.Iso()}, "
                    + "and no date in the file settles it. "
                    + "Say which comes first: --date-order dmy or --date-order mdy ('date_order' in a mapping).",
                line,
                column.Source
            );
    }

    /// <summary>Settles the days of a column that has a timestamp in UTC, from the mapping or all of them.</summary>
    public InstantDays SettleDays(Column column, DateTime first)
    {
        var zone = mapping.FindTimeZone();
        var others = zone is null && column.IsInFile ? Instants(column) : [];
        var areMoments = column.Name == "announced";
        column.Notation.Days = new InstantDays(others.Append(first), zone, isGiven: zone is not null, areMoments);
        return column.Notation.Days;
    }

    /// <summary>Notes a plain date at 00:00 UTC, if that is another day in the mapping's zone.</summary>
    public void NoteOverruledZone(Column column, DateOnly day, ReadOnlySpan<char> cell, int line)
    {
        if (mapping.TimeZone is null || column.Notation.OverruledZone is not null || !TimeText.IsInUtc(cell))
        {
            return;
        }

        if (mapping.FindTimeZone()?.GetUtcOffset(day.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc)) < TimeSpan.Zero)
        {
            var cause =
                $"'{cell}' was taken for a plain date, as every 00:00 UTC is, although it is the evening before in "
                + $"{mapping.TimeZone}. If that evening is meant, such rows are a day late: deliver plain dates.";
            column.Notation.OverruledZone = (cause, line);
        }
    }

    /// <summary>The different timestamps in UTC that a column has in the rows that the mapping keeps.</summary>
    private IEnumerable<DateTime> Instants(Column column)
    {
        var seen = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        using var rows = layout.OpenAtHeader();
        while (rows.Next())
        {
            if (layout.Filters.Exists(filter => filter.LeavesOut(rows)))
            {
                continue;
            }

            if (seen.Set.Count == MostTextsKept)
            {
                seen.Set.Clear();
            }

            if (seen.Add(rows[column.Index]) && InstantIn(rows, column) is { Kind: DateTimeKind.Utc } instant)
            {
                yield return instant;
            }
        }
    }

    private DateTime? InstantIn(Rows rows, Column column)
    {
        var cell = rows[column.Index];
        if (DateText.Parse(cell) is not { } date)
        {
            return null;
        }

        var day = date.Certain ?? date.DayFirst;
        if (date.DayFirst != date.MonthFirst || column.Notation.Order is not null)
        {
            day = date.In(column.Notation.Order ?? SettleOrder(column, date, cell.ToString(), rows.Line));
        }

        return day is { } found ? TimeText.On(found, cell) : null;
    }

    /// <summary>The decimal mark that the file as a whole shows, or null if it shows none or both.</summary>
    private DecimalMark? MarkOfFile(NumberText doubtful)
    {
        var marks = layout
            .AllColumns.Where(column => column.IsNumeric)
            .Select(column => column.Notation.Mark)
            .OfType<DecimalMark>()
            .Distinct()
            .ToList();
        if (marks.Count == 1)
        {
            return marks[0];
        }

        // A file that separates its cells with commas, and has none in any number, writes decimal points.
        // So do Parquet and XML, which are the formats that have neither a delimiter nor sheets.
        var grid = layout.Grid;
        var isParquetOrXml = grid.Delimiter is null && grid.Sheet is null;
        var impliesPoint = grid.Delimiter == Delimiter.Comma || isParquetOrXml;
        return marks.Count == 0 && doubtful.Mark == DecimalMark.Point && impliesPoint ? DecimalMark.Point : null;
    }

    /// <summary>The order that the file's date columns agree on, or null if there is no such order.</summary>
    private DateOrder? OrderOfFile()
    {
        var orders = layout.AllColumns.Select(column => column.Notation.Order).OfType<DateOrder>().Distinct().ToList();
        return orders.Count == 1 ? orders[0] : null;
    }

    /// <summary>Goes through the rows with a reader of its own, and settles every notation that they prove.</summary>
    private void ReadAheadUntil(Func<bool> isSettled)
    {
        if (hasReadToEnd)
        {
            return;
        }

        var columns = layout.AllColumns.Where(CanProveNotation).ToList();
        using var rows = layout.OpenAtHeader();
        while (!isSettled())
        {
            if (!rows.Next())
            {
                hasReadToEnd = true;
                return;
            }

            foreach (var column in columns)
            {
                if (column.IsDate)
                {
                    LookForOrder(rows, column);
                }
                else
                {
                    LookForMark(rows, column);
                }
            }
        }
    }

    private bool CanProveNotation(Column column) =>
        column.IsInFile && (column.IsDate || column.IsNumeric || layout.Extras.Contains(column));

    private static void LookForOrder(Rows rows, Column column)
    {
        if (column.Notation.Order is not null)
        {
            return;
        }

        var cell = rows[column.Index];
        if (DateText.Parse(cell)?.Proves is { } order)
        {
            column.Notation.Settle(order, Notation.CellAsGrounds(cell, rows.Line));
        }
    }

    private void LookForMark(Rows rows, Column column)
    {
        if (column.Notation.Mark is not null || rows.IsNumber(column.Index))
        {
            return;
        }

        var cell = rows[column.Index];
        var number = NumberText.Parse(SuffixedNumber.Of(cell, mapping).Text);
        if (number is null && column.IsNumeric && MoneyText.Parse(cell) is { } money)
        {
            number = NumberText.Parse(SuffixedNumber.Of(money.Number, mapping).Text);
        }

        if (number?.Proves is { } mark)
        {
            column.Notation.Settle(mark, Notation.CellAsGrounds(cell, rows.Line));
        }
    }
}
