using System.IO.Compression;
using System.Text;
using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

public class UnpackedBodyTests
{
    private const string Text = "date,id,close\n2024-06-05,A,110.25\n2024-06-05,B,50.75\n";

    [Theory]
    [InlineData("gzip", "gzip")]
    [InlineData("zlib", "deflate")]
    [InlineData("raw", "deflate")]
    [InlineData("brotli", "br")]
    public async Task A_body_is_refused_wherever_it_is_cut(string format, string encoding)
    {
        var packed = Pack(format, Text);
        Assert.Equal(Text, await UnpackAsync(packed, encoding));

        for (var length = 0; length < packed.Length; length++)
        {
            await Assert.ThrowsAsync<FeedException>(() => UnpackAsync(packed[..length], encoding));
        }
    }

    [Fact]
    public async Task All_members_of_a_gzip_body_are_read() =>
        Assert.Equal("onetwo", await UnpackAsync([.. Pack("gzip", "one"), .. Pack("gzip", "two")], "gzip"));

    internal static byte[] Pack(string format, string text)
    {
        using var packed = new MemoryStream();
        Stream packer = format switch
        {
            "gzip" => new GZipStream(packed, CompressionLevel.Optimal),
            "zlib" => new ZLibStream(packed, CompressionLevel.Optimal),
            "raw" => new DeflateStream(packed, CompressionLevel.Optimal),
            _ => new BrotliStream(packed, CompressionLevel.Optimal),
        };
        packer.Write(Encoding.UTF8.GetBytes(text));
        packer.Dispose();
        return packed.ToArray();
    }

    private static async Task<string> UnpackAsync(byte[] packed, string encoding)
    {
        await using var body = await UnpackedBody.OfAsync(new MemoryStream(packed), [encoding], CancellationToken.None);
        using var reader = new StreamReader(body);
        return await reader.ReadToEndAsync();
    }
}
