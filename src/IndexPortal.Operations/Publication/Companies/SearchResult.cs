namespace IndexPortal.Operations.Publication.Companies;

/// <summary>What a search found, the best matches first.</summary>
/// <param name="CompanyCount">How many lines match. Only the first <see cref="MostListed"/> are listed.</param>
public sealed record SearchResult(
    IReadOnlyList<CompanyLine> Companies,
    int CompanyCount,
    IReadOnlyList<PublishedSeries> Series
)
{
    public const int MostListed = 50;

    /// <summary>The longest search that is taken.</summary>
    public const int MostCharacters = 100;

    /// <summary>The company that the search names in full, if it names nothing else in full.</summary>
    public CompanyLine? ExactCompany { get; init; }

    /// <summary>The series that the search names in full, if it names nothing else in full.</summary>
    public PublishedSeries? ExactSeries { get; init; }
}
