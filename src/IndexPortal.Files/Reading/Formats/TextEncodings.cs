using System.Text;
using System.Text.RegularExpressions;
using UtfUnknown;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Finds out how a text file is encoded.</summary>
internal static partial class TextEncodings
{
    public const char ByteOrderMark = '\uFEFF';

    /// <summary>The length of a byte-order mark in UTF-32.</summary>
    public const int LongestMarkBytes = 4;

    private const int WesternCodePage = 1252;
    private const int SampleBytes = 64 * Sizes.Kilobyte;
    private const int PieceBytes = 256;

    /// <summary>
    /// The confidence from which a guess is believed. With less, short samples of accented Latin text are often
    /// mistaken for other alphabets.
    /// </summary>
    private const float LeastConfidence = 0.9f;

    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Windows' code page for Western Europe.</summary>
    public static Encoding Western => Encoding.GetEncoding(WesternCodePage);

    /// <summary>The encoding with a name, set to throw on bytes that it cannot decode; null if there is none.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Whether a text starts with a byte-order mark of UTF-8, UTF-16 or UTF-32.</summary>
    public static bool HasMark(ReadOnlySpan<byte> head) =>
        head is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];

    /// <summary>
    /// The form of Unicode that a text's first bytes show, by a byte-order mark or by where the zero bytes of Latin
    /// letters fall. It is UTF-8 if they show none. The encoding throws on bytes that it cannot decode.
    /// </summary>
    public static Encoding Unicode(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Utf32(bigEndian: false),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => Utf32(bigEndian: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Utf16(bigEndian: false),
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Utf16(bigEndian: true),
            _ when head.Contains((byte)0) => throw new BadFileException(
                "it is not text, a workbook or a Parquet file. Save it as CSV or .xlsx."
            ),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        };

    /// <summary>
    /// The code page of a text that is not UTF-8: the one that its accented letters clearly show, or else
    /// <see cref="Western"/>. The stream is closed afterwards.
    /// </summary>
    public static Encoding GuessCodePage(Stream stream)
    {
        var sample = SampleWithAccents(stream);
        var guess = CharsetDetector.DetectFromBytes(Encoding.Latin1.GetBytes(sample)).Detected;
        if (guess is { Confidence: >= LeastConfidence, Encoding: { } found } && !IsUtf8OrLatin1(found))
        {
            return found;
        }

        if (Utf8Letter().IsMatch(sample))
        {
            throw new BadFileException(
                "part of it is UTF-8 and part is not, so some names would be misread. "
                    + "Save it again in one encoding, or give its --encoding ('encoding' in a mapping)."
            );
        }

        return Western;
    }

    /// <summary>These two guesses are not taken: UTF-8 has failed already, and Western covers Latin-1.</summary>
    private static bool IsUtf8OrLatin1(Encoding encoding) =>
        encoding.CodePage == Encoding.UTF8.CodePage || encoding.CodePage == Encoding.Latin1.CodePage;

    /// <summary>The first pieces of a text that are not all ASCII, with one character for each byte.</summary>
    private static string SampleWithAccents(Stream stream)
    {
        using var reader = new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        var sample = new StringBuilder();
        var buffer = new char[PieceBytes];
        while (sample.Length < SampleBytes)
        {
            var length = reader.ReadBlock(buffer);
            if (length == 0)
            {
                break;
            }

            var piece = buffer.AsSpan(0, length);
            if (!Ascii.IsValid(piece))
            {
                sample.Append(piece);
            }
        }

        return sample.ToString();
    }

    private static UTF32Encoding Utf32(bool bigEndian) =>
        new(bigEndian, byteOrderMark: true, throwOnInvalidCharacters: true);

    private static UnicodeEncoding Utf16(bool bigEndian) =>
        new(bigEndian, byteOrderMark: true, throwOnInvalidBytes: true);

    /// <summary>An accented Latin letter in UTF-8, seen byte by byte.</summary>
    [GeneratedRegex(@"\xC3[\x80-\xBF]")]
    private static partial Regex Utf8Letter();
}
