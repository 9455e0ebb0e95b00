using AnyAscii;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>
/// The names and codes by which one thing is found, or a search for them, without case, accents or marks.
/// </summary>
internal sealed class SearchTerms
{
    private readonly string[] terms;

    public SearchTerms(params IEnumerable<string?> texts) =>
        terms = [.. texts.OfType<string>().Select(Fold).Where(term => term.Length > 0).Distinct()];

    /// <summary>The text's words in plain capitals, with one space between them: "L'Oréal" gives "L OREAL".</summary>
    public static string Fold(string text)
    {
        var plain = text.Transliterate().ToUpperInvariant();
        var spaced = string.Concat(plain.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        return string.Join(' ', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Whether the folded search is the whole of a name or code.</summary>
    public bool HasExactly(string folded) => terms.Contains(folded);

    public bool HasStart(string folded) => terms.Any(term => term.StartsWith(folded, StringComparison.Ordinal));

    /// <summary>
    /// Whether each word is in a name or code. Their spaces do not count, so "loreal" finds "L'Oréal".
    /// </summary>
    public bool HasAll(string[] words) =>
        words.All(word => terms.Any(term => term.Replace(" ", "").Contains(word, StringComparison.Ordinal)));
}
