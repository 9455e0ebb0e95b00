using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>One series of a parent whose levels are delivered.</summary>
/// <param name="Name">Its name in the levels table.</param>
public sealed record DeliveredSeries(string Name, SeriesBasis Basis)
{
    /// <summary>Reads the list under <c>parent.levels</c>.</summary>
    internal static List<DeliveredSeries> Read(Setting list)
    {
        var all = new List<DeliveredSeries>();
        foreach (var item in list.Items())
        {
            var kind = item["kind"].Choice<SeriesKind>();
            if (kind is not (SeriesKind.Price or SeriesKind.Net or SeriesKind.Gross))
            {
                throw item["kind"].Error("a parent's delivered levels must be of the kind price, net or gross.");
            }

            var currency = RuleBookKeys.ReadCurrency(item["currency"]);
            var series = new DeliveredSeries(item["name"].Text(), new SeriesBasis(kind, currency));
            if (all.Exists(earlier => earlier.Basis == series.Basis))
            {
                throw item.Error($"the parent has levels of {series.Basis} already. Keep one of the two.");
            }

            if (all.Find(earlier => earlier.Name.Equals(series.Name, StringComparison.OrdinalIgnoreCase)) is { } same)
            {
                throw item.Error(
                    $"'{series.Name}' names the levels of {same.Basis} already. Give each series its own name."
                );
            }

            all.Add(series);
        }

        return all.Count > 0
            ? all
            : throw list.Error("'levels' needs at least one item, with a name, kind and currency.");
    }
}
