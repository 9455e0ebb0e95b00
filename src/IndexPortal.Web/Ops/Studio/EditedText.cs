namespace IndexPortal.Web.Ops.Studio;

/// <summary>A text that is being edited, beside the stored one that it was edited from.</summary>
internal sealed class EditedText
{
    private string saved = "";

    public string Text { get; set; } = "";

    /// <summary>The revision that the text was edited from. Saving is refused once there is a later one.</summary>
    public int Revision { get; private set; }

    public bool IsUnsaved => Text != saved;

    /// <summary>The text if it has changes that are not saved, or else null.</summary>
    public string? Unsaved => IsUnsaved ? Text : null;

    /// <summary>Takes up what is stored now, unless that would lose what was typed here.</summary>
    public void Follow(string stored, int revision)
    {
        if (revision <= Revision || ConflictsWith(stored, revision))
        {
            return;
        }

        Text = IsUnsaved ? Text : stored;
        SavedAs(stored, revision);
    }

    /// <summary>Whether someone else has stored another text while this one has unsaved changes.</summary>
    public bool ConflictsWith(string stored, int revision) =>
        revision > Revision && IsUnsaved && stored != saved && stored != Text;

    public void SavedAs(string stored, int revision)
    {
        saved = stored;
        Revision = revision;
    }

    /// <summary>Goes back to the saved text, unless more has been typed since the changes were put away.</summary>
    public void DropChanges(string putAway) => Text = Text == putAway ? saved : Text;
}
