using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>The settings of an index that holds each constituent at its latest share count and free float.</summary>
/// <param name="generalSection">The section to cite if the setting names none.</param>
internal sealed class FollowedSharesRule(Setting setting, string generalSection)
{
    private const double UsualAnnounceFrom = 0.1;

    public string Section { get; } = setting.Find("section") is null ? generalSection : setting.Section();

    /// <summary>An update gets a notice of its own if it changes the free float shares by at least this part.</summary>
    public double AnnounceFrom { get; } =
        setting.Find("announce_from")?.Number(least: 0, most: 10) ?? UsualAnnounceFrom;

    /// <summary>How soon after a count the next one is due. Null if counts come only when they change.</summary>
    public Period? ExpectWithin { get; } = setting.Find("expect_within") is { } period ? Period.Read(period) : null;

    /// <summary>The rule in words.</summary>
    public string Description =>
        "A new share count or free float counts from the day after its date, carried through later splits; "
        + "capping factors stay, and the divisor keeps the level unchanged. "
        + $"A change of {AnnounceFrom.Percent()} or more in the free float shares is announced";

    /// <summary>The error for another setting that this one cannot work with.</summary>
    public RefusalException Conflict(string other, string why) =>
        setting.Error($"'follow_shares' cannot be combined with {other}: {why}. Leave one of them out.");
}
