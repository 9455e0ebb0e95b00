namespace IndexPortal.Web.Public.Parts;

public sealed record Definition(string Term, string Meaning);

/// <summary>Figures as they are written, so that the page and the PDF cannot differ.</summary>
/// <param name="Columns">The first heads the rows' names.</param>
public sealed record FigureTable(
    string Title,
    IReadOnlyList<string> Columns,
    IReadOnlyList<string[]> Rows,
    params IReadOnlyList<Definition> Definitions
)
{
    /// <summary>A length for each row, 0…1, to draw beside it.</summary>
    public IReadOnlyList<double>? Bars { get; init; }

    /// <summary>How many columns hold words rather than numbers.</summary>
    public int TextColumns { get; init; } = 1;

    /// <summary>Its figures are changes, and are coloured by their sign.</summary>
    public bool IsSigned { get; init; }

    public string? Note { get; init; }
}
