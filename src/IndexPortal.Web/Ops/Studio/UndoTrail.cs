namespace IndexPortal.Web.Ops.Studio;

/// <summary>The texts that an editor has shown, to go back and forth among.</summary>
internal sealed class UndoTrail
{
    public const int MostTexts = 100;

    private readonly List<string> texts;
    private int place;

    /// <param name="earlier">The texts that came before the editor was opened, the oldest first.</param>
    public UndoTrail(IEnumerable<string> earlier, string current)
    {
        texts = [.. earlier, current];
        place = texts.Count - 1;
    }

    public string Current => texts[place];

    public bool CanUndo => place > 0;

    public bool CanRedo => place < texts.Count - 1;

    /// <summary>Goes on to a new text. What was undone can then no longer be redone.</summary>
    /// <param name="continuesLast">Whether it is one step with the last edit, as in a run of keystrokes.</param>
    public void Record(string text, bool continuesLast = false)
    {
        if (text == Current)
        {
            return;
        }

        var kept = continuesLast && CanUndo ? place : place + 1;
        texts.RemoveRange(kept, texts.Count - kept);
        texts.Add(text);
        if (texts.Count > MostTexts)
        {
            texts.RemoveAt(0);
        }

        place = texts.Count - 1;
    }

    public void Undo() => place = Math.Max(place - 1, 0);

    public void Redo() => place = Math.Min(place + 1, texts.Count - 1);
}
