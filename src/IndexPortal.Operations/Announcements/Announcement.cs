namespace IndexPortal.Operations.Announcements;

/// <summary>The subjects by which announcements are sorted.</summary>
public enum AnnouncementKind
{
    Review,
    Schedule,
    CorporateAction,
    Exception,
    Correction,
    Publication,
    RuleChange,
}

/// <summary>A public notice. Once made it never changes: an amendment is another notice.</summary>
public sealed class Announcement
{
    public int Number { get; init; }

    /// <summary>Names what it is about, so that a job that runs twice announces only once.</summary>
    public required string Key { get; init; }

    public required string IndexId { get; init; }

    public AnnouncementKind Kind { get; init; }

    /// <summary>The day on which it was made or, if it is back-tested, would have been made.</summary>
    public DateOnly Date { get; init; }

    public DateTime PublishedAt { get; init; }

    public bool IsBackTested { get; init; }

    public required string Title { get; init; }

    /// <summary>Its plain text, with one paragraph on each line.</summary>
    public required string Body { get; init; }

    public int? ReviewId { get; init; }

    public int? ProposalId { get; init; }
}
