namespace IndexPortal.Operations.Feeds;

/// <summary>Looks at how a file ends, for a sign that it was cut short.</summary>
internal static class FileEnds
{
    /// <summary>The most bytes that one character takes.</summary>
    private const int CharacterBytes = 4;

    /// <summary>How gzip, zip, Parquet and old Excel files start. Their readers notice if one is cut short.</summary>
    private static readonly byte[][] BinaryStarts =
    [
        [0x1F, 0x8B],
        "PK\x03\x04"u8.ToArray(),
        "PAR1"u8.ToArray(),
        [0xD0, 0xCF, 0x11, 0xE0],
    ];

    /// <summary>Whether a file is text that ends with neither a line break nor a tag of XML.</summary>
    public static bool IsWithinLine(string path)
    {
        using var file = File.OpenRead(path);
        var bytes = new byte[Math.Min(CharacterBytes, file.Length)];
        file.ReadExactly(bytes);
        if (bytes.Length == 0 || BinaryStarts.Any(start => bytes.AsSpan().StartsWith(start)))
        {
            return false;
        }

        file.Seek(-bytes.Length, SeekOrigin.End);
        file.ReadExactly(bytes);

        // In UTF-16, a zero byte can follow the character.
        var last = (char)bytes.LastOrDefault(value => value != 0);
        return last is not ('\n' or '\r' or '>');
    }
}
