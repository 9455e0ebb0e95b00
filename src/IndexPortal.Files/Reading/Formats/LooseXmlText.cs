using System.Text.RegularExpressions;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>
/// XML as Excel accepts it and a strict parser does not: with spaces or several byte-order marks before its first tag,
/// and perhaps with bare ampersands.
/// </summary>
internal sealed partial class LooseXmlText(TextReader inner, bool mendsAmpersands) : TextReader
{
    private const int PieceCharacters = 16 * Sizes.Kilobyte;

    /// <summary>The length of the longest entity, such as &amp;#x0001F600;.</summary>
    private const int EntityCharacters = 12;

    private readonly char[] buffer = new char[PieceCharacters];
    private ReadOnlyMemory<char> ready;

    /// <summary>The end of the last piece, if that may be the start of an entity.</summary>
    private string heldBack = "";

    private bool hasStarted;
    private bool hasEnded;
    private long characters;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        while (ready.IsEmpty && !hasEnded)
        {
            ready = NextPiece().AsMemory();
        }

        var count = Math.Min(buffer.Length, ready.Length);
        ready.Span[..count].CopyTo(buffer);
        ready = ready[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    [GeneratedRegex("&(?!(amp|lt|gt|quot|apos|#[0-9]+|#x[0-9A-Fa-f]+);)")]
    private static partial Regex BareAmpersand();

    private string NextPiece()
    {
        var read = ReadBlockOfInner();
        hasEnded = read < buffer.Length;
        var piece = string.Concat(heldBack, buffer.AsSpan(0, read));
        if (!hasStarted)
        {
            piece = piece.TrimStart(TextEncodings.ByteOrderMark, ' ', '\t', '\r', '\n');
            hasStarted = piece.Length > 0;
        }

        if (!mendsAmpersands)
        {
            return piece;
        }

        var lastAmpersand = piece.LastIndexOf('&');
        var mayBeCut = !hasEnded && lastAmpersand >= Math.Max(0, piece.Length - EntityCharacters);
        heldBack = mayBeCut ? piece[lastAmpersand..] : "";
        return BareAmpersand().Replace(piece[..^heldBack.Length], "&amp;");
    }

    private int ReadBlockOfInner()
    {
        var read = inner.ReadBlock(buffer);
        characters += read;
        if (characters > Limits.XmlCharacters)
        {
            throw new BadFileException(
                $"it has more than the limit of {Limits.XmlCharacters / Sizes.Megabyte} MB of XML. "
                    + "Save it as .xlsx or CSV."
            );
        }

        return read;
    }
}
