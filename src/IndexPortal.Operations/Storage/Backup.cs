using System.IO.Compression;
using System.Security.Cryptography;
using IndexPortal.Engine;
using IndexPortal.Operations.Storage.Dialects;
using Microsoft.Data.Sqlite;

namespace IndexPortal.Operations.Storage;

/// <summary>
/// Backs up and restores a home that has its own SQLite database. A backup is one ZIP file with the database, the audit
/// log's anchor, the settings, and SHA256SUMS for those.
/// </summary>
public static class Backup
{
    /// <summary>
    /// Writes a backup to a new file. This is safe while the portal runs: the copy is of one moment, and the home is
    /// only read.
    /// </summary>
    public static void Write(Home home, string path)
    {
        Demand.That(
            File.Exists(home.Database),
            $"{home} has no database. Give the right --home. "
                + "A database on a server is backed up with that server's own tools."
        );
        Demand.That(!Path.Exists(path), $"{path} exists already, and a backup replaces nothing. Give another --out.");
        InScratch(path, copy =>
        {
            // The anchor comes first, so that it cannot be ahead of the copied log.
            CopyIfPresent(home.AuditAnchor, copy.AuditAnchor);
            CopyIfPresent(home.Settings, copy.Settings);
            RunSql(home, "VACUUM INTO $copy", copy.Database, target: path);
            RequireSound(copy, home.Database);

            var files = Contents(copy).Where(File.Exists).ToList();
            File.WriteAllLines(SumsOf(copy), files.Select(Sum));

            var draft = Path.Combine(copy.Folder, "backup.zip");
            Zip([.. files, SumsOf(copy)], draft);
            Home.MakePrivate(draft);
            File.Move(draft, path);
        });
    }

    /// <summary>Restores a backup into a home that is new or empty, whole or not at all.</summary>
    public static void Restore(string path, Home home)
    {
        Demand.That(File.Exists(path), $"There is no file {path}.");
        Demand.That(IsNewOrEmpty(home), $"{home} is not empty, and a restore replaces nothing. Give a new --home.");
        InScratch(Path.Combine(home.Folder, "restore"), copy =>
        {
            Unzip(path, copy);
            var files = Contents(copy).Where(File.Exists).ToList();
            if (!File.Exists(copy.Database) || !SumsAgree(copy, files))
            {
                throw NoBackup(path);
            }

            RequireSound(copy, $"The database in {path}");
            files.ForEach(Home.MakePrivate);
            foreach (var file in files)
            {
                File.Move(file, Path.Combine(home.Folder, Path.GetFileName(file)));
            }
        });
    }

    /// <summary>
    /// The files that a backup has of a home, in the order in which they are restored. The database is last, because
    /// a home with an anchor and no database refuses to start.
    /// </summary>
    private static string[] Contents(Home home) => [home.AuditAnchor, home.Settings, home.Database];

    private static string SumsOf(Home copy) => Path.Combine(copy.Folder, "SHA256SUMS");

    private static bool IsNewOrEmpty(Home home)
    {
        if (Directory.Exists(home.Folder))
        {
            return !Directory.EnumerateFileSystemEntries(home.Folder).Any();
        }

        return !File.Exists(home.Folder);
    }

    private static void CopyIfPresent(string file, string target)
    {
        if (File.Exists(file))
        {
            File.Copy(file, target);
        }
    }

    private static void Zip(IEnumerable<string> files, string path)
    {
        using var stream = File.Create(path);
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var file in files)
            {
                zip.CreateEntryFromFile(file, Path.GetFileName(file), CompressionLevel.Fastest);
            }
        }

        stream.Flush(flushToDisk: true);
    }

    /// <summary>Extracts the files that a backup should have, and no others.</summary>
    private static void Unzip(string path, Home copy)
    {
        try
        {
            using var zip = ZipFile.OpenRead(path);
            foreach (var file in Contents(copy).Append(SumsOf(copy)))
            {
                zip.GetEntry(Path.GetFileName(file))?.ExtractToFile(file);
            }
        }
        catch (InvalidDataException)
        {
            throw NoBackup(path);
        }
    }

    private static RefusalException NoBackup(string path) =>
        new($"{path} is not a backup of IndexPortal, or it is damaged. Nothing was restored. Try another one.");

    private static bool SumsAgree(Home copy, List<string> files) =>
        File.Exists(SumsOf(copy)) && File.ReadLines(SumsOf(copy)).SequenceEqual(files.Select(Sum));

    /// <summary>A file's line in SHA256SUMS.</summary>
    private static string Sum(string file)
    {
        using var stream = File.OpenRead(file);
        return $"{Convert.ToHexStringLower(SHA256.HashData(stream))}  {Path.GetFileName(file)}";
    }

    private static void RequireSound(Home copy, string name)
    {
        var verdict = RunSql(copy, "PRAGMA integrity_check(1)", copyPath: "", target: copy.Folder);
        Demand.That(verdict == "ok", $"{name} is damaged ({verdict?.ReplaceLineEndings(" ")}). Use an earlier backup.");
    }

    /// <summary>Runs one statement on a home's database, and gives its first value.</summary>
    /// <param name="copyPath">The value of the statement's parameter $copy.</param>
    /// <param name="target">Where the statement writes, to name if the disk is full.</param>
    private static string? RunSql(Home home, string sql, string copyPath, string target)
    {
        var address = new SqliteConnectionStringBuilder
        {
            DataSource = home.Database,
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
        };
        try
        {
            using var connection = new SqliteConnection(address.ToString());
            connection.Open();
            using var command = new SqliteCommand(sql, connection);
            command.Parameters.Add(new SqliteParameter("$copy", copyPath));
            return command.ExecuteScalar() as string;
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_FULL)
        {
            throw new StorageException($"The disk of {target} is full. Free some space, or choose another.", error);
        }
        catch (SqliteException error) when (Dialect.Of(new DatabaseSettings(), home).Explain(error) is { } message)
        {
            throw new StorageException(message, error);
        }
    }

    /// <summary>
    /// Does the work in a private scratch home, and then deletes that. It is beside the path, so that its files can be
    /// moved there in one step.
    /// </summary>
    private static void InScratch(string beside, Action<Home> work)
    {
        var scratch = $"{Path.GetFullPath(beside)}.{Guid.NewGuid():N}.part";
        try
        {
            Home.CreatePrivate(Path.GetDirectoryName(scratch) ?? scratch);
            Home.CreatePrivate(scratch);
            try
            {
                work(new Home(scratch));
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
