using System.Text;
using System.Text.RegularExpressions;
using UtfUnknown;

namespace IndexPortal.Files.Reading.Formats;

internal static partial class TextEncodings
{
    private const int SampleBytes = 64 << 10;

    /// <summary>Short samples of accented Latin text are often mistaken for other alphabets with less confidence than this.</summary>
    private const float Confident = 0.9f;

    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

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

    public static bool HasMark(ReadOnlySpan<byte> head) =>
        head is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];

    /// <summary>By the byte-order mark, or by where the zero bytes fall; otherwise UTF-8. Each throws on bytes that it cannot decode.</summary>
    public static Encoding Unicode(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(
                bigEndian: false,
                byteOrderMark: true,
                throwOnInvalidCharacters: true
            ),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(
                bigEndian: true,
                byteOrderMark: true,
                throwOnInvalidCharacters: true
            ),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => new UnicodeEncoding(
                bigEndian: false,
                byteOrderMark: true,
                throwOnInvalidBytes: true
            ),
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => new UnicodeEncoding(
                bigEndian: true,
                byteOrderMark: true,
                throwOnInvalidBytes: true
            ),
            _ when head.Contains((byte)0) => throw new BadFileException(
                "it is not text, a workbook or a Parquet file. Save it as CSV or .xlsx."
            ),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        };

    /// <summary>For a text that is not UTF-8: what its lines with accented letters clearly are, or else Windows' Western code page.</summary>
    public static Encoding Legacy(Stream stream)
    {
        using var reader = new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        var (sample, block) = (new StringBuilder(), new char[256]);
        while (sample.Length < SampleBytes && reader.ReadBlock(block) is var read and > 0)
        {
            sample.Append(block, 0, Ascii.IsValid(block.AsSpan(0, read)) ? 0 : read);
        }

        return CharsetDetector.DetectFromBytes(Encoding.Latin1.GetBytes(sample.ToString())).Detected
                is { Confidence: >= Confident, Encoding: { CodePage: not (65001 or 28591) } found }
                ? found
            : Utf8Letter().IsMatch(sample.ToString())
                ? throw new BadFileException(
                    "part of it is UTF-8 and part is not, so some names would be misread. Save it again in one encoding, or give its --encoding ('encoding' in a mapping)."
                )
            : Western;
    }

    /// <summary>An accented Latin letter in UTF-8, seen byte by byte.</summary>
    [GeneratedRegex(@"\xC3[\x80-\xBF]")]
    private static partial Regex Utf8Letter();
}
