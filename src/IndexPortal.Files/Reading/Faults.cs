using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading;

/// <summary>Says that nothing more can be read from a file.</summary>
/// <param name="cause">The cause and the remedy. It starts in lower case, since the file's name is put first.</param>
/// <param name="line">The line of the fault, or 0 if it is the whole file's.</param>
internal sealed class BadFileException(string cause, int line = 0, string? column = null) : Exception(cause)
{
    public int Line => line;

    public string? Column => column;
}

/// <summary>Says that a row cannot be used. Reading goes on, since the next may be fine.</summary>
internal sealed class BadRowException(string cause, string? column = null) : Exception(cause)
{
    public string? Column => column;

    /// <summary>A fault in a cell. It names the file's header, or our column where the value is a fixed one.</summary>
    public static BadRowException In(Column? column, string cause) =>
        new(cause, column is { IsInFile: true } ? column.Source : column?.Name);
}
