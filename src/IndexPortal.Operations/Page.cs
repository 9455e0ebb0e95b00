namespace IndexPortal.Operations;

/// <summary>One page of a long list.</summary>
/// <param name="Number">The page's number, counted from 1.</param>
/// <param name="Total">How many items the whole list has.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, int Number, int Total)
{
    /// <summary>How many pages the list has.</summary>
    public int Count => Page.CountFor(Total);
}

/// <summary>Cuts lists into pages, and makes the patterns that they are searched with.</summary>
internal static class Page
{
    public const int Size = 50;

    /// <summary>The escape character of the patterns that <see cref="Containing"/> makes.</summary>
    public const string Escape = "\\";

    private const int MostSearchCharacters = 200;

    /// <summary>How many pages that many items fill. An empty list has one page.</summary>
    public static int CountFor(int items) => Math.Max(1, (items + Size - 1) / Size);

    /// <summary>The page of that number, or the nearest one that exists.</summary>
    public static Page<T> Of<T>(IQueryable<T> ordered, int number)
    {
        var total = ordered.Count();
        var nearest = Math.Clamp(number, 1, CountFor(total));
        var items = ordered.Skip((nearest - 1) * Size).Take(Size);
        return new Page<T>([.. items], nearest, total);
    }

    /// <summary>A LIKE pattern that finds the text anywhere. No character of the text acts as a wildcard.</summary>
    public static string Containing(string? text)
    {
        var sought = (text ?? "").Trim().Take(MostSearchCharacters);
        return $"%{string.Concat(sought.Select(Literal))}%";
    }

    private static string Literal(char character) =>
        character is '%' or '_' or '\\' or '[' ? Escape + character : character.ToString();
}
