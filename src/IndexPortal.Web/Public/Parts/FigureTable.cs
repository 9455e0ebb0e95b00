namespace IndexPortal.Web.Public.Parts;

/// <summary>The meaning of a term that a table uses.</summary>
public sealed record Definition(string Term, string Meaning);

/// <summary>A table of figures that are already written as text, so that the page and the PDF cannot differ.</summary>
/// <param name="Columns">The columns' headings. The first column holds the rows' names.</param>
public sealed record FigureTable(
    string Title,
    IReadOnlyList<string> Columns,
    IReadOnlyList<string[]> Rows,
    params IReadOnlyList<Definition> Definitions
)
{
    /// <summary>The length of a bar to draw beside each row, from 0 to 1. Null for a table without bars.</summary>
    public IReadOnlyList<double>? Bars { get; init; }

    /// <summary>How many columns, from the left, hold words rather than numbers.</summary>
    public int TextColumns { get; init; } = 1;

    /// <summary>Whether its figures are changes, which are coloured by their sign.</summary>
    public bool IsSigned { get; init; }

    /// <summary>A remark to show under the table.</summary>
    public string? Note { get; init; }
}
