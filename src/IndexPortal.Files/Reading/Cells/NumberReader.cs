using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>Reads a cell of the current row as a number, under its column's decimal mark, unit and scale.</summary>
internal sealed class NumberReader(Rows rows, Mapping mapping, NotationScout scout)
{
    public bool IsNumber(ReadOnlySpan<char> cell) =>
        NumberText.Parse(SuffixedNumber.Of(cell, mapping).Text) is not null;

    public double Read(Column column, ReadOnlySpan<char> cell, NumberRange range)
    {
        var written = SuffixedNumber.Of(cell, mapping);
        if (NumberText.Parse(written.Text) is not { } number || (written.IsPercent && range.PercentSign is null))
        {
            throw NotANumber(column, cell);
        }

        if (written.IsPercent && column.Scale != 1)
        {
            throw ScaledTwice(column, cell);
        }

        if (!column.IsInFile && number.Mark == DecimalMark.Comma && number.Grouped is not null)
        {
            throw AmbiguousFixedValue(column, cell);
        }

        var percentFactor = written.IsPercent ? range.PercentSign.GetValueOrDefault() : 1;
        var factor = written.Factor * (column.Scale * percentFactor);
        var value = Multiply(UnderColumnsMark(column, number, cell, most: range.Most / factor), factor);
        if (!range.Contains(value))
        {
            throw OutOfRange(column, cell, Math.Abs(value) > NumberRange.Huge ? NumberRange.Any : range);
        }

        return value;
    }

    /// <summary>Reads a number that may have a currency beside it.</summary>
    /// <param name="currency">A code or a shared sign; null if the cell has neither.</param>
    public double ReadMoney(Column column, ReadOnlySpan<char> cell, NumberRange range, out string? currency)
    {
        // A suffix that the mapping explains is no currency.
        var isBare = (char.IsAsciiDigit(cell[0]) && char.IsAsciiDigit(cell[^1])) || IsNumber(cell);
        if (isBare || MoneyText.Parse(cell) is not { } money || !IsNumber(money.Number))
        {
            currency = null;
            return Read(column, cell, range);
        }

        currency = money.Currency;
        column.Notation.FirstCurrency ??= currency;
        return Read(column, money.Number, range);
    }

    /// <summary>
    /// Multiplies as decimals, so that 7% is exactly the number that 0.07 is read as. Numbers that might overflow a
    /// decimal are multiplied as they are.
    /// </summary>
    private static double Multiply(double value, double factor)
    {
        if (factor == 1 || Math.Abs(value * factor) > NumberRange.Huge || Math.Abs(value) > NumberRange.Huge)
        {
            return value * factor;
        }

        // A cast would keep only 15 digits, so the value goes by way of its shortest exact text.
        var text = value.ToString("R", CultureInfo.InvariantCulture);
        var exact = decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
        return (double)(exact * (decimal)factor);
    }

    /// <summary>The number's value under the column's decimal mark, which is settled here if need be.</summary>
    /// <param name="most">The largest value that the cell could have and still be in the column's range.</param>
    private double UnderColumnsMark(Column column, NumberText number, ReadOnlySpan<char> cell, double most)
    {
        // Plain digits, a mapping's fixed value and a number that is stored as one do not depend on the column.
        if (number.Mark is not { } mark || !column.IsInFile || rows.IsNumber(column.Index))
        {
            return number.Value;
        }

        // A text like 1,234 has two readings, unless the larger one is out of range.
        var notation = column.Notation;
        if (number.Grouped is { } grouped && Math.Abs(grouped) <= most)
        {
            var columnsMark = notation.Mark ?? scout.SettleMark(column, number, cell.ToString(), rows.Line);
            return columnsMark == mark ? number.Value : grouped;
        }

        if (notation.Mark is null)
        {
            notation.Settle(mark, Notation.CellAsGrounds(cell, rows.Line));
        }

        if (notation.Mark != mark)
        {
            throw OtherMark(column, cell, mark);
        }

        return number.Value;
    }

    private static BadRowException NotANumber(Column column, ReadOnlySpan<char> cell)
    {
        if (MoneyText.Parse(cell) is { } money && NumberText.Parse(money.Number) is not null)
        {
            return BadRowException.In(
                column,
                $"'{cell}' is an amount in {money.Currency}, which this column does not hold. "
                    + "Remove the currency, or name the right column in a mapping."
            );
        }

        var number = MoneyText.Parse(cell)?.Number ?? cell.ToString();
        var endsInUnit = number is [>= '0' and <= '9', .., 'K' or 'k' or 'M' or 'm' or 'B' or 'b' or 'n'];
        var remedy = endsInUnit
            ? "Say what its letter stands for under 'suffixes' in a mapping, such as K: 1000."
            : "Correct it, or leave the cell empty.";
        return BadRowException.In(column, $"'{cell}' is not a number. {remedy}");
    }

    private static BadRowException ScaledTwice(Column column, ReadOnlySpan<char> cell) =>
        BadRowException.In(
            column,
            $"'{cell}' gives its own unit, and the mapping would scale it again. Remove the % sign or the 'scale'."
        );

    private static BadRowException AmbiguousFixedValue(Column column, ReadOnlySpan<char> cell) =>
        BadRowException.In(
            column,
            $"the mapping's value '{cell}' is ambiguous. Write it with a decimal point and no separators."
        );

    private static BadRowException OutOfRange(Column column, ReadOnlySpan<char> cell, NumberRange range) =>
        BadRowException.In(
            column,
            $"'{cell}' must be {range.Expected}. Correct it, or give its unit under 'scale' in a mapping."
        );

    private static BadRowException OtherMark(Column column, ReadOnlySpan<char> cell, DecimalMark mark) =>
        BadRowException.In(
            column,
            $"'{cell}' has a decimal {mark.Name()}, but the column has a decimal {column.Notation.Mark?.Name()}, "
                + $"going by {column.Notation.Grounds}. Write all its numbers one way."
        );
}
