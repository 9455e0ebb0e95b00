using IndexPortal.Engine;

namespace IndexPortal.Files.Writing;

/// <param name="Rows">Null for a file that this result does not have: one left by an earlier run is removed.</param>
internal sealed record CsvFile(string Name, string Header, IEnumerable<CsvCell[]>? Rows);

internal static class CsvFolder
{
    /// <summary>Writes every file under a temporary name first, so that a failure leaves the folder as it was.</summary>
    public static void Write(string folder, params IReadOnlyList<CsvFile> files)
    {
        var drafts = new List<string>();
        try
        {
            Directory.CreateDirectory(folder);
            foreach (var file in files)
            {
                if (Directory.Exists(Final(file)))
                {
                    throw new IOException($"{Final(file)} is a folder.");
                }

                if (file.Rows is { } rows)
                {
                    using var writer = new StreamWriter(Draft(file));
                    drafts.Add(Draft(file));
                    CsvWriter.Write(writer, file.Header, rows);
                }
            }

            foreach (var file in files)
            {
                if (file.Rows is null)
                {
                    File.Delete(Final(file));
                }
                else
                {
                    File.Move(Draft(file), Final(file), overwrite: true);
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"The files cannot be written to {folder}: {error.Message}");
        }
        finally
        {
            drafts.ForEach(File.Delete);
        }

        string Final(CsvFile file) => Path.Combine(folder, file.Name);

        string Draft(CsvFile file) => Path.Combine(folder, $".{file.Name}.{Environment.ProcessId}.tmp");
    }
}
