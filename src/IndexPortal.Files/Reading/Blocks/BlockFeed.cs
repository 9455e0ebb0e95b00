namespace IndexPortal.Files.Reading.Blocks;

/// <summary>A block, and the closes that were scanned from it.</summary>
/// <param name="Prices">Null if the block has to be read row by row.</param>
internal readonly record struct ScannedBlock(Block Block, ScannedPrices? Prices);

/// <summary>Cuts a price file into blocks, scans several at once, and hands them over in the file's order.</summary>
internal static class BlockFeed
{
    private enum Outcome
    {
        /// <summary>Every row was plain, and the scanner holds the closes.</summary>
        Scanned,

        /// <summary>The block has to be read row by row.</summary>
        NeedsRows,

        /// <summary>The block cannot be read apart from the rest of the file.</summary>
        CannotStandAlone,
    }

    /// <summary>The file's blocks. Each is valid only until the next is asked for, since buffers are reused.</summary>
    /// <exception cref="StartAgainException">If the file cannot be cut into blocks.</exception>
    public static IEnumerable<ScannedBlock> Read(Stream stream, Layout layout, BlockPlan plan)
    {
        var first = new Block();
        if (!first.Fill(stream, [], plan.FirstBytes))
        {
            yield break;
        }

        if (!first.Survey())
        {
            throw new StartAgainException();
        }

        yield return new ScannedBlock(first, Prices: null);
        foreach (var block in ReadAfter(first, stream, layout, plan))
        {
            yield return block;
        }
    }

    private static IEnumerable<ScannedBlock> ReadAfter(Block first, Stream stream, Layout layout, BlockPlan plan)
    {
        var idle = new Stack<PriceScanner>();
        var running = new Queue<RunningScan>();
        var carriedOver = first.Rest;
        var hasMore = true;
        while (true)
        {
            while (hasMore && running.Count < plan.BlocksAtOnce)
            {
                var scanner = idle.TryPop(out var used) ? used : new PriceScanner();
                hasMore = scanner.Block.Fill(stream, carriedOver, plan.Bytes);
                if (hasMore)
                {
                    carriedOver = scanner.Block.Rest;

                    // The shape is taken anew each time: the rows read since may have settled a column's notation.
                    running.Enqueue(Start(scanner, PriceShape.Of(layout), plan));
                }
            }

            if (!running.TryDequeue(out var oldest))
            {
                yield break;
            }

            yield return WaitFor(oldest);
            idle.Push(oldest.Scanner);
        }
    }

    private static RunningScan Start(PriceScanner scanner, PriceShape? shape, BlockPlan plan)
    {
        var task = plan.Threads == 1 ? Task.FromResult(Scan(scanner, shape)) : Task.Run(() => Scan(scanner, shape));
        return new RunningScan(scanner, task);
    }

    private static Outcome Scan(PriceScanner scanner, PriceShape? shape)
    {
        if (!scanner.Block.Survey())
        {
            return Outcome.CannotStandAlone;
        }

        return shape is not null && scanner.Scan(shape) ? Outcome.Scanned : Outcome.NeedsRows;
    }

    private static ScannedBlock WaitFor(RunningScan scan)
    {
        var outcome = scan.Work.GetAwaiter().GetResult();
        if (outcome == Outcome.CannotStandAlone)
        {
            throw new StartAgainException();
        }

        return new ScannedBlock(scan.Scanner.Block, outcome == Outcome.Scanned ? scan.Scanner.Prices : null);
    }

    /// <summary>A scanner that is at work on its block.</summary>
    private readonly record struct RunningScan(PriceScanner Scanner, Task<Outcome> Work);
}
