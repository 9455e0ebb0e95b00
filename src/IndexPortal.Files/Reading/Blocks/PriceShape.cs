using System.Text;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>Where a long price file has its cells, and what is settled so far of how it writes them. What is settled never changes.</summary>
/// <param name="Width">The number of cells in a row.</param>
/// <param name="Volume">-1 if there is no such column, and so for the currency.</param>
internal sealed record PriceShape(
    Delimiter Delimiter,
    int Width,
    int Date,
    int Id,
    int Close,
    int Volume,
    int Currency,
    DateOrder? Order,
    DecimalMark? CloseMark,
    DecimalMark? VolumeMark
)
{
    /// <summary>Null unless the file is UTF-8 text with a row for each close, whose cells mean what they say.</summary>
    public static PriceShape? Of(Layout layout) =>
        layout is { Grid: { Delimiter: { } delimiter, Encoding: UTF8Encoding }, Wide: null, Filters.Count: 0 }
        && layout.AllColumns.All(column => column is { Index: >= 0, Scale: 1, Translate: null })
        && (layout["date"], layout["id"], layout["close"]) is ({ } date, { } id, { } close)
            ? new PriceShape(
                delimiter,
                layout.Width,
                date.Index,
                id.Index,
                close.Index,
                layout["volume"]?.Index ?? -1,
                layout["currency"]?.Index ?? -1,
                date.Notation.Order,
                close.Notation.Mark,
                layout["volume"]?.Notation.Mark
            )
            : null;
}
