namespace IndexPortal.Files.Reading;

/// <summary>Nothing more can be read from this file.</summary>
internal sealed class BadFileException(string cause, int line = 0, string? column = null) : Exception(cause)
{
    public int Line => line;

    public string? Column => column;
}

/// <summary>This row cannot be used; the next may be fine.</summary>
internal sealed class BadRowException(string cause, string? column = null) : Exception(cause)
{
    public string? Column => column;
}
