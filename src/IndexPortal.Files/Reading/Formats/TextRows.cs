using nietras.SeparatedValues;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Delimited text.</summary>
internal sealed class TextRows(TextReader text, Delimiter delimiter) : Rows
{
    private SepReader? reader;
    private int count;

    public override int Count => count;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column >= count || reader is null)
            {
                return [];
            }

            var cell = reader.Current[column].Span.Trim();
            return cell switch
            {
                ['"', .. var inner, '"'] => (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner).Trim(),

                // The ways that spreadsheets, and our own files, keep a cell as text.
                ['=', '"', .. var inner, '"'] => inner,
                ['\'', '=' or '+' or '-' or '@', ..] => cell[1..],
                ['\uFEFF', .. var afterMark] => afterMark.Trim('"'),
                _ => cell,
            };
        }
    }

    public override bool Next()
    {
        try
        {
            reader ??= new Sep((char)delimiter).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(text);
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw new BadFileException("a row is longer than the limit of 16 million characters. Look for a quote that is not closed.", Line + 1);
        }

        var row = reader.Current;
        (Line, count) = (row.LineNumberFrom, row.ColCount);
        if (row.Span.Length > Limits.CellCharacters || row.LineNumberToExcl - Line > 1)
        {
            Inspect(row);
        }

        return true;
    }

    public override void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
    }

    /// <summary>A stray quote makes one cell of all the lines up to the next one, which would drop rows unseen.</summary>
    private void Inspect(SepReader.Row row)
    {
        for (var column = 0; column < count; column++)
        {
            var cell = row[column].Span.Trim(' ');
            CheckLimits(count, cell.Length);
            if (cell.ContainsAny('\r', '\n') && (cell is not ['"', .., '"'] || (count > 1 && cell.Count((char)delimiter) >= count - 1)))
            {
                throw new BadFileException("a quote opens here and is not closed on the line. Close it, or put the cell in quotes and double the quote inside.", Line);
            }
        }
    }
}
