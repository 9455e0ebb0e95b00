using IndexPortal.Engine;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>
/// Tells a table from a file that only starts like one, such as interest-cover.xlsx. This is for the tables that the
/// first release did not have: a folder with such a file worked then, and must go on working.
/// </summary>
internal static class Namesakes
{
    private static readonly TableKind[] LaterTables = [TableKind.Interest, TableKind.Covariances, TableKind.Levels];

    /// <summary>The table that a file's name gives it, or null if it gives none or the file is a namesake.</summary>
    /// <param name="mappings">The mappings that apply to the file. One of them may say where its columns are.</param>
    public static TableKind? TableByName(SourceFile file, IEnumerable<Mapping> mappings)
    {
        var named = TableSchema.ForFile(file.Name);
        if (named is not { } table || !LaterTables.Contains(table))
        {
            return named;
        }

        var toTry = mappings.Where(mapping => mapping.Table is null).DefaultIfEmpty(new Mapping());
        return toTry.Any(mapping => HasHeader(file, table, mapping)) ? table : null;
    }

    /// <summary>Why a namesake was not read, with the remedy. It is null for a file of any other name.</summary>
    public static string? WhyNotRead(string name)
    {
        if (
            TableSchema.ForFile(name) is not { } table
            || !LaterTables.Contains(table)
            || !MarketReader.MayBeTable(name)
        )
        {
            return null;
        }

        var columns = string.Join(", ", TableSchema.Of(table).RequiredNames);
        return $"It is named like the {table.Name()} table, but no header with {columns} was found. "
            + $"If it is that table, correct the file, or give 'table: {table.Name()}' and its columns in a mapping.";
    }

    /// <summary>Looks for the header and reads no row. One that has all the columns counts even with a fault.</summary>
    private static bool HasHeader(SourceFile file, TableKind table, Mapping mapping)
    {
        var reader = new FileReader(file, table, mapping);
        var (sound, reports) = reader.Read<List<Layout>>((_, layout, into) => into.Add(layout));
        var found = reports.SelectMany(report => report.Columns).Select(column => column.Name);
        return sound.Count > 0 || !TableSchema.Of(table).RequiredNames.Except(found).Any();
    }
}
