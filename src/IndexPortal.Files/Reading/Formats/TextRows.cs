using System.Text;
using nietras.SeparatedValues;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Delimited text.</summary>
internal sealed class TextRows(Stream stream, Encoding encoding, Delimiter delimiter) : Rows
{
    private readonly TailReader text = new(stream, encoding);
    private SepReader? reader;
    private int count;

    public override int Count => count;

    public override bool EndsMidLine => text.Last is not ('\n' or '\r' or '"');

    public override ReadOnlySpan<char> this[int column] =>
        column >= count || reader is null ? [] : Unwrap(reader.Current[column].Span);

    /// <summary>A cell as written, without the spaces and quotes round it.</summary>
    public static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        if (cell.IsEmpty || cell[0] is not ('"' or '=' or '\'' or '\uFEFF'))
        {
            return cell;
        }

        // Files joined end to end keep their byte-order marks.
        cell = cell.TrimStart('\uFEFF');
        cell = IsQuoted(cell)
            ? (
                cell[1..^1].Contains('"')
                    ? cell[1..^1].ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
                    : cell[1..^1]
            ).Trim()
            : cell;

        // The ways that spreadsheets, and our own files, keep a cell as text.
        return cell switch
        {
            ['=', '"', .. var inner, '"'] => inner,
            ['\'', '=' or '+' or '-' or '@' or '\'' or '\t' or '\r', ..] => cell[1..],
            _ => cell,
        };
    }

    public override bool Next()
    {
        try
        {
            reader ??= new Sep((char)delimiter)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                .From(text);
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw new BadFileException(
                "a row is longer than the limit of 16 million characters. Look for a quote that is not closed.",
                Line + 1
            );
        }

        var row = reader.Current;

        // The library reads the first row ahead, and then numbers it as the second.
        (Line, count) = (Line == 0 ? 1 : row.LineNumberFrom, row.ColCount);
        if (row.Span.Length > Limits.CellCharacters || row.Span.Contains('"'))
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

    private static bool IsQuoted(ReadOnlySpan<char> cell) => cell is ['"', .., '"'];

    /// <summary>A stray quote makes one cell of all that follows up to the next one, which would drop cells and rows unseen.</summary>
    private void Inspect(SepReader.Row row)
    {
        for (var column = 0; column < count; column++)
        {
            var cell = row[column].Span.Trim(" \t\uFEFF");
            CheckLimits(count, cell.Length);
            var (breaks, delimiters) = (cell.ContainsAny('\r', '\n'), cell.Count((char)delimiter));
            var swallows =
                IsQuoted(cell) && cell[1..^1].Count('"') == 2 * cell[1..^1].Count("\"\"")
                    ? breaks && count > 1 && delimiters >= count - 1
                    : breaks || delimiters > 0 || cell.Count('"') % 2 == 1;
            if (swallows)
            {
                throw new BadFileException(
                    "a quote opens here and is not closed within its cell. Close it, or put the cell in quotes and double the quote inside.",
                    Line
                );
            }
        }
    }

    /// <summary>Remembers the last character that it gave.</summary>
    private sealed class TailReader(Stream stream, Encoding encoding) : TextReader
    {
        private readonly StreamReader inner = new(
            stream,
            encoding,
            detectEncodingFromByteOrderMarks: false,
            bufferSize: 1 << 16
        );

        public char Last { get; private set; }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            var read = inner.Read(buffer);
            Last = read > 0 ? buffer[read - 1] : Last;

            // A transfer that reserves the file's size and then stops leaves zeros in place of the rest.
            return buffer[..read].Contains('\0')
                ? throw new BadFileException(
                    "it has zero bytes among its text, so it is damaged or incomplete. Save or fetch it again."
                )
                : read;
        }

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
