using System.Security.Cryptography;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>Says which of an archive's unread files a delivery cannot do without.</summary>
/// <param name="loose">The delivery's files outside archives.</param>
/// <param name="mustBeRead">Whether a file of that name must be read; null if none must.</param>
internal sealed class UnreadEntries(IReadOnlyList<SourceFile> loose, Predicate<string>? mustBeRead)
{
    /// <summary>A report with the problem that a file was not read; null if nothing is lost by that.</summary>
    /// <param name="remedy">What to do if no other file has taken its place.</param>
    public FileReport? Refusal(SourceFile entry, string shownAs, string remedy)
    {
        if (mustBeRead?.Invoke(entry.Name) != true || !MayHoldData(entry.Name))
        {
            return null;
        }

        var namesake = loose.FirstOrDefault(file => file.Name == entry.Name);
        if (namesake is not null && HashOf(namesake) == HashOf(entry))
        {
            return null;
        }

        var problem = namesake is null
            ? $"{shownAs}: not read. {remedy}"
            : $"{shownAs}: it differs from the file {entry.Name} that came outside the archive. "
                + "Have the wrong one removed, or one renamed if both are right, and pull again.";
        return new FileReport(shownAs, table: null) { Problems = { problem } };
    }

    private static bool MayHoldData(string name) =>
        (MarketReader.MayBeTable(name) || Archive.IsNamedSo(name))
        && !Archive.IsPaper(name)
        && !MarketReader.IsTemporary(name);

    private static string HashOf(SourceFile file)
    {
        using var stream = File.OpenRead(file.Path);
        return Convert.ToHexString(SHA256.HashData(stream));
    }
}
