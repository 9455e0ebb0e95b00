using System.Text;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>
/// The quick way to read a long price file. <see cref="BlockFeed"/> cuts the file into blocks, and a
/// <see cref="PriceScanner"/> reads each straight from its bytes. A block whose rows are all plain is stored whole.
/// Any other goes through the <see cref="SheetReader"/> row by row. The result is the same, to the last bit, as if the
/// whole file had been read row by row.
/// </summary>
internal sealed class BlockReader(Layout layout, Delimiter delimiter, SheetReader sheet, PriceReader prices)
{
    /// <exception cref="StartAgainException">At the first mistake in the file.</exception>
    public void Read(string path, BlockPlan plan)
    {
        try
        {
            using var stream = Grids.Unpacked(path);
            using var rows = new BlockRows(delimiter);
            ReadBlocks(stream, rows, plan);
            sheet.Finish(rows);
            prices.Trim();
        }
        catch (Exception error) when (error is BadFileException or BadRowException or DecoderFallbackException)
        {
            throw new StartAgainException();
        }
    }

    private void ReadBlocks(Stream stream, BlockRows rows, BlockPlan plan)
    {
        var cursor = sheet.CursorOn(rows);
        var linesBefore = 0;

        // The unpacked length of a gzip file is not known.
        var bytesLeft = stream.CanSeek ? stream.Length : 0;
        foreach (var (block, scanned) in BlockFeed.Read(stream, layout, plan))
        {
            bytesLeft -= block.Length;
            var lastLine = linesBefore + block.LineBreaks;
            if (scanned is not null && sheet.TryCount(scanned.Count, block.LineBreaks - scanned.Count, lastLine))
            {
                var blocksLeft = (double)Math.Max(0, bytesLeft) / block.Length;
                prices.Add(scanned, cursor, linesBefore, blocksLeft);
            }
            else
            {
                rows.Open(block, linesBefore);
                sheet.ReadRows(rows, cursor, prices.Read);
            }

            if (sheet.HasProblems)
            {
                throw new StartAgainException();
            }

            linesBefore = lastLine;
        }
    }
}
