namespace IndexPortal.Operations.Storage;

/// <summary>
/// The database or the disk cannot be used. Unlike a refusal, this says nothing about the data or the rules: the same
/// call can succeed later.
/// </summary>
public sealed class StorageException(string message, Exception? cause = null) : Exception(message, cause)
{
    // The systems' codes for ENOSPC, EDQUOT, ERROR_HANDLE_DISK_FULL and ERROR_DISK_FULL.
    private const int UnixNoSpace = 28;
    private const int UnixOverQuota = 122;
    private const int WindowsHandleDiskFull = unchecked((int)0x80070027);
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    /// <summary>Whether the connection broke in a commit, which may or may not have been made.</summary>
    internal bool IsUncertain { get; init; }

    internal static bool IsFullDisk(Exception error) =>
        error is IOException { HResult: UnixNoSpace or UnixOverQuota or WindowsHandleDiskFull or WindowsDiskFull };

    /// <summary>The message for a full disk.</summary>
    internal static string FullDisk(string of) =>
        $"The disk of {of} is full. This was not saved, and all that was saved before is intact. "
        + "Free some space and try again; the jobs go on by themselves.";
}

/// <summary>Someone else changed the same record first. Nothing of this change was stored.</summary>
public sealed class ConflictException()
    : Exception("Someone else changed this at the same moment, so nothing was saved. Look at it again.");
