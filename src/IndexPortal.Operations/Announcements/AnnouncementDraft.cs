namespace IndexPortal.Operations.Announcements;

/// <summary>An announcement as a feature words it, before it has a number and a time.</summary>
/// <param name="Key">Names what it is about, so that a job that runs twice announces only once.</param>
internal sealed record AnnouncementDraft(
    string IndexId,
    AnnouncementKind Kind,
    string Key,
    string Title,
    IReadOnlyList<string> Paragraphs
)
{
    public int? ReviewId { get; init; }

    public int? ProposalId { get; init; }

    /// <summary>For back-filled history, the day on which it would have been made.</summary>
    public DateOnly? BackTestedOn { get; init; }
}
