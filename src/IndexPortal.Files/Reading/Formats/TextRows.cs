using System.Buffers;
using System.Text;
using nietras.SeparatedValues;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>The rows of a delimited text, such as CSV.</summary>
internal sealed class TextRows(Stream stream, Encoding encoding, Delimiter delimiter) : Rows
{
    private const string Padding = " \t\uFEFF";
    private const string DoubledQuote = "\"\"";

    private readonly TailReader text = new(stream, encoding);
    private readonly SearchValues<char> filler = SearchValues.Create(Padding + '"' + (char)delimiter);
    private SepReader? reader;
    private int count;

    public override int Count => count;

    /// <summary>The length of the current row if it has only delimiters, spaces and quotes, or else null.</summary>
    public int? LengthIfEmpty { get; private set; }

    public override bool EndsMidLine => text.Last is not ('\n' or '\r' or '"');

    public override ReadOnlySpan<char> this[int column] =>
        column >= count || reader is null ? [] : Unwrap(reader.Current[column].Span);

    /// <summary>A cell as written, without the spaces and quotes round it.</summary>
    public static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        if (cell.IsEmpty || cell[0] is not ('"' or '=' or '\'' or TextEncodings.ByteOrderMark))
        {
            return cell;
        }

        // Files joined end to end keep their byte-order marks.
        cell = cell.TrimStart(TextEncodings.ByteOrderMark);
        if (IsQuoted(cell))
        {
            cell = Unquote(cell).Trim();
        }

        // Spreadsheets keep a cell as text by writing ="0005". Our own files put an apostrophe before a formula's sign.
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
        Line = Line == 0 ? 1 : row.LineNumberFrom;
        count = row.ColCount;
        if (row.Span.Length > Limits.CellCharacters || row.Span.Contains('"'))
        {
            CheckCells(row);
        }

        LengthIfEmpty = row.Span.ContainsAnyExcept(filler) ? null : row.Span.Length;
        if (LengthIfEmpty is { } length)
        {
            CountEmptyRow(length);
        }

        return true;
    }

    public override void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
    }

    private static bool IsQuoted(ReadOnlySpan<char> cell) => cell is ['"', .., '"'];

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> quoted)
    {
        var inner = quoted[1..^1];
        return inner.Contains('"') ? inner.ToString().Replace(DoubledQuote, "\"", StringComparison.Ordinal) : inner;
    }

    /// <summary>Whether a cell is in quotes, and every quote within it is doubled.</summary>
    private static bool IsRightlyQuoted(ReadOnlySpan<char> cell)
    {
        if (!IsQuoted(cell))
        {
            return false;
        }

        var inner = cell[1..^1];
        return inner.Count('"') == 2 * inner.Count(DoubledQuote);
    }

    /// <summary>Refuses a row that is over the limits or has a stray quote.</summary>
    private void CheckCells(SepReader.Row row)
    {
        for (var column = 0; column < count; column++)
        {
            var cell = row[column].Span.Trim(Padding);
            CheckLimits(count, cell.Length);

            // A spreadsheet pads a disclaimer of several lines with empty cells. It is judged as a row of one cell.
            var standsAlone = IsRightlyQuoted(cell) && row.Span.Trim((char)delimiter).Length == cell.Length;
            if (!standsAlone && HasStrayQuote(cell))
            {
                throw new BadFileException(
                    "a quote opens here and is not closed within its cell. "
                        + "Close it, or put the cell in quotes and double the quote inside.",
                    Line
                );
            }
        }
    }

    /// <summary>
    /// Whether a cell shows the signs of a stray quote. Such a quote makes one cell of all that follows up to the next
    /// one, which would drop cells and rows unseen.
    /// </summary>
    private bool HasStrayQuote(ReadOnlySpan<char> cell)
    {
        var hasLineBreak = cell.ContainsAny('\r', '\n');
        var delimiters = cell.Count((char)delimiter);
        if (IsRightlyQuoted(cell))
        {
            // Two stray quotes can look like a pair. What gives them away is a whole row between them.
            return hasLineBreak && count > 1 && delimiters >= count - 1;
        }

        return hasLineBreak || delimiters > 0 || cell.Count('"') % 2 == 1;
    }

    /// <summary>Decodes the text, refuses zero bytes, and remembers the last character that it gave.</summary>
    private sealed class TailReader(Stream stream, Encoding encoding) : TextReader
    {
        private readonly StreamReader inner = new(
            stream,
            encoding,
            detectEncodingFromByteOrderMarks: false,
            bufferSize: 64 * Sizes.Kilobyte
        );

        public char Last { get; private set; }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            var read = inner.Read(buffer);
            Last = read > 0 ? buffer[read - 1] : Last;

            // A transfer that reserves the file's size and then stops leaves zeros in place of the rest.
            if (buffer[..read].Contains('\0'))
            {
                throw new BadFileException(
                    "it has zero bytes among its text, so it is damaged or incomplete. Save or fetch it again."
                );
            }

            return read;
        }

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
