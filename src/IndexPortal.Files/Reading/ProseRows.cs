using IndexPortal.Engine;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>
/// Holds back rows of prose until it is known what they are: subtitles if they come before the data, a footer if they
/// come after it, and notes or a mistake if they stand within it.
/// </summary>
internal sealed class ProseRows(SheetLog log, Notes notes)
{
    /// <summary>A message cuts a row's text off after this many characters.</summary>
    private const int MostCharactersQuoted = 60;

    private const int MostNotesQuoted = 5;

    private readonly List<GradedRow> held = [];

    /// <summary>The first few notes that were skipped between rows of data.</summary>
    private readonly List<GradedRow> firstNotes = [];

    private int noteCount;

    /// <summary>Whether the header has been repeated under the rows that are held.</summary>
    private bool isAboveHeader;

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

        isAboveHeader &= AreWaiting;
        held.Add(SheetLog.Graded(rows, Grade.Skipped, isAfterData ? "a footer" : "a subtitle"));
    }

    /// <summary>Skips the subtitles or footer that are held, with a notice, unless they contradict the data.</summary>
    public void SettleAroundData(bool isAboveData)
    {
        foreach (var row in held.ToList())
        {
            if (notes.ObjectionAsCaption(row.Cells, isAboveData) is { } objection)
            {
                log.Refuse(row, objection);
                held.Remove(row);
            }
        }

        if (AreWaiting)
        {
            var noun = isAboveData ? "subtitle row" : "footer row";
            held.ForEach(log.Skip);
            log.Notice(held[0].Line, $"skipped {Words.Count(held.Count, noun)}, from {Quote(held[0])}.");
            held.Clear();
        }
    }

    public void MeetHeader() => isAboveHeader = true;

    /// <summary>Skips or refuses each row that is held, now that it has data both before and after it.</summary>
    public void SettleWithinData()
    {
        foreach (var row in held)
        {
            if (notes.Objection(row.Cells, isAboveHeader) is { } objection)
            {
                log.Refuse(
                    row,
                    $"{Quote(row)} stands between rows of data and {objection}. "
                        + "If it is only a note, remove it or start it with '# ' to mark it as a comment."
                );
            }
            else
            {
                SkipNote(row);
            }
        }

        held.Clear();
    }

    public void SkipNote(GradedRow row)
    {
        log.Skip(row with { Remark = "a note" });
        noteCount++;
        if (firstNotes.Count < MostNotesQuoted)
        {
            firstNotes.Add(row);
        }
    }

    /// <summary>Gives one notice for all the notes that were skipped between rows of data.</summary>
    public void NameNotes()
    {
        if (noteCount > 0)
        {
            var quoted = string.Join(", ", firstNotes.Select(row => $"{Quote(row)} (line {row.Line})"));
            var more = noteCount > firstNotes.Count ? " and others" : "";
            log.Notice(firstNotes[0].Line, $"skipped {Words.Count(noteCount, "note")} between rows: {quoted}{more}.");
        }
    }

    private static string Quote(GradedRow row)
    {
        var text = string.Join(", ", row.Cells.Where(cell => cell.Length > 0));
        return text.Length > MostCharactersQuoted ? $"'{text[..MostCharactersQuoted]}…'" : $"'{text}'";
    }
}
