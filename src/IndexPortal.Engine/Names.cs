using System.Text.Json;

namespace IndexPortal.Engine;

/// <summary>Enum members as files spell them: <c>SpecialDividend</c> is <c>special_dividend</c>.</summary>
public static class Names
{
    public static string Name<T>(this T value)
        where T : struct, Enum => Table<T>.ByValue[value];

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Table<T>.ByValue.Values;

    /// <summary>
    /// The member with that name, or null if there is none. Case is ignored, and a space or hyphen stands for an
    /// underscore.
    /// </summary>
    public static T? Parse<T>(string text)
        where T : struct, Enum
    {
        var name = text.Replace(' ', '_').Replace('-', '_');
        return Table<T>.ByName.TryGetValue(name, out var value) ? value : null;
    }

    /// <summary>The names of one enum, worked out once.</summary>
    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByValue = Enum.GetValues<T>()
            .ToDictionary(value => value, value => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()));

        public static readonly Dictionary<string, T> ByName = ByValue.ToDictionary(
            pair => pair.Value,
            pair => pair.Key,
            StringComparer.OrdinalIgnoreCase
        );
    }
}
