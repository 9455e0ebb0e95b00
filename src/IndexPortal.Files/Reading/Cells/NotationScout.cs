using IndexPortal.Engine;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>
/// Settles a doubtful cell by reading ahead: from the rest of its column, then from the file's other columns.
/// The machine's locale plays no part, and what stays in doubt is refused.
/// </summary>
internal sealed class NotationScout(Layout layout, Mapping mapping)
{
    private bool readToEnd;

    public DecimalMark Mark(Column column, NumberText doubtful, string text, int line)
    {
        ReadAhead(() => column.Notation.Mark is not null);
        var others = layout
            .AllColumns.Where(other => other.IsNumeric)
            .Select(other => other.Notation.Mark)
            .OfType<DecimalMark>()
            .Distinct()
            .ToList();
        if (column.Notation.Mark is null)
        {
            // A file that separates its cells with commas, and has none in any number, writes decimal points.
            var plain =
                others.Count == 0
                && doubtful.Mark == DecimalMark.Point
                && layout.Grid is { Delimiter: Delimiter.Comma } or { Delimiter: null, Sheet: null };
            column.Notation.Grounds = "the rest of the file";
            column.Notation.Mark =
                others is [var only] ? only
                : plain ? DecimalMark.Point
                : null;
        }

        return column.Notation.Mark
            ?? throw new BadFileException(
                $"'{text}' can be {doubtful.Value.Plain()} or {doubtful.Grouped?.Plain()}, and nothing in the file settles it. "
                    + "Say which mark is the decimal one: --decimal point or --decimal comma ('decimal' in a mapping).",
                line,
                column.Source
            );
    }

    public DateOrder Order(Column column, DateText doubtful, string text, int line)
    {
        ReadAhead(() => column.Notation.Order is not null);
        if (
            column.Notation.Order is null
            && layout.AllColumns.Select(other => other.Notation.Order).OfType<DateOrder>().Distinct().ToList()
                is [var only]
        )
        {
            (column.Notation.Order, column.Notation.Grounds) = (only, "the file's other dates");
        }

        return column.Notation.Order
            ?? throw new BadFileException(
                $"'{text}' is ambiguous: it can be {doubtful.DayFirst?.Iso()} or {doubtful.MonthFirst?.Iso()}, and no date in the file settles it. "
                    + "Say which comes first: --date-order dmy or --date-order mdy ('date_order' in a mapping).",
                line,
                column.Source
            );
    }

    private void ReadAhead(Func<bool> settled)
    {
        if (readToEnd)
        {
            return;
        }

        var columns = layout
            .AllColumns.Where(column =>
                column.Index >= 0 && (column.IsDate || column.IsNumeric || layout.Extras.Contains(column))
            )
            .ToList();
        using var rows = layout.OpenAtHeader();
        while (!settled())
        {
            if (!rows.Next())
            {
                readToEnd = true;
                return;
            }

            foreach (var column in columns)
            {
                Look(rows, column);
            }
        }
    }

    private void Look(Rows rows, Column column)
    {
        var cell = rows[column.Index];
        if (column.IsDate)
        {
            if (column.Notation.Order is null && DateText.Parse(cell)?.Proves is { } order)
            {
                (column.Notation.Order, column.Notation.Grounds) = (order, $"'{cell}' on line {rows.Line}");
            }
        }
        else if (
            column.Notation.Mark is null
            && !rows.IsNumber(column.Index)
            && NumberText.Parse(Cursor.WithoutSuffix(cell, mapping, out _, out _)) is { Grouped: null, Mark: { } mark }
        )
        {
            (column.Notation.Mark, column.Notation.Grounds) = (mark, $"'{cell}' on line {rows.Line}");
        }
    }
}
