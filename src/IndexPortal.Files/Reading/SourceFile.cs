namespace IndexPortal.Files.Reading;

/// <summary>One file of a delivery.</summary>
/// <param name="Name">
/// Its path within the delivery, with forward slashes. It says which table the file holds, and messages cite it.
/// </param>
/// <param name="Path">Where its bytes are.</param>
public sealed record SourceFile(string Name, string Path);
