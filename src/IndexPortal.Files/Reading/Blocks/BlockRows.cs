using System.Text;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>The rows of one block after another, with the line numbers of the whole file.</summary>
internal sealed class BlockRows(Delimiter delimiter) : Rows
{
    private TextRows? rows;
    private int linesBefore;

    public override int Count => rows?.Count ?? 0;

    public override bool EndsMidLine => rows?.EndsMidLine ?? false;

    public override ReadOnlySpan<char> this[int column] => rows is null ? [] : rows[column];

    /// <summary>Goes on to a block, which has the given number of the file's lines before it.</summary>
    public void Open(Block block, int linesBefore)
    {
        // A reader skips a byte-order mark only if its encoding has one, and only the first block may start so.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: linesBefore == 0, throwOnInvalidBytes: true);
        rows?.Dispose();
        rows = new TextRows(new MemoryStream(block.Bytes, 0, block.Length), encoding, delimiter);
        this.linesBefore = linesBefore;
    }

    public override bool Next()
    {
        if (rows is null || !rows.Next())
        {
            return false;
        }

        Line = linesBefore + rows.Line;
        if (rows.LengthIfEmpty is { } length)
        {
            CountEmptyRow(length);
        }

        return true;
    }

    public override void Dispose() => rows?.Dispose();
}
