using System.IO.Compression;
using System.Text.RegularExpressions;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>A zip archive, unpacked into a temporary folder. An entry's name is never used as a path.</summary>
internal sealed partial class Archive : IDisposable
{
    private const string Extension = ".zip";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("indexportal-zip-");

    /// <summary>Its files, under their names within it.</summary>
    public List<SourceFile> Files { get; } = [];

    public static bool IsNamedSo(string name) => name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Whether a file is an archive. A workbook is a zip file too, and a feed may give a zip any name.
    /// </summary>
    public static bool Is(SourceFile file)
    {
        try
        {
            using var zip = Grids.IsZip(file.Path) ? ZipFile.OpenRead(file.Path) : null;
            return zip is null ? IsNamedSo(file.Name) : !ZipEntries.IsDocument(zip);
        }
        catch (InvalidDataException)
        {
            return IsNamedSo(file.Name);
        }
    }

    /// <summary>Whether a file is named as the papers are that come with data, such as README.txt.</summary>
    public static bool IsPaper(string name) => Paper().IsMatch(Path.GetFileName(name));

    /// <exception cref="BadFileException">If it is damaged, protected or over the limits.</exception>
    public void Unpack(string path)
    {
        try
        {
            using var zip = ZipFile.OpenRead(path);
            CheckSize(zip, new FileInfo(path).Length);
            foreach (var entry in zip.Entries.Where(IsFile).OrderBy(NameOf, StringComparer.Ordinal))
            {
                var file = new SourceFile(NameOf(entry), Path.Combine(folder.FullName, $"{Files.Count}"));
                ZipEntries.Extract(entry, file.Path);
                Files.Add(file);
            }
        }
        catch (InvalidDataException error)
        {
            throw new BadFileException(
                $"it is no zip archive, or is damaged or cut short ({error.Message.TrimEnd('.')}). Fetch it again."
            );
        }
    }

    /// <summary>
    /// The names under which its files are read, as if they lay in the delivery. A file that its own name does not
    /// assign to a table takes the archive for its folder: AIR.PA.csv in prices.zip is prices/AIR.PA.csv.
    /// </summary>
    public Func<string, string> Places(string archiveName)
    {
        var wrapper = Wrapper();
        var archiveFolder = archiveName[..(archiveName.LastIndexOf('/') + 1)];
        var isInTableFolder = NamesTable(archiveFolder);
        return name =>
        {
            var inner = name.StartsWith(wrapper, StringComparison.Ordinal) ? name[wrapper.Length..] : name;
            if (isInTableFolder)
            {
                return archiveFolder + inner;
            }

            var inherits = NamesTable(archiveName) && !NamesTable(inner);
            return inherits ? $"{Path.ChangeExtension(archiveName, extension: null)}/{inner}" : inner;
        };
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static void CheckSize(ZipArchive zip, long packedBytes)
    {
        if (packedBytes > Limits.FileBytes || zip.Entries.Count > Limits.ArchiveEntries)
        {
            throw new BadFileException(
                $"it is over the limit of {Limits.FileBytes / Sizes.Gigabyte} GB or {Limits.ArchiveEntries} files. "
                    + "Split it into several archives."
            );
        }

        Limits.CheckUnpacked(ZipEntries.SizeOf(zip.Entries), packedBytes, Limits.UnpackedBytes);
    }

    private static bool NamesTable(string name) => TableSchema.ForFile(name) is not null;

    private static string NameOf(ZipArchiveEntry entry) =>
        string.Join('/', entry.FullName.Split('/', '\\').Where(part => part is not ("" or "." or "..")));

    /// <summary>Whether an entry is a file, other than those in which macOS keeps its own notes.</summary>
    private static bool IsFile(ZipArchiveEntry entry) =>
        entry.FullName is not ([] or [.., '/' or '\\'])
        && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);

    [GeneratedRegex(@"^(read[ _-]?me|licen[cs]e|notice|disclaimer|changelog)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Paper();

    /// <summary>The folders round all the tables, as when a whole folder was zipped. Empty if there are none.</summary>
    private string Wrapper()
    {
        var names = Files
            .Select(file => file.Name)
            .Where(MarketReader.MayBeTable)
            .Where(name => !IsPaper(name))
            .ToList();
        var wrapper = "";
        while (names.Count > 0 && names[0].IndexOf('/', wrapper.Length) is var slash and >= 0)
        {
            var deeper = names[0][..(slash + 1)];
            var holdsAll = names.TrueForAll(name => name.StartsWith(deeper, StringComparison.Ordinal));
            if (!holdsAll || NamesTable(deeper[wrapper.Length..]))
            {
                break;
            }

            wrapper = deeper;
        }

        return names.Exists(name => NamesTable(name[wrapper.Length..])) ? wrapper : "";
    }
}
