using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>
/// Refuses a row in which a column that is not read contradicts how the others are: an ex-date beside an event's
/// date, a status by which an event is not real, or a base currency beside a rate.
/// </summary>
internal sealed class UnreadColumns(Layout layout, TableSchema schema, Mapping mapping)
{
    private readonly int exDateIndex =
        schema.Kind == TableKind.Actions && !mapping.Columns.ContainsKey("date")
            ? Find(layout, "EXDATE", "EXDIVIDENDDATE", "EXDIVDATE")
            : Column.NotInFile;

    private readonly int baseIndex =
        schema.Kind == TableKind.Fx ? Find(layout, "BASE", "BASECURRENCY", "BASECCY") : Column.NotInFile;

    private readonly int statusIndex =
        schema.Kind == TableKind.Actions
            ? Find(layout, "STATUS", "STATE", "EVENTSTATUS", "ACTIONSTATUS", "DIVIDENDSTATUS")
            : Column.NotInFile;

    public void Check(Rows rows)
    {
        // A mapping that filters by the status has said which rows are real.
        if (statusIndex != Column.NotInFile && !layout.Filters.Exists(filter => filter.Index == statusIndex))
        {
            CheckStatus(rows[statusIndex].ToString());
        }

        if (exDateIndex != Column.NotInFile && layout["date"] is { IsInFile: true } date)
        {
            CheckExDate(rows, date);
        }

        if (baseIndex != Column.NotInFile)
        {
            CheckBase(rows);
        }
    }

    /// <summary>The index of the first column with one of these keys, unless it is read as one of ours.</summary>
    private static int Find(Layout layout, params string[] keys)
    {
        var index = Array.FindIndex(layout.Headers, header => keys.Contains(TableSchema.Key(header)));
        return layout.AllColumns.Any(column => column.Index == index) ? Column.NotInFile : index;
    }

    private void CheckExDate(Rows rows, Column date)
    {
        if (DateText.Parse(rows[exDateIndex]) is not { } exDate || DateText.Parse(rows[date.Index]) == exDate)
        {
            return;
        }

        var header = layout.Headers[exDateIndex];
        throw BadRowException.In(
            date,
            $"it has '{rows[date.Index]}' and '{header}' has '{rows[exDateIndex]}', so the event's date is in doubt. "
                + $"Name the right column in a mapping, as in 'columns: {{date: {header}}}'."
        );
    }

    private void CheckStatus(string status)
    {
        if (layout["cancelled"] is null && (SheetNames.IsCancelled(status) || SheetNames.IsForecast(status)))
        {
            var header = layout.Headers[statusIndex];
            throw new BadRowException(
                $"its '{header}' is {status}, and it would be read as a real event. Leave such rows out with "
                    + $"'except: {{{header}: {status}}}' in a mapping. To take back an event that was delivered "
                    + "before, give it a column 'cancelled'."
            );
        }
    }

    private void CheckBase(Rows rows)
    {
        if (Currencies.Parse(rows[baseIndex].ToString()) is { } currency && currency != Currencies.Euro)
        {
            var header = layout.Headers[baseIndex];
            throw new BadRowException(
                $"its '{header}' is {currency}, and rates must be in units per euro. "
                    + $"Convert the file, or keep the rows per euro with 'only: {{{header}: EUR}}' in a mapping."
            );
        }
    }
}
