using System.IO.Compression;
using System.Security.Cryptography;
using IndexPortal.Engine;
using IndexPortal.Operations.Storage.Dialects;
using Microsoft.Data.Sqlite;

namespace IndexPortal.Operations.Storage;

/// <summary>An embedded home as one ZIP file: its database, the audit log's anchor, its settings, and SHA256SUMS for those.</summary>
public static class Backup
{
    private const string Sums = "SHA256SUMS";

    /// <summary>Safe while the portal runs: the copy is of one moment. The home is only read.</summary>
    public static void Write(Home home, string path)
    {
        Demand.That(
            File.Exists(home.Database),
            $"{home} has no database. Give the right --home. A database on a server is backed up with that server's own tools."
        );
        Demand.That(!Path.Exists(path), $"{path} exists already, and a backup replaces nothing. Give another --out.");
        InScratch(path, scratch =>
        {
            // The anchor comes first, so that it cannot be ahead of the copied log.
            var copy = new Home(scratch);
            foreach (var file in new[] { home.AuditAnchor, home.Settings }.Where(File.Exists))
            {
                File.Copy(file, Path.Combine(scratch, Path.GetFileName(file)));
            }

            Ask(home, "VACUUM INTO $copy", copy.Database, path);
            RequireSound(copy, home.Database);
            var (files, draft) = (Files(copy).Where(File.Exists).ToList(), Path.Combine(scratch, "backup.zip"));
            File.WriteAllLines(Path.Combine(scratch, Sums), files.Select(Sum));
            using (var stream = File.Create(draft))
            {
                using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
                {
                    files
                        .Append(Path.Combine(scratch, Sums))
                        .ToList()
                        .ForEach(file =>
                            zip.CreateEntryFromFile(file, Path.GetFileName(file), CompressionLevel.Fastest)
                        );
                }

                stream.Flush(flushToDisk: true);
            }

            Home.MakePrivate(draft);
            File.Move(draft, path);
        });
    }

    /// <summary>Into a home that is new or empty, whole or not at all.</summary>
    public static void Restore(string path, Home home)
    {
        Demand.That(File.Exists(path), $"There is no file {path}.");
        Demand.That(
            !File.Exists(home.Folder)
                && !(Directory.Exists(home.Folder) && Directory.EnumerateFileSystemEntries(home.Folder).Any()),
            $"{home} is not empty, and a restore replaces nothing. Give a new --home."
        );
        InScratch(Path.Combine(home.Folder, "restore"), scratch =>
        {
            var copy = new Home(scratch);
            try
            {
                using var zip = ZipFile.OpenRead(path);
                Files(copy)
                    .Append(Path.Combine(scratch, Sums))
                    .ToList()
                    .ForEach(file => zip.GetEntry(Path.GetFileName(file))?.ExtractToFile(file));
            }
            catch (InvalidDataException)
            {
                throw NoBackup(path);
            }

            var files = Files(copy).Where(File.Exists).ToList();
            _ =
                File.Exists(copy.Database)
                && File.Exists(Path.Combine(scratch, Sums))
                && File.ReadLines(Path.Combine(scratch, Sums)).SequenceEqual(files.Select(Sum))
                    ? 0
                    : throw NoBackup(path);
            RequireSound(copy, $"The database in {path}");
            files.ForEach(Home.MakePrivate);
            files.ForEach(file => File.Move(file, Path.Combine(home.Folder, Path.GetFileName(file))));
        });
    }

    /// <summary>The database is last: a home with an anchor and no database refuses to start.</summary>
    private static string[] Files(Home home) => [home.AuditAnchor, home.Settings, home.Database];

    private static RefusalException NoBackup(string path) =>
        new($"{path} is not a backup of IndexPortal, or it is damaged. Nothing was restored. Try another one.");

    private static string Sum(string file)
    {
        using var stream = File.OpenRead(file);
        return $"{Convert.ToHexStringLower(SHA256.HashData(stream))}  {Path.GetFileName(file)}";
    }

    private static void RequireSound(Home copy, string name)
    {
        var verdict = Ask(copy, "PRAGMA integrity_check(1)", "", copy.Folder);
        Demand.That(verdict == "ok", $"{name} is damaged ({verdict?.ReplaceLineEndings(" ")}). Use an earlier backup.");
    }

    /// <param name="target">Where it writes, to name if the disk is full.</param>
    private static string? Ask(Home home, string sql, string copy, string target)
    {
        try
        {
            using var connection = new SqliteConnection(
                new SqliteConnectionStringBuilder
                {
                    DataSource = home.Database,
                    Mode = SqliteOpenMode.ReadWrite,
                    Pooling = false,
                }.ToString()
            );
            connection.Open();
            using var command = new SqliteCommand(sql, connection)
            {
                Parameters = { new SqliteParameter("$copy", copy) },
            };
            return command.ExecuteScalar() as string;
        }
        catch (SqliteException error) when (Dialect.Of(new DatabaseSettings(), home).Explain(error) is { } message)
        {
            throw new StorageException(
                error.SqliteErrorCode == SQLitePCL.raw.SQLITE_FULL
                    ? $"The disk of {target} is full. Free some space, or choose another."
                    : message,
                error
            );
        }
    }

    /// <summary>A private folder beside the path, so that its files can be moved there in one step.</summary>
    private static void InScratch(string beside, Action<string> work)
    {
        var scratch = $"{Path.GetFullPath(beside)}.{Guid.NewGuid():N}.part";
        try
        {
            Home.CreatePrivate(Path.GetDirectoryName(scratch) ?? scratch);
            Home.CreatePrivate(scratch);
            try
            {
                work(scratch);
            }
            finally
            {
                Directory.Delete(scratch, recursive: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StorageException($"Nothing was written: {error.Message}", error);
        }
    }
}
