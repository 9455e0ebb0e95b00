using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Studio;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Parts;

/// <summary>The caveats and other sentences that pages, documents and downloads share.</summary>
internal static class Wording
{
    public const string Simulated =
        "Simulated data. The companies, prices and research are invented. "
        + "These are not the levels of the real indices.";

    public const string Ownership =
        "The indices, their names and their marks belong to their owners. Nothing here is investment advice.";

    public const string LabelNotice =
        "This reports tests against Delegated Regulation (EU) 2020/1818, on the data that we hold. "
        + "It is not legal advice, and grants no label.";

    /// <summary>The warnings in brackets that start a title in a feed or document. Empty if neither applies.</summary>
    public static string Mark(bool simulated, bool backTested) =>
        (simulated ? "[Simulated] " : "") + (backTested ? "[Back-tested] " : "");

    public static string BackTest(DateOnly through) =>
        $"Levels up to {Day(through)} are back-tested: they were calculated after the fact.";

    /// <summary>
    /// The date and time of a live level. After hours it adds that this is not the close, for which it could be taken.
    /// </summary>
    public static string When(LiveLevel level)
    {
        var date = DateOnly.FromDateTime(Clock.InParis(level.Time));
        var caveat = level.Status == LiveStatus.Closed ? ", not the official close" : "";
        return $"{Day(date)}, {Time(level.Time)}{caveat}";
    }

    /// <summary>A series' code, marked if it is ours and not the owner's.</summary>
    public static string Code(PublishedSeries series) =>
        Provenance.IsOwnCode(series.Index, series.Series) ? $"{series.Series.Code} (our code)" : series.Series.Code;

    /// <summary>A sentence that lists the codes that are ours and not the owner's. Null if there are none.</summary>
    public static string? OwnCodes(RuleBook rules)
    {
        var codes = rules
            .Series.Where(series => Provenance.IsOwnCode(rules, series))
            .Select(series => series.Code)
            .ToList();
        return codes.Count == 0 ? null : $"Our own codes, since the rule book gives none: {string.Join(", ", codes)}.";
    }

    /// <summary>A sentence that says when the index ended. Null if it is still running.</summary>
    public static string? Ceased(PublishedSeries series) =>
        series.CeasedOn is { } day ? $"This index has ceased: it has no level from {Day(day)} on." : null;

    /// <summary>A title, followed by the section of the owner's text that it comes from, if there is one.</summary>
    public static string Cited(string title, string? section) =>
        string.IsNullOrEmpty(section) ? title : $"{title}, {section}";

    /// <summary>How far a proposal has come.</summary>
    public static string Standing(Consultation item)
    {
        if (item.TakesComments)
        {
            return $"Open for comments until {Moment(item.ClosesAt)}";
        }

        return item.Stage switch
        {
            ProposalStage.Consultation or ProposalStage.Submitted => "Closed, and not yet decided",
            ProposalStage.Approved => $"Approved: in force from {Day(item.Effective)}",
            ProposalStage.InForce => $"In force since {Day(item.Effective)}",
            _ => Label(item.Stage),
        };
    }

    /// <summary>All the caveats that a document or download about this series must carry.</summary>
    public static IEnumerable<string> Caveats(PublishedSeries series, bool simulated)
    {
        if (simulated)
        {
            yield return Simulated;
        }

        if (Ceased(series) is { } ceased)
        {
            yield return ceased;
        }

        yield return BackTest(series.BackTestedThrough);
        if (series.Index.Owner is { } owner)
        {
            yield return $"This index belongs to {owner.TrimEnd('.')}.";
        }

        yield return Ownership;
    }
}
