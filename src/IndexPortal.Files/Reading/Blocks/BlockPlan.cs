namespace IndexPortal.Files.Reading.Blocks;

/// <summary>How a long text is cut up and shared out. No result depends on it.</summary>
/// <param name="FirstBytes">The first block has the header and the rows that a report shows, so it is always read row by row.</param>
internal sealed record BlockPlan(int FirstBytes, int Bytes, int Threads)
{
    /// <summary>One thread stores what the others scan, and it cannot keep up with more than a few.</summary>
    public static BlockPlan Default { get; } = new(16 << 10, 2 << 20, Math.Min(Environment.ProcessorCount, 6));
}

/// <summary>The file cannot be read in blocks, or has a mistake. It is read again row by row, so that every message comes from one reader.</summary>
internal sealed class StartAgainException : Exception;
