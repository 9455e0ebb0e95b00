using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace IndexPortal.Operations.Storage;

/// <summary>
/// Stores records that are only ever read whole. They are JSON, with names for enum members, and gzipped if they are
/// large.
/// </summary>
internal static class Packed
{
    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter() },
    };

    public static string Json<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T FromJson<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException($"A stored {typeof(T).Name} is empty.");

    /// <summary>The value as gzipped JSON.</summary>
    public static byte[] Pack<T>(T value) => Zip(stream => JsonSerializer.Serialize(stream, value, Options));

    public static T Unpack<T>(byte[] bytes)
    {
        using var stream = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T>(stream, Options)
            ?? throw new JsonException($"A stored {typeof(T).Name} is empty.");
    }

    public static byte[] PackText(string text) => Zip(stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static string UnpackText(byte[] bytes)
    {
        using var reader = new StreamReader(new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    /// <summary>
    /// The SHA-256 of the parts as a JSON array, in hexadecimal. Stored keys depend on it, so it must never change.
    /// </summary>
    public static string Hash(params object?[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Json(parts))));

    /// <summary>
    /// The text as every database can give it back: a NUL becomes a space, and half a surrogate pair the replacement
    /// character.
    /// </summary>
    public static string WellFormed(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => rune.Value == 0 ? " " : rune.ToString()));

    private static byte[] Zip(Action<Stream> write)
    {
        using var bytes = new MemoryStream();
        using (var zip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            write(zip);
        }

        return bytes.ToArray();
    }
}
