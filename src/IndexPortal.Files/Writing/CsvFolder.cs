using System.Collections.Concurrent;
using IndexPortal.Engine;

namespace IndexPortal.Files.Writing;

/// <param name="Rows">Null for a file that this result does not have: one left by an earlier run is removed.</param>
internal sealed record CsvFile(string Name, string Header, IEnumerable<CsvCell[]>? Rows);

internal static class CsvFolder
{
    private const int BufferCharacters = 32 << 10;

    /// <summary>Writes the files side by side, under temporary names first, so that a failure leaves the folder as it was.</summary>
    public static void Write(string folder, params IReadOnlyList<CsvFile> files)
    {
        var drafts = new ConcurrentQueue<string>();
        try
        {
            Directory.CreateDirectory(folder);
            if (files.FirstOrDefault(file => Directory.Exists(Final(file))) is { } blocked)
            {
                throw new IOException($"{Final(blocked)} is a folder.");
            }

            Task.WhenAll(files.Select(file => Task.Run(() => WriteDraft(file)))).GetAwaiter().GetResult();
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
            drafts.ToList().ForEach(File.Delete);
        }

        void WriteDraft(CsvFile file)
        {
            if (file.Rows is { } rows)
            {
                using var writer = new StreamWriter(Draft(file), append: false, encoding: null, BufferCharacters);
                drafts.Enqueue(Draft(file));
                CsvWriter.Write(writer, file.Header, rows);
            }
        }

        string Final(CsvFile file) => Path.Combine(folder, file.Name);

        string Draft(CsvFile file) => Path.Combine(folder, $".{file.Name}.{Environment.ProcessId}.tmp");
    }
}
