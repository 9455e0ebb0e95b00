namespace IndexPortal.Operations.Storage;

/// <summary>The database or the disk is not to be had. Unlike a refusal, it says nothing about the data or the rules: the same call can succeed later.</summary>
public sealed class StorageException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The connection broke in a commit, which may or may not have been made.</summary>
    internal bool IsUncertain { get; init; }

    /// <summary>ENOSPC and EDQUOT, or ERROR_HANDLE_DISK_FULL and ERROR_DISK_FULL.</summary>
    internal static bool IsFullDisk(Exception error) =>
        error is IOException { HResult: 28 or 122 or unchecked((int)0x80070027) or unchecked((int)0x80070070) };

    internal static string FullDisk(string of) =>
        $"The disk of {of} is full. This was not saved, and all that was saved before is intact. Free some space and try again; the jobs go on by themselves.";
}

/// <summary>Someone else changed the same record first. Nothing of this change was stored.</summary>
public sealed class ConflictException()
    : Exception("Someone else changed this at the same moment, so nothing was saved. Look at it again.");
