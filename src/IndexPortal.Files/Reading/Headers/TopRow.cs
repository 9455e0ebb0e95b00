namespace IndexPortal.Files.Reading.Headers;

/// <summary>One of a grid's first rows, among which its header is looked for.</summary>
internal sealed record TopRow(int Line, string[] Cells);
