namespace IndexPortal.Operations;

/// <summary>One page of a long list.</summary>
/// <param name="Number">From 1.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, int Number, int Total)
{
    public int Count => Math.Max(1, (Total + Page.Size - 1) / Page.Size);
}

internal static class Page
{
    public const int Size = 50;
    public const string Escape = "\\";

    public static Page<T> Of<T>(IQueryable<T> ordered, int number)
    {
        var total = ordered.Count();
        number = Math.Clamp(number, 1, Math.Max(1, (total + Size - 1) / Size));
        return new Page<T>([.. ordered.Skip((number - 1) * Size).Take(Size)], number, total);
    }

    /// <summary>A LIKE pattern in which the text has no wildcards.</summary>
    public static string Containing(string? text) =>
        $"%{string.Concat((text ?? "").Trim().Take(200).Select(character => character is '%' or '_' or '\\' or '[' ? Escape + character : $"{character}"))}%";
}
