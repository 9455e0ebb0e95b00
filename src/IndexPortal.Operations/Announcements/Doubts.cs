using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Announcements;

/// <summary>The serious findings that nobody has decided on. An event that one may be about is not announced.</summary>
internal sealed class Doubts(PortalDb db)
{
    /// <summary>
    /// How many days a finding may be dated from its event. It can be dated on a repeat of the event, or on the row
    /// that caused it.
    /// </summary>
    private const int DaysAround = 7;

    private readonly ILookup<string, DateOnly?> dates = FindingLedger
        .SeriousInData(db)
        .ToLookup(finding => finding.Subject, finding => finding.Date);

    public bool Cover(CorporateAction action) => Cover(action.Security.Id, action.Date);

    public bool Cover(EventChange change) => Cover(change.Security.Id, change.Day) || change.Actions.Any(Cover);

    public bool Cover(EventNotice notice) =>
        Cover(notice.SecurityId, notice.Day) || notice.Events.Any(noticed => Cover(notice.SecurityId, noticed.Date));

    /// <summary>
    /// Whether a finding is about that security around that day. One without a date is about every day.
    /// </summary>
    private bool Cover(string id, DateOnly day) =>
        dates[id].Any(date => date is not { } found || Math.Abs(found.DayNumber - day.DayNumber) <= DaysAround);
}
