namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Gives one spelling to names that differ only in letter case: that of the first delivery with the name. So neither
/// the order of rows nor a later delivery changes it.
/// </summary>
internal sealed class Spellings
{
    private readonly Dictionary<string, string> chosen = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="namesByDelivery">The names in each delivery, oldest first.</param>
    public Spellings(IEnumerable<IEnumerable<string>> namesByDelivery)
    {
        foreach (var name in namesByDelivery.SelectMany(names => names.Distinct().Order(StringComparer.Ordinal)))
        {
            chosen.TryAdd(name, name);
        }
    }

    public string Of(string name) => chosen[name];
}
