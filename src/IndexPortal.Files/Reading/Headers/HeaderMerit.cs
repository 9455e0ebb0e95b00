namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// How well a row does as a table's header. It chooses between delimiters, and between rows when none is a whole
/// header. Soundness counts first, then the number of our columns found, then the number of cells.
/// </summary>
internal readonly record struct HeaderMerit(bool IsSound, int ColumnsFound, int Cells) : IComparable<HeaderMerit>
{
    /// <summary>Whether the row is no header and has none of the table's columns.</summary>
    public bool IsNil => !IsSound && ColumnsFound == 0;

    public static HeaderMerit Of(Layout layout) =>
        new(layout.Fault is null, layout.Columns.Values.Count(column => column.IsInFile), layout.Headers.Length);

    public int CompareTo(HeaderMerit other)
    {
        if (IsSound != other.IsSound)
        {
            return IsSound.CompareTo(other.IsSound);
        }

        return ColumnsFound != other.ColumnsFound
            ? ColumnsFound.CompareTo(other.ColumnsFound)
            : Cells.CompareTo(other.Cells);
    }
}
