using System.Globalization;
using System.Text;

namespace IndexPortal.Operations.Access;

/// <summary>
/// The last attempt to sign in by someone whom the OpenID Connect provider vouched for, but who is no user here. Only
/// the subject identifies them. The other texts are a stranger's, who may have chosen them.
/// </summary>
public sealed class SignInAttempt
{
    /// <summary>How many people's attempts are kept.</summary>
    public const int MostKept = 50;

    /// <summary>For how many days an attempt is kept.</summary>
    public const int KeptDays = 30;

    private const int MostTextCharacters = 100;

    public required string Subject { get; init; }

    /// <summary>Their name at the provider, or empty.</summary>
    public string Name { get; internal set; } = "";

    /// <summary>Their e-mail address or user name at the provider, or empty.</summary>
    public string Account { get; internal set; } = "";

    public DateTime TriedAt { get; internal set; }

    /// <summary>
    /// A stranger's text, cut short and on one line. It loses the invisible characters, some of which reverse the text
    /// around them.
    /// </summary>
    internal static string Tidy(string? text)
    {
        var visible = (text ?? "").EnumerateRunes().Where(IsVisible);
        return string.Concat(visible.Take(MostTextCharacters)).Trim();
    }

    private static bool IsVisible(Rune character) =>
        Rune.GetUnicodeCategory(character)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
            );
}
