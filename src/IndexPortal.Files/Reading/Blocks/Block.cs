using System.Text.Unicode;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>Some whole lines of a UTF-8 text. It is filled again and again.</summary>
internal sealed class Block
{
    /// <summary>Room after the text, so that a vector can be loaded at any of its bytes.</summary>
    public const int Slack = 32;

    public byte[] Bytes { get; private set; } = [];

    public int Length { get; private set; }

    /// <summary>Only a file's last block can.</summary>
    public bool EndsMidLine => Bytes[Length - 1] != '\n';

    public int LineBreaks { get; private set; }

    public bool HasQuotes { get; private set; }

    /// <summary>What was read past its last line break, with which the next block starts.</summary>
    public byte[] Rest { get; private set; } = [];

    /// <summary>False at the end of the text.</summary>
    public bool Fill(Stream stream, byte[] start, int size)
    {
        Bytes =
            Bytes.Length < start.Length + size + Slack ? new byte[start.Length + size + (size / 16) + Slack] : Bytes;
        start.CopyTo(Bytes, 0);
        var read = stream.ReadAtLeast(Bytes.AsSpan(start.Length, size), size, throwOnEndOfStream: false);
        var text = Bytes.AsSpan(0, start.Length + read);
        Length = read < size ? text.Length : text.LastIndexOf((byte)'\n') + 1;
        Rest = text[Length..].ToArray();
        return Length > 0 || (read == size ? throw new StartAgainException() : false);
    }

    /// <summary>False if its rows or their line numbers could come out differently when it is read apart from the rest.</summary>
    public bool Survey()
    {
        ReadOnlySpan<byte> text = Bytes.AsSpan(0, Length);
        LineBreaks = text.Count((byte)'\n');
        HasQuotes = false;
        if (text.ContainsAny((byte)'"', (byte)'\r', (byte)0))
        {
            var quotes = text.Count((byte)'"');
            HasQuotes = quotes > 0;
            if (quotes % 2 == 1 || text.Contains((byte)0) || text.Count((byte)'\r') != text.Count("\r\n"u8))
            {
                return false;
            }
        }

        return Utf8.IsValid(text);
    }
}
