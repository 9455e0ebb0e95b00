namespace IndexPortal.Web.Ops.Data;

/// <summary>Matches the tables that were read to the files that they came from.</summary>
internal static class TableNames
{
    /// <summary>
    /// Whether a table is from that file. A table has the name of its file or, as a sheet of a workbook, a name like
    /// "book.xlsx [Prices]".
    /// </summary>
    public static bool IsFrom(string tableName, string fileName) =>
        tableName == fileName || tableName.StartsWith(fileName + " [", StringComparison.Ordinal);
}
