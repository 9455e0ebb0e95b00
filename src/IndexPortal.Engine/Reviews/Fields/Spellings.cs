using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>Compares the texts that a rule book writes with the values in the data.</summary>
internal static class Spellings
{
    private const string Nace = "nace";

    /// <summary>Among shorter texts, such as ratings, two that differ in one letter are as a rule both meant.</summary>
    private const int ShortestWord = 5;

    private static readonly Dictionary<string, string[]> OtherWords = new(StringComparer.OrdinalIgnoreCase)
    {
        ["yes"] = ["y", "true", "t", "1", "x", "oui", "vrai", "ja", "wahr", "waar", "si", "sí"],
        ["no"] = ["n", "false", "f", "0", "non", "faux", "nein", "falsch", "nee", "onwaar"],
    };

    public static StringComparer AnyCase => StringComparer.OrdinalIgnoreCase;

    /// <summary>Whether a value is the one written. The securities table holds a delivered UK as GB.</summary>
    public static bool Match(string written, string value, Field field, ReviewScope scope) =>
        AnyCase.Equals(written, value)
        || (value == "GB" && AnyCase.Equals(written, "UK") && IsCountry(field) && scope.Market.Arithmetic.ReadsUkAsGb);

    /// <summary>Whether one text is "yes" or "no", and the other is another word for it.</summary>
    public static bool MeanTheSame(string one, string other) => IsWordFor(one, other) || IsWordFor(other, one);

    /// <summary>
    /// Whether a text is a country's code or a NACE section. Lists of those come from laws and treaties, and often have
    /// entries that no company has.
    /// </summary>
    public static bool IsCode(string written, Field field) =>
        written.All(char.IsAsciiLetter)
        && (IsCountry(field) ? written.Length == "FR".Length : field.Name == Nace && written.Length == 1);

    /// <summary>The value that a text is likely a misspelling of. Null if there is none.</summary>
    public static string? Meant(string written, IEnumerable<string> values) =>
        written.Length >= ShortestWord && !written.Any(char.IsDigit) ? Words.Nearest(written, values) : null;

    /// <summary>The values of a field among some securities, each once.</summary>
    public static List<string> ValuesOf(Field field, IEnumerable<Security> securities, ReviewScope scope) =>
        [
            .. securities
                .Select(security => scope.Value(field, security))
                .Distinct()
                .Where(value => !value.IsMissing)
                .Select(value => value.ToString()),
        ];

    private static bool IsWordFor(string word, string answer) =>
        OtherWords.TryGetValue(answer, out var words) && words.Contains(word, AnyCase);

    private static bool IsCountry(Field field) =>
        field.Name is SecurityRow.Country or SecurityRow.Incorporation or SecurityRow.Domicile;
}
