namespace IndexPortal.Engine.Market;

/// <summary>ISO 6166 security numbers.</summary>
public static class Isin
{
    /// <summary>Two letters, nine letters or digits, and a digit.</summary>
    public static bool HasShape(string text) =>
        text.Length == 12
        && text[..2].All(char.IsAsciiLetterUpper)
        && char.IsAsciiDigit(text[11])
        && text.All(character => char.IsAsciiLetterUpper(character) || char.IsAsciiDigit(character));

    public static bool IsValid(string text) => HasShape(text) && CheckDigit(text[..11]) == text[11];

    /// <summary>Luhn's digit, with A counted as the two digits 10, B as 11 and so on.</summary>
    public static char CheckDigit(string firstEleven)
    {
        var digits = firstEleven.SelectMany<char, int>(c =>
            char.IsAsciiDigit(c) ? [c - '0'] : [(c - 'A' + 10) / 10, (c - 'A' + 10) % 10]
        );
        var sum = digits
            .Reverse()
            .Select((digit, place) => place % 2 == 0 ? (digit * 2 / 10) + (digit * 2 % 10) : digit)
            .Sum();
        return (char)('0' + ((10 - (sum % 10)) % 10));
    }
}
