using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.CorporateActions;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>What is done about a level that turns out to be wrong.</summary>
public sealed class CorrectionPolicy
{
    private readonly string? section;
    private readonly Period restateWithin;
    private readonly Period? alwaysFixWithin;

    internal CorrectionPolicy(Setting? setting)
    {
        section = setting?.Section();
        restateWithin = setting is null ? new Period(5, InMonths: false) : Period.Read(setting["restate_within"]);
        alwaysFixWithin = setting?.Find("always_fix_within") is { } period ? Period.Read(period) : null;
    }

    /// <param name="carriesForward">The error is in the divisor or the positions, and not only in past levels.</param>
    public (bool Restates, bool MustBeFixed) For(DateOnly firstWrong, DateOnly foundOn, bool carriesForward, TradingCalendar calendar) =>
        (foundOn <= restateWithin.After(firstWrong, calendar), carriesForward && foundOn <= alwaysFixWithin?.After(firstWrong, calendar));

    public override string ToString() =>
        $"{(section is null ? "An" : $"{section}: an")} error found within {restateWithin} is restated, an older one adjusted going forward."
        + (alwaysFixWithin is null ? "" : $" One that would carry forward is always fixed if it is found within {alwaysFixWithin}.");
}
