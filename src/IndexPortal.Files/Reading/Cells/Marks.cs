namespace IndexPortal.Files.Reading.Cells;

/// <summary>The words that vendors write for "no value", "yes" and "no".</summary>
internal static class Marks
{
    /// <summary>Stands for a workbook's formula that was saved without its result.</summary>
    public const string NotCalculated = "#UNCALCULATED!";

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> NoValue = Set(
        "NA",
        "N/A",
        "N.A.",
        "N.A",
        "#NA",
        "<NA>",
        "null",
        "(null)",
        "NaN",
        "NaT",
        "None",
        "nil",
        "-",
        "--",
        "---",
        "–",
        "—",
        ".",
        "n.d.",
        "n/d",
        "k.A.",
        "#NV",
        @"\N"
    );

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Yes = Set(
        "yes",
        "y",
        "true",
        "t",
        "1",
        "1.0",
        "x",
        "oui",
        "vrai",
        "ja",
        "wahr",
        "waar",
        "si",
        "sí"
    );

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> No = Set(
        "no",
        "n",
        "false",
        "f",
        "0",
        "0.0",
        "non",
        "faux",
        "nein",
        "falsch",
        "nee",
        "onwaar"
    );

    /// <summary>
    /// Whether a cell is empty or says that it has no value. No such mark starts with a digit, which spares nearly
    /// every number and date the lookup.
    /// </summary>
    public static bool IsNoValue(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
        {
            return true;
        }

        if (char.IsAsciiDigit(cell[0]))
        {
            return false;
        }

        return NoValue.Contains(cell) || cell.StartsWith("#N/A", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// Whether a cell is a spreadsheet's error: a failed formula in any language (#REF!, #NAME?, #WERT!), or the ###
    /// of a cell that is too narrow for its number.
    /// </summary>
    public static bool IsError(ReadOnlySpan<char> cell)
    {
        if (cell is ['#', '#', '#', ..])
        {
            return !cell.ContainsAnyExcept('#');
        }

        var looksLikeError = cell is ['#', >= 'A' and <= 'Z', .., '!' or '?'];
        return looksLikeError && !cell.Contains(' ') && !IsNoValue(cell);
    }

    /// <summary>Reads a word for yes or no. Returns null for any other text.</summary>
    public static bool? YesOrNo(ReadOnlySpan<char> cell)
    {
        if (Yes.Contains(cell))
        {
            return true;
        }

        return No.Contains(cell) ? false : null;
    }

    /// <summary>A set that ignores case, and in which a cell can be looked up without being made a string.</summary>
    private static HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Set(params string[] words) =>
        new HashSet<string>(words, StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
}
