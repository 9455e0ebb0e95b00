using IndexPortal.Engine;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>
/// Finds the files that only lie beside a whole market, such as a download or an archive of last year's files. They
/// could be read, but nobody asked for them, and they would change or stop a run that is right without them.
/// </summary>
internal sealed class Bystanders
{
    private readonly IReadOnlyList<Mapping> mappings;

    /// <summary>The tables that files outside archives give, by their names or by a mapping.</summary>
    private readonly HashSet<TableKind> supplied;

    public Bystanders(IReadOnlyList<SourceFile> files, IReadOnlyList<Mapping> mappings)
    {
        this.mappings = mappings;
        var loose = files.Select(file => file.Name).Where(name => !Archive.IsNamedSo(name) && !IsCompanion(name));
        supplied = [.. loose.SelectMany(TablesOf)];
    }

    /// <summary>The notice for a file that is not to be read, or null if it is no bystander.</summary>
    public string? Notice(SourceFile file)
    {
        if (!supplied.IsSupersetOf(MarketReader.EssentialTables) || IsCompanion(file.Name))
        {
            return null;
        }

        const string Cause = "since the other files are a whole market without it";
        if (Archive.IsNamedSo(file.Name))
        {
            var remedy = $"To read its tables too, unpack it or add the mapping {{files: \"{file.Name}\"}}.";
            return IsAskedFor(file.Name) ? null : $"{file.Name}: not read, {Cause}. {remedy}";
        }

        var isUnnamed = MarketReader.MayBeTable(file.Name) && !TablesOf(file.Name).Any();
        return isUnnamed && ShippedMappings.Recognise(file) is { } export
            ? $"{file.Name}: not read, {Cause}. It looks like the export '{export.Name}'. To read it, move it into "
                + $"a folder named after its table, such as {export.Mappings()[0].Table?.Name()}/, or write a mapping."
            : null;
    }

    private static bool IsCompanion(string name) => name == MarketReader.MappingsFile || Checksums.IsChecksum(name);

    private IEnumerable<TableKind> TablesOf(string name)
    {
        var byName = MarketReader.MayBeTable(name) ? TableSchema.ForFile(name) : null;
        var mapped = mappings.Where(mapping => mapping.AppliesTo(name)).Select(mapping => mapping.Table ?? byName);
        return mapped.DefaultIfEmpty(byName).OfType<TableKind>();
    }

    /// <summary>
    /// Whether a mapping is meant for an archive, or the archive is plainly a table that no other file gives.
    /// "actions.zip" is, and "actions-old.zip" is not. Rates do no harm where none are needed.
    /// </summary>
    private bool IsAskedFor(string archive)
    {
        var applying = mappings.Where(mapping => mapping.AppliesTo(archive));
        if (applying.Any(mapping => mapping.Table is not null || Archive.IsNamedSo(mapping.Files)))
        {
            return true;
        }

        if (TableSchema.ForFile(archive) is not { } table || supplied.Contains(table))
        {
            return false;
        }

        var top = Path.GetFileNameWithoutExtension(archive.Split('/')[0]);
        return table == TableKind.Fx || top.Equals(table.Name(), StringComparison.OrdinalIgnoreCase);
    }
}
