using System.Text.RegularExpressions;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading;

/// <summary>Tells sentences from a table's cells by their words, whatever delimiters they contain.</summary>
internal static partial class RunningText
{
    /// <summary>A company's name seldom has this many words in lower case.</summary>
    private const int LeastSmallWords = 4;

    /// <summary>Fewer will do if a full stop follows a whole word, and not one such as Corp.</summary>
    private const int LeastSmallWordsBeforeStop = 2;

    /// <summary>A text of this many words is a sentence even in capitals, if it ends as one.</summary>
    private const int LongSentenceWords = 8;

    /// <summary>A text of this many words is prose even if it lists some figures.</summary>
    private const int ParagraphWords = 25;

    public static int WordsIn(string text) => Word().Count(text);

    /// <summary>Whether a text has the words of a sentence. The odd long name has them too.</summary>
    public static bool IsWordy(string text)
    {
        var smallWords = SmallWord().Count(text);
        var isShortSentence = smallWords >= LeastSmallWordsBeforeStop && EndsInWholeWord().IsMatch(text);
        return smallWords >= LeastSmallWords || isShortSentence || (IsLong(text) && Ends(text));
    }

    /// <summary>Whether a text is beyond doubt a sentence, and not a long name.</summary>
    public static bool IsSentence(string text) => IsWordy(text) && (IsLong(text) || Ends(text));

    /// <summary>
    /// Whether a single cell with delimiters in it is prose, and not a row that was left in one piece.
    /// </summary>
    public static bool FillsCell(string text)
    {
        if (!IsWordy(text))
        {
            return false;
        }

        var pieces = text.Split([',', ';', '|', '\t'], StringSplitOptions.TrimEntries);
        if (IsCode(pieces[0]) || IsValue(pieces[0]))
        {
            return false;
        }

        return WordsIn(text) >= ParagraphWords || !Array.Exists(pieces, IsValue);
    }

    /// <summary>Whether a cell is like a ticker or another code: a word or two, without lower case.</summary>
    public static bool IsCode(string cell) =>
        cell.Length > 0 && !cell.Any(char.IsLower) && cell.Count(char.IsWhiteSpace) <= 1 && !Year().IsMatch(cell);

    /// <summary>Whether a cell is a date, an amount or a currency. A year is not, since sentences cite years.</summary>
    public static bool IsValue(string cell)
    {
        if (Year().IsMatch(cell))
        {
            return false;
        }

        var number = MoneyText.Parse(cell)?.Number ?? cell;
        return NumberText.IsNumberOrPercentage(number)
            || DateText.Parse(cell) is not null
            || MoneyText.CurrencyOf(cell) is not null;
    }

    private static bool IsLong(string text) => WordsIn(text) >= LongSentenceWords;

    private static bool Ends(string text) => text.TrimEnd('"', '”', ')') is [.., '.' or '!' or '?'];

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\b\p{Ll}{2,}\b")]
    private static partial Regex SmallWord();

    [GeneratedRegex(@"\p{Ll}{4}[.!?]$")]
    private static partial Regex EndsInWholeWord();

    [GeneratedRegex(@"^(19|20)[0-9]{2}\.?$")]
    private static partial Regex Year();
}
