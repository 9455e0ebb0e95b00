using System.Text;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>
/// Where a long price file has its cells, and what is settled so far of how it writes them. Columns are counted from
/// 0. What is settled never changes, so a scan with an older shape is still right.
/// </summary>
/// <param name="Width">The number of cells in a row.</param>
internal sealed record PriceShape(
    Delimiter Delimiter,
    int Width,
    int Date,
    int Id,
    int Close,
    int Volume,
    int Currency,
    DateOrder? Order,
    InstantDays? Days,
    DecimalMark? CloseMark,
    DecimalMark? VolumeMark
)
{
    private const int NoColumn = -1;

    public bool HasVolume => Volume != NoColumn;

    public bool HasCurrency => Currency != NoColumn;

    /// <summary>
    /// The shape of a file that can be scanned, or else null. Such a file is UTF-8 text with a row for each close, and
    /// its mapping neither filters rows nor changes or supplies a value.
    /// </summary>
    public static PriceShape? Of(Layout layout)
    {
        if (layout.Grid.Delimiter is not { } delimiter || layout.Grid.Encoding is not UTF8Encoding)
        {
            return null;
        }

        var cellsMeanWhatTheySay = layout.AllColumns.All(column =>
            column.IsInFile && column.Scale == 1 && column.Translate is null
        );
        if (layout.Wide is not null || layout.Filters.Count > 0 || !cellsMeanWhatTheySay)
        {
            return null;
        }

        if (layout["date"] is not { } date || layout["id"] is not { } id || layout["close"] is not { } close)
        {
            return null;
        }

        var volume = layout["volume"];
        return new PriceShape(
            delimiter,
            layout.Width,
            date.Index,
            id.Index,
            close.Index,
            volume?.Index ?? NoColumn,
            layout["currency"]?.Index ?? NoColumn,
            date.Notation.Order,
            date.Notation.Days,
            close.Notation.Mark,
            volume?.Notation.Mark
        );
    }
}
