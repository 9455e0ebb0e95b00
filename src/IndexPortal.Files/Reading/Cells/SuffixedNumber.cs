namespace IndexPortal.Files.Reading.Cells;

/// <summary>A cell taken apart into a number and the unit after it, as in "12%" or "885K".</summary>
internal readonly ref struct SuffixedNumber
{
    private SuffixedNumber(ReadOnlySpan<char> text, double factor = 1, bool isPercent = false)
    {
        Text = text;
        Factor = factor;
        IsPercent = isPercent;
    }

    /// <summary>The cell without its suffix.</summary>
    public ReadOnlySpan<char> Text { get; }

    /// <summary>What the mapping says that the suffix multiplies by. It is 1 for no suffix and for a % sign.</summary>
    public double Factor { get; }

    public bool IsPercent { get; }

    public static SuffixedNumber Of(ReadOnlySpan<char> cell, Mapping mapping)
    {
        if (cell.IsEmpty || char.IsAsciiDigit(cell[^1]))
        {
            return new SuffixedNumber(cell);
        }

        if (cell[^1] == '%')
        {
            return new SuffixedNumber(cell[..^1].TrimEnd(), isPercent: true);
        }

        // The longest suffix is tried first, so that "bn" is not taken for "n".
        foreach (var (suffix, factor) in mapping.Suffixes.OrderByDescending(pair => pair.Key.Length))
        {
            if (cell.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            {
                return new SuffixedNumber(cell[..^suffix.Length].TrimEnd(), factor);
            }
        }

        return new SuffixedNumber(cell);
    }
}
