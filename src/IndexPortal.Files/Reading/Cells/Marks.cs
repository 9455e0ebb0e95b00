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

    public static bool IsNoValue(ReadOnlySpan<char> cell) =>
        cell.IsEmpty
        || (
            !char.IsAsciiDigit(cell[0])
            && (NoValue.Contains(cell) || cell.StartsWith("#N/A", StringComparison.OrdinalIgnoreCase))
        );

    /// <summary>A spreadsheet's failed formula, in any language (#REF!, #NAME?, #WERT!), or a cell too narrow for its number.</summary>
    public static bool IsError(ReadOnlySpan<char> cell) =>
        cell is ['#', '#', '#', ..]
            ? !cell.ContainsAnyExcept('#')
            : cell is ['#', >= 'A' and <= 'Z', .., '!' or '?'] && !cell.Contains(' ') && !IsNoValue(cell);

    public static bool? YesOrNo(ReadOnlySpan<char> cell) =>
        Yes.Contains(cell) ? true
        : No.Contains(cell) ? false
        : null;

    private static HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Set(params string[] words) =>
        new HashSet<string>(words, StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
}
