namespace IndexPortal.Engine.Market;

/// <summary>Tests international securities identification numbers, as ISO 6166 defines them.</summary>
public static class Isin
{
    private const int Length = 12;
    private const int CountryLetters = 2;

    /// <summary>The base of the check digit's arithmetic. It is also the number that the letter A stands for.</summary>
    private const int Ten = 10;

    /// <summary>True if the text is two letters, nine letters or digits, and a digit.</summary>
    public static bool HasShape(string text) =>
        text.Length == Length
        && text[..CountryLetters].All(char.IsAsciiLetterUpper)
        && char.IsAsciiDigit(text[^1])
        && text.All(character => char.IsAsciiLetterUpper(character) || char.IsAsciiDigit(character));

    /// <summary>True if the text has the shape of an ISIN, and ends in the right check digit.</summary>
    public static bool IsValid(string text) => HasShape(text) && CheckDigit(text[..^1]) == text[^1];

    /// <summary>
    /// Luhn's check digit. From the right, every other digit is doubled; the check digit brings the sum of all the
    /// digits to a multiple of ten.
    /// </summary>
    public static char CheckDigit(string firstEleven)
    {
        var fromRight = firstEleven.SelectMany(DigitsOf).Reverse();
        var sum = fromRight.Select((digit, place) => place % 2 == 0 ? SumOfDigits(digit * 2) : digit).Sum();
        var shortfall = (Ten - (sum % Ten)) % Ten;
        return (char)('0' + shortfall);
    }

    /// <summary>The digits that a character stands for. A counts as the two digits 10, B as 11 and so on.</summary>
    private static int[] DigitsOf(char character)
    {
        if (char.IsAsciiDigit(character))
        {
            return [character - '0'];
        }

        var number = character - 'A' + Ten;
        return [number / Ten, number % Ten];
    }

    private static int SumOfDigits(int belowHundred) => (belowHundred / Ten) + (belowHundred % Ten);
}
