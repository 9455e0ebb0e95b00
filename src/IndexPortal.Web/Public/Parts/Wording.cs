using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Studio;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Parts;

/// <summary>The caveats that pages, documents and downloads share.</summary>
internal static class Wording
{
    public const string Simulated =
        "Simulated data. The companies, prices and research are invented. These are not the levels of the real indices.";
    public const string Ownership =
        "The indices, their names and their marks belong to their owners. Nothing here is investment advice.";
    public const string LabelNotice =
        "This reports tests against Delegated Regulation (EU) 2020/1818, on the data that we hold. It is not legal advice, and grants no label.";

    /// <summary>For the start of a title in a feed.</summary>
    public static string Mark(bool simulated, bool backTested) =>
        (simulated ? "[Simulated] " : "") + (backTested ? "[Back-tested] " : "");

    public static string BackTest(DateOnly through) =>
        $"Levels up to {Day(through)} are back-tested: they were calculated after the fact.";

    /// <summary>For a level of the day. After hours it could be taken for the close.</summary>
    public static string When(LiveLevel level) =>
        $"{Day(DateOnly.FromDateTime(Clock.InParis(level.Time)))}, {Time(level.Time)}{(level.Status == LiveStatus.Closed ? ", not the official close" : "")}";

    /// <summary>A code, marked if it is not the owner's.</summary>
    public static string Code(PublishedSeries series) =>
        Provenance.IsOwnCode(series.Index, series.Series) ? $"{series.Series.Code} (our code)" : series.Series.Code;

    /// <summary>Null if all of the index's codes are as the file's author was given them.</summary>
    public static string? OwnCodes(RuleBook rules)
    {
        var codes = rules
            .Series.Where(series => Provenance.IsOwnCode(rules, series))
            .Select(series => series.Code)
            .ToList();
        return codes.Count == 0 ? null : $"Our own codes, since the rule book gives none: {string.Join(", ", codes)}.";
    }

    public static string? Ceased(PublishedSeries series) =>
        series.CeasedOn is { } day ? $"This index has ceased: it has no level from {Day(day)} on." : null;

    public static string Standing(Consultation item) =>
        item.Stage switch
        {
            _ when item.TakesComments => $"Open for comments until {Moment(item.ClosesAt)}",
            ProposalStage.Consultation or ProposalStage.Submitted => "Closed, and not yet decided",
            ProposalStage.Approved => $"Approved: in force from {Day(item.Effective)}",
            ProposalStage.InForce => $"In force since {Day(item.Effective)}",
            _ => Label(item.Stage),
        };

    public static IEnumerable<string> Caveats(PublishedSeries series, bool simulated) =>
        new[]
        {
            simulated ? Simulated : null,
            Ceased(series),
            BackTest(series.BackTestedThrough),
            series.Index.Owner is { } owner ? $"This index belongs to {owner.TrimEnd('.')}." : null,
            Ownership,
        }.OfType<string>();
}
