namespace IndexPortal.Files.Reading.Blocks;

/// <summary>How a long text is cut into blocks and shared among threads. No result depends on it.</summary>
/// <param name="FirstBytes">
/// The size of the first block. It is small because it is always read row by row: it has the header and the rows
/// that a report shows.
/// </param>
/// <param name="Bytes">The size of every later block.</param>
internal sealed record BlockPlan(int FirstBytes, int Bytes, int Threads)
{
    /// <summary>One thread stores what the others scan, and it cannot keep up with more than these.</summary>
    private const int MostThreads = 6;

    /// <summary>A file that would fill no more than this many first blocks is simply read row by row.</summary>
    private const long FirstBlocksInShortFile = 4;

    public static BlockPlan Default { get; } =
        new(
            FirstBytes: 16 * Sizes.Kilobyte,
            Bytes: 2 * Sizes.Megabyte,
            Math.Min(Environment.ProcessorCount, MostThreads)
        );

    /// <summary>The number of blocks in work at once. One more than the threads keeps them all busy.</summary>
    public int BlocksAtOnce => Threads == 1 ? 1 : Threads + 1;

    /// <summary>Whether a file is long enough to gain from being read in blocks.</summary>
    public bool PaysOffFor(long fileBytes) => fileBytes > FirstBlocksInShortFile * FirstBytes;
}
