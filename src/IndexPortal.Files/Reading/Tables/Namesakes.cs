using IndexPortal.Engine;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>
/// Passes over a file that only starts like a table, such as interest-cover.xlsx. This is for the tables that the first
/// release did not have: a folder with such a file worked then, and must go on working.
/// </summary>
internal static class Namesakes
{
    private static readonly TableKind[] LaterTables = [TableKind.Interest, TableKind.Covariances];

    /// <summary>A report that says why the file is not read, or null if its own reports stand.</summary>
    /// <param name="reports">What came of reading the file under the mapping.</param>
    public static FileReport? PassOver(SourceFile file, Mapping mapping, List<FileReport> reports)
    {
        if (mapping.Table is not { } table || !LaterTables.Contains(table) || TableSchema.ForFile(file.Name) != table)
        {
            return null;
        }

        // A mapping that was written for this file says that it is meant as the table.
        var isMeant = !mapping.IsImplied && mapping.Files.Contains(table.Name(), StringComparison.OrdinalIgnoreCase);
        if (isMeant || reports is not [{ RowsRead: 0, Problems: [var problem, ..] } report] || HasHeader(report, table))
        {
            return null;
        }

        var notice = $"{file.Name}: not read, since it is no {table.Name()} table. If it is meant as one: {problem}";
        return new FileReport(file.Name, table: null) { Headers = report.Headers, Notices = { notice } };
    }

    private static bool HasHeader(FileReport report, TableKind table) =>
        TableSchema.Of(table).RequiredNames.All(name => report.Columns.Any(column => column.Name == name));
}
