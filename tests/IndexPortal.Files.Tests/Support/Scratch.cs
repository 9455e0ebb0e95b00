using System.Text;

namespace IndexPortal.Files.Tests.Support;

/// <summary>A temporary folder.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("indexportal-files-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public MarketReading Read(string mapping = null, Mapping defaults = null) =>
        new MarketReader(mapping is null ? [] : Mapping.Parse(mapping, "mapping.yaml"), defaults).Read(
            MarketReader.FilesIn(Folder)
        );

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
