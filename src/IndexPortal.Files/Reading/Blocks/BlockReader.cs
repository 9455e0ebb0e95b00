using System.Text;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>Reads a long price file block by block: a plain block whole, and any other through the <see cref="SheetReader"/>, row by row.</summary>
internal static class BlockReader
{
    /// <exception cref="StartAgainException">At the first mistake in the file.</exception>
    public static void Read(
        string path,
        Layout layout,
        Delimiter delimiter,
        SheetReader sheet,
        PriceReader prices,
        BlockPlan plan
    )
    {
        try
        {
            using var stream = Grids.Unpacked(path);
            using var rows = new BlockRows(delimiter);
            var cursor = sheet.CursorOn(rows);
            var (lines, bytesLeft) = (0, stream.CanSeek ? stream.Length : 0);
            foreach (var (block, scanned) in BlockFeed.Read(stream, layout, plan))
            {
                bytesLeft -= block.Length;
                if (
                    scanned is not null
                    && sheet.TryCount(scanned.Count, block.LineBreaks - scanned.Count, lines + block.LineBreaks)
                )
                {
                    prices.Add(scanned, cursor, lines, (double)Math.Max(0, bytesLeft) / block.Length);
                }
                else
                {
                    rows.Open(block, lines);
                    sheet.ReadRows(rows, cursor, prices.Read);
                }

                lines += sheet.HasProblems ? throw new StartAgainException() : block.LineBreaks;
            }

            sheet.Finish(rows);
            prices.Trim();
        }
        catch (Exception error) when (error is BadFileException or BadRowException or DecoderFallbackException)
        {
            throw new StartAgainException();
        }
    }
}
