namespace IndexPortal.Files.Reading.Cells;

/// <summary>One of our columns, and where a file has it.</summary>
/// <param name="Index">Its position in a row, counted from 0, or <see cref="NotInFile"/> for a fixed value.</param>
/// <param name="Source">The header as the file writes it, or the fixed value.</param>
internal sealed record Column(string Name, int Index, string Source)
{
    /// <summary>The index of a column that the file does not have.</summary>
    public const int NotInFile = -1;

    /// <summary>Whether its values come from the file's cells, and are not one fixed value.</summary>
    public bool IsInFile => Index >= 0;

    /// <summary>How it writes numbers and dates. All the value columns of a wide file share one notation.</summary>
    public Notation Notation { get; init; } = new();

    public DateTally Dates { get; } = new();

    /// <summary>What the mapping multiplies its numbers by.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Whether the mapping gives it a scale of 1, which confirms its numbers as they stand.</summary>
    public bool IsConfirmed { get; init; }

    /// <summary>Our word for each of the vendor's, if the mapping lists any.</summary>
    public IReadOnlyDictionary<string, string>? Translate { get; init; }

    /// <summary>Whether it always holds numbers. Only such a column can vouch for the file's decimal mark.</summary>
    public bool IsNumeric { get; init; }

    public bool IsDate { get; init; }
}
