using IndexPortal.Engine;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>
/// Holds back rows of prose until it is known what they are: subtitles if they come before the data, a footer if they
/// come after it, and a mistake if they stand within it.
/// </summary>
internal sealed class ProseRows(SheetLog log)
{
    /// <summary>A message cuts a row's text off after this many characters.</summary>
    private const int MostCharactersQuoted = 60;

    private readonly List<GradedRow> held = [];

    public bool AreWaiting => held.Count > 0;

    public void Hold(Rows rows, bool isAfterData)
    {
        if (held.Count >= Limits.TitleRows)
        {
            throw new BadFileException(
                $"more than {Limits.TitleRows} rows on end are not data. Remove them.",
                rows.Line
            );
        }

        held.Add(SheetLog.Graded(rows, Grade.Skipped, isAfterData ? "a footer" : "a subtitle"));
    }

    /// <summary>Skips the rows that are held, with a notice.</summary>
    /// <param name="noun">What the notice calls one of them.</param>
    public void SkipAs(string noun)
    {
        if (AreWaiting)
        {
            held.ForEach(log.Skip);
            log.Notice(held[0].Line, $"skipped {Words.Count(held.Count, noun)}, from {Quote(held[0])}.");
            held.Clear();
        }
    }

    /// <summary>Refuses the rows that are held, since they have data both before and after them.</summary>
    public void Refuse()
    {
        foreach (var row in held)
        {
            log.Refuse(
                row,
                $"{Quote(row)} stands between rows of data. Remove it, or start it with # to mark it as a comment."
            );
        }

        held.Clear();
    }

    private static string Quote(GradedRow row)
    {
        var text = row.Cells.FirstOrDefault(cell => cell.Length > 0, "");
        return text.Length > MostCharactersQuoted ? $"'{text[..MostCharactersQuoted]}…'" : $"'{text}'";
    }
}
