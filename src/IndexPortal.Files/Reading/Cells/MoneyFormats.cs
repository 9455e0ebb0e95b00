using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>Holds the currency that a workbook shows a cell in against the unit that its column is read in.</summary>
internal sealed class MoneyFormats(Rows rows, Layout layout)
{
    /// <summary>
    /// The currency that a close or an event's figure takes from its format, or null. A format is often laid over a
    /// whole column without thought, so the row's own currency and a mapping's scale overrule it.
    /// </summary>
    /// <param name="stated">The row's own currency, or null if it states none.</param>
    public string? CurrencyOf(Column column, string? stated)
    {
        if (Shown(column) is not { } shown || column.Scale != 1)
        {
            return null;
        }

        if (stated is null)
        {
            column.Notation.FirstCurrency ??= shown;
            return shown;
        }

        if (!CurrencySigns.Fits(shown, stated) && !CurrencySigns.Fits(stated, shown))
        {
            var cause =
                $"'{column.Source}' is shown in {shown}, first here, and was read in the row's {stated}. "
                + "Correct the number format or the currency, whichever is wrong.";
            column.Notation.OverruledFormat ??= (cause, rows.Line);
        }

        return null;
    }

    /// <summary>Refuses a cell that is shown in another currency than the one that it must be in.</summary>
    public void CheckIsIn(string currency, Column column)
    {
        if (Shown(column) is { } shown && !column.IsConfirmed && !CurrencySigns.Fits(shown, currency))
        {
            throw Contradiction(column, $"{shown}, where {currency} is expected. Convert the amount");
        }
    }

    /// <summary>Refuses a count, a ratio or the like that is shown as money. One's own field can be that.</summary>
    public void CheckIsNoMoney(Column column)
    {
        if (Shown(column) is { } shown && column.IsNumeric && !column.IsConfirmed)
        {
            throw Contradiction(column, $"{shown}, and this column holds no money. Name the right column in a mapping");
        }
    }

    private string? Shown(Column column) => column.IsInFile ? rows.ShownCurrency(column.Index) : null;

    private BadRowException Contradiction(Column column, string cause)
    {
        var name = layout.Wide is { } wide && layout.Extras.Contains(column) ? wide : column.Name;
        return BadRowException.In(
            column,
            $"its number format shows '{rows[column.Index]}' in {cause}. "
                + $"If only the format is wrong, remove it, or give 'scale: {{{name}: 1}}' in a mapping."
        );
    }
}
