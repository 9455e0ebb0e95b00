using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>The checksum files among some delivered files, and what they say about the others.</summary>
internal sealed partial class Checksums
{
    private static readonly Kind[] Kinds =
    [
        new(HashAlgorithmName.MD5, MD5.HashSizeInBytes),
        new(HashAlgorithmName.SHA1, SHA1.HashSizeInBytes),
        new(HashAlgorithmName.SHA256, SHA256.HashSizeInBytes),
        new(HashAlgorithmName.SHA512, SHA512.HashSizeInBytes),
    ];

    private readonly List<Claim> claims = [];
    private readonly ILookup<string, SourceFile> others;

    public Checksums(IReadOnlyList<SourceFile> files)
    {
        others = files.Where(file => !IsChecksum(file.Name)).ToLookup(file => file.Name);
        foreach (var file in files)
        {
            try
            {
                if (IsChecksum(file.Name))
                {
                    Take(file);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Refuse(file, $"it cannot be read: {error.Message}");
            }
        }
    }

    /// <summary>A report on each checksum file that cannot be used.</summary>
    public List<FileReport> Faults { get; } = [];

    /// <summary>A notice for each checksum whose file is not there.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>Whether a file is named like prices.csv.md5, SHA256SUMS or checksums.txt.</summary>
    public static bool IsChecksum(string name) => KindOf(name) is not null || ListName().IsMatch(name);

    /// <summary>The files that a checksum file is about, whether or not they are there.</summary>
    public static List<(string Name, string Hash)> ListedIn(SourceFile file)
    {
        var lines = IsChecksum(file.Name) ? Lines(file) : [];
        return lines.ConvertAll(line => (PathOf(line.Name), line.Hash));

        string PathOf(string named) =>
            IsNoName(named) ? WithoutExtension(file.Name) : FolderOf(file.Name) + Relative(named);
    }

    /// <summary>Whether any checksum is about a file.</summary>
    public bool Cover(SourceFile file) => claims.Exists(claim => claim.About == file.Name);

    /// <exception cref="BadFileException">If a file does not have a checksum that is given for it.</exception>
    public void Verify(SourceFile file)
    {
        foreach (var claim in claims.Where(claim => claim.About == file.Name))
        {
            using var stream = File.OpenRead(file.Path);
            var hash = Convert.ToHexString(CryptographicOperations.HashData(claim.Algorithm, stream));
            if (!hash.Equals(claim.Hash, StringComparison.OrdinalIgnoreCase))
            {
                throw new BadFileException(
                    $"it does not match the {claim.Algorithm} checksum in {claim.Source}, so it is incomplete or was "
                        + "changed, or the checksum is of another version. Fetch both files again."
                );
            }
        }
    }

    private static Kind? KindOf(string name) =>
        Array.Find(Kinds, kind =>
            name.EndsWith($".{kind.Algorithm}", StringComparison.OrdinalIgnoreCase)
            || name.EndsWith($".{kind.Algorithm}sum", StringComparison.OrdinalIgnoreCase)
            || Path.GetFileName(name).Equals($"{kind.Algorithm}sums", StringComparison.OrdinalIgnoreCase)
        );

    private static string WithoutExtension(string name) => Path.ChangeExtension(name, extension: null);

    private static bool IsNoName(string named) => named is "" or "-" or "stdin";

    private static string FolderOf(string name) => name[..(name.LastIndexOf('/') + 1)];

    /// <summary>A path as a line gives it, without what only the machine that wrote it could follow.</summary>
    private static string Relative(string named)
    {
        var path = named.Replace('\\', '/');
        var isAbsolute = path is ['/', ..] or [_, ':', ..];
        return isAbsolute ? Path.GetFileName(path) : string.Join('/', path.Split('/').Where(part => part != "."));
    }

    /// <summary>The checksums in a file, each with the name beside it, which may be empty.</summary>
    private static List<(string Hash, string Name, Kind Kind)> Lines(SourceFile file)
    {
        if (new FileInfo(file.Path).Length > Limits.ChecksumFileBytes)
        {
            return [];
        }

        // Where the file's name does not give the algorithm, a checksum's length does.
        var kinds = KindOf(file.Name) is { } named ? [named] : Kinds;
        return
        [
            .. from text in File.ReadLines(file.Path)
            let line = Line().Match(text.Trim())
            let hash = line.Groups["hash"].Value.Replace(" ", "")
            from kind in kinds
            where hash.Length == 2 * kind.Bytes
            select (hash, line.Groups["name"].Value, kind),
        ];
    }

    /// <summary>The name of a list that is saved as text, or that names no algorithm.</summary>
    [GeneratedRegex(
        @"(^|/)(checksums?|(md5|sha1|sha256|sha512)sums?)(\.txt)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ListName();

    /// <summary>A line as md5sum writes it, as BSD and OpenSSL do, or as older versions of certutil do.</summary>
    [GeneratedRegex(
        @"^(\\?(?<hash>[0-9a-f]{32,})(\s+\*?(?<name>.+))?"
            + @"|[\w-]+ ?\((?<name>.+)\) ?= ?(?<hash>[0-9a-f]+)"
            + "|(?<hash>([0-9a-f]{2} )+[0-9a-f]{2}))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    )]
    private static partial Regex Line();

    private void Refuse(SourceFile file, string cause) =>
        Faults.Add(new FileReport(file.Name, table: null) { Problems = { $"{file.Name}: {cause}" } });

    private void Take(SourceFile file)
    {
        var lines = Lines(file);
        if (lines.Count == 0 && KindOf(file.Name) is { } named)
        {
            Refuse(file, $"it holds no {named.Algorithm} checksum. Fetch it again, or remove it.");
        }
        else if (lines.Count == 0)
        {
            Notices.Add($"{file.Name}: it holds no MD5 or SHA checksum in a known form, so nothing was verified.");
        }

        foreach (var (hash, name, kind) in lines)
        {
            if (Subject(file.Name, name, isOnlyLine: lines.Count == 1) is { } subject)
            {
                claims.Add(new Claim(subject, file.Name, kind.Algorithm, hash));
            }
            else
            {
                var missing = name.Length > 0 ? name : WithoutExtension(file.Name);
                Notices.Add($"{file.Name}: {missing} did not come with it, so that checksum was not verified.");
            }
        }
    }

    /// <summary>The file that a line is about. The line may name it by a path on the machine that wrote it.</summary>
    private string? Subject(string checksumFile, string named, bool isOnlyLine)
    {
        var stem = WithoutExtension(checksumFile);
        if (isOnlyLine && others.Contains(stem))
        {
            return stem;
        }

        if (IsNoName(named))
        {
            var namesakes = others.Select(files => files.Key).Where(name => WithoutExtension(name) == stem).ToList();
            return namesakes is [var only] ? only : null;
        }

        var relative = Relative(named);
        return Array.Find([FolderOf(checksumFile) + relative, relative], others.Contains);
    }

    private sealed record Kind(HashAlgorithmName Algorithm, int Bytes);

    /// <param name="Source">The name of the checksum file.</param>
    private sealed record Claim(string About, string Source, HashAlgorithmName Algorithm, string Hash);
}
