using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>Reads a map from a field's values to numbers, such as <c>{Large: 70%, Small: 30%}</c>.</summary>
internal static class NamedNumbers
{
    /// <summary>The entries in the order of the file. Capitals make no difference to a name.</summary>
    public static OrderedDictionary<string, double> Read(Setting map, double least, double most)
    {
        var numbers = new OrderedDictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, setting) in map.Entries())
        {
            if (!numbers.TryAdd(name, setting.Number(least, most)))
            {
                throw setting.Error($"'{name}' is given twice: capitals make no difference. Remove one.");
            }
        }

        if (numbers.Count == 0)
        {
            throw map.Error("this needs at least one 'name: number'. Add it.");
        }

        return numbers;
    }
}
