namespace IndexPortal.Files.Reading.Blocks;

/// <summary>Cuts a price file into blocks, scans several at once, and hands them over in the file's order.</summary>
internal static class BlockFeed
{
    /// <summary>Each is good until the next is asked for. Its prices are null if it has to be read row by row.</summary>
    public static IEnumerable<(Block Block, ScannedPrices? Prices)> Read(Stream stream, Layout layout, BlockPlan plan)
    {
        var first = new Block();
        if (!first.Fill(stream, [], plan.FirstBytes))
        {
            yield break;
        }

        yield return (first.Survey() ? first : throw new StartAgainException(), null);

        var (rest, ended) = (first.Rest, false);
        var (idle, busy) = (new Stack<PriceScanner>(), new Queue<(PriceScanner Scanner, Task<bool?> IsPlain)>());
        while (true)
        {
            while (!ended && busy.Count < (plan.Threads == 1 ? 1 : plan.Threads + 1))
            {
                var (scanner, shape) = (idle.TryPop(out var used) ? used : new PriceScanner(), PriceShape.Of(layout));
                ended = !scanner.Block.Fill(stream, rest, plan.Bytes);
                if (!ended)
                {
                    rest = scanner.Block.Rest;
                    busy.Enqueue(
                        (
                            scanner,
                            plan.Threads == 1
                                ? Task.FromResult(Scan(scanner, shape))
                                : Task.Run(() => Scan(scanner, shape))
                        )
                    );
                }
            }

            if (!busy.TryDequeue(out var next))
            {
                yield break;
            }

            var isPlain = next.IsPlain.GetAwaiter().GetResult() ?? throw new StartAgainException();
            yield return (next.Scanner.Block, isPlain ? next.Scanner.Prices : null);
            idle.Push(next.Scanner);
        }
    }

    /// <summary>Null if the block cannot be read apart from the rest.</summary>
    private static bool? Scan(PriceScanner scanner, PriceShape? shape) =>
        scanner.Block.Survey() ? shape is not null && scanner.Scan(shape) : null;
}
