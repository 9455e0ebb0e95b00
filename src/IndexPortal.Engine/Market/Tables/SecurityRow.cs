namespace IndexPortal.Engine.Market.Tables;

/// <summary>A row of the securities table. Its constants name the columns that the engine knows.</summary>
/// <param name="From">The day the attributes apply from; null for all time.</param>
/// <param name="Attributes">The row's other cells, without the empty ones.</param>
public sealed record SecurityRow(
    string Id,
    DateOnly? From,
    IReadOnlyDictionary<string, string> Attributes,
    Origin Origin
)
{
    public const string Currency = "currency";
    public const string Name = "name";
    public const string Isin = "isin";
    public const string Country = "country";
    public const string Incorporation = "incorporation";
    public const string Domicile = "domicile";
    public const string Industry = "industry";
    public const string Company = "company";
    public const string Exchange = "exchange";
}
