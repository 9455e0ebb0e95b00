using System.Collections.Concurrent;
using IndexPortal.Engine;

namespace IndexPortal.Files.Writing;

/// <summary>One file to write.</summary>
/// <param name="Rows">Null for a file that this result does not have. An older one of its name is removed.</param>
internal sealed record CsvFile(string Name, string Header, IEnumerable<CsvCell[]>? Rows);

/// <summary>Writes several CSV files into one folder.</summary>
internal static class CsvFolder
{
    private const int BufferCharacters = 32 * Sizes.Kilobyte;

    /// <summary>
    /// Writes the files at the same time. They get temporary names first, so that a failure leaves the folder as it
    /// was.
    /// </summary>
    public static void Write(string folder, params IReadOnlyList<CsvFile> files)
    {
        var drafts = new ConcurrentQueue<string>();
        try
        {
            Directory.CreateDirectory(folder);
            if (files.Select(file => FinalPath(folder, file)).FirstOrDefault(Directory.Exists) is { } blocked)
            {
                throw new IOException($"{blocked} is a folder.");
            }

            var writing = files.Select(file => Task.Run(() => WriteDraft(folder, file, drafts)));
            Task.WhenAll(writing).GetAwaiter().GetResult();
            foreach (var file in files)
            {
                PutInPlace(folder, file);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"The files cannot be written to {folder}: {error.Message}");
        }
        finally
        {
            foreach (var draft in drafts)
            {
                File.Delete(draft);
            }
        }
    }

    /// <param name="drafts">Gets the draft's path as soon as it exists, so that it can be cleared away.</param>
    private static void WriteDraft(string folder, CsvFile file, ConcurrentQueue<string> drafts)
    {
        if (file.Rows is { } rows)
        {
            var path = DraftPath(folder, file);
            using var writer = new StreamWriter(path, append: false, encoding: null, BufferCharacters);
            drafts.Enqueue(path);
            CsvWriter.Write(writer, file.Header, rows);
        }
    }

    private static void PutInPlace(string folder, CsvFile file)
    {
        if (file.Rows is null)
        {
            File.Delete(FinalPath(folder, file));
        }
        else
        {
            File.Move(DraftPath(folder, file), FinalPath(folder, file), overwrite: true);
        }
    }

    private static string FinalPath(string folder, CsvFile file) => Path.Combine(folder, file.Name);

    private static string DraftPath(string folder, CsvFile file) =>
        Path.Combine(folder, $".{file.Name}.{Environment.ProcessId}.tmp");
}
