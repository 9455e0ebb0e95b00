namespace IndexPortal.Files.Reading.Headers;

/// <summary>The columns of one of several blocks that stand side by side. They are counted from 0.</summary>
/// <param name="End">The first column of the next block, or <see cref="Open"/> for the last block.</param>
/// <param name="Shared">The number of columns at the left that every block shares, such as one of dates.</param>
internal sealed record BlockColumns(int Start, int End, int Shared)
{
    public const int Open = int.MaxValue;

    public bool IsLast => End == Open;

    /// <summary>What messages call the block.</summary>
    public string Name => $"block at column {Start + 1}";

    /// <summary>The part of a row that is the block's alone.</summary>
    public T[] Own<T>(T[] row) => row[Math.Min(Start, row.Length)..Math.Min(End, row.Length)];

    /// <summary>A row as the block has it: the shared cells, and then its own.</summary>
    public T[] Cut<T>(T[] row) => [.. row.Take(Shared), .. Own(row)];
}
