using System.Text.Unicode;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>Some whole lines of a UTF-8 text. One block is filled again and again, to reuse its buffer.</summary>
internal sealed class Block
{
    /// <summary>Spare bytes after the text, so that a 256-bit vector can be loaded at any byte of the text.</summary>
    private const int Slack = 32;

    /// <summary>A new buffer is a sixteenth too large, so that it still fits when more is carried over.</summary>
    private const int HeadroomDivisor = 16;

    /// <summary>The buffer. Only its first <see cref="Length"/> bytes are the block's text.</summary>
    public byte[] Bytes { get; private set; } = [];

    public int Length { get; private set; }

    /// <summary>Whether the last line has no line break. That can only be so in a file's last block.</summary>
    public bool EndsMidLine => Bytes[Length - 1] != '\n';

    /// <summary>The number of line breaks in the text, as <see cref="Survey"/> counted them.</summary>
    public int LineBreaks { get; private set; }

    /// <summary>Whether <see cref="Survey"/> found a quote in the text.</summary>
    public bool HasQuotes { get; private set; }

    /// <summary>The bytes that were read past the last line break. The next block starts with them.</summary>
    public byte[] Rest { get; private set; } = [];

    /// <summary>Fills the block with the stream's next lines. Returns false if there are none.</summary>
    /// <param name="carriedOver">The <see cref="Rest"/> of the block before.</param>
    /// <param name="size">The number of bytes to read.</param>
    /// <exception cref="StartAgainException">If a line is longer than the block.</exception>
    public bool Fill(Stream stream, byte[] carriedOver, int size)
    {
        var needed = carriedOver.Length + size + Slack;
        if (Bytes.Length < needed)
        {
            Bytes = new byte[needed + (size / HeadroomDivisor)];
        }

        carriedOver.CopyTo(Bytes, 0);
        var read = stream.ReadAtLeast(Bytes.AsSpan(carriedOver.Length, size), size, throwOnEndOfStream: false);
        var streamEnded = read < size;
        var text = Bytes.AsSpan(0, carriedOver.Length + read);
        Length = streamEnded ? text.Length : text.LastIndexOf((byte)'\n') + 1;
        Rest = text[Length..].ToArray();
        if (Length == 0 && !streamEnded)
        {
            throw new StartAgainException();
        }

        return Length > 0;
    }

    /// <summary>
    /// Counts the line breaks and looks for quotes. Returns false if the block cannot be read apart from the rest of
    /// the file, because its rows or their line numbers could then come out differently.
    /// </summary>
    public bool Survey()
    {
        ReadOnlySpan<byte> text = Bytes.AsSpan(0, Length);
        LineBreaks = text.Count((byte)'\n');
        HasQuotes = false;

        // Most blocks have none of these bytes, so one search saves the four below.
        if (text.ContainsAny((byte)'"', (byte)'\r', (byte)0))
        {
            var quotes = text.Count((byte)'"');
            HasQuotes = quotes > 0;
            var leavesQuoteOpen = quotes % 2 == 1;
            if (leavesQuoteOpen || text.Contains((byte)0) || HasLoneCarriageReturn(text))
            {
                return false;
            }
        }

        return Utf8.IsValid(text);
    }

    /// <summary>A carriage return by itself ends a line too, but <see cref="LineBreaks"/> does not count it.</summary>
    private static bool HasLoneCarriageReturn(ReadOnlySpan<byte> text) =>
        text.Count((byte)'\r') != text.Count("\r\n"u8);
}
