using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>What is done about a level that turns out to be wrong.</summary>
public sealed class CorrectionPolicy
{
    private static readonly Period UsualRestatement = new(5, InMonths: false);

    private readonly string? section;
    private readonly Period restateWithin;
    private readonly Period? alwaysFixWithin;

    internal CorrectionPolicy(Setting? setting)
    {
        section = setting?.Section();
        var stated = setting?.Find("restate_within");
        RestatesByDefault = stated is null;
        restateWithin = stated is null ? UsualRestatement : Period.Read(stated);
        alwaysFixWithin = setting?.Find("always_fix_within") is { } period ? Period.Read(period) : null;
    }

    /// <summary>True if the rule book sets no period for restating, so that the product's default applies.</summary>
    public bool RestatesByDefault { get; }

    /// <summary>
    /// Says whether an error's levels are restated, and whether the rule book requires it to be fixed.
    /// </summary>
    /// <param name="carriesForward">The error is in the divisor or the positions, and not only in past levels.</param>
    public (bool Restates, bool MustBeFixed) For(
        DateOnly firstWrong,
        DateOnly foundOn,
        bool carriesForward,
        TradingCalendar calendar
    )
    {
        var restates = foundOn <= restateWithin.After(firstWrong, calendar);
        var mustBeFixed =
            carriesForward && alwaysFixWithin is not null && foundOn <= alwaysFixWithin.After(firstWrong, calendar);
        return (restates, mustBeFixed);
    }

    /// <summary>The policy in words, with its source.</summary>
    /// <param name="text">The policy that says what the owner's text leaves open. It may be this one.</param>
    public string Describe(CorrectionPolicy text)
    {
        var isOurs = RestatesByDefault || (text.RestatesByDefault && restateWithin == text.restateWithin);
        var source = isOurs ? "Our default, not taken from the rule book" : section;
        var restating =
            $"{source}: an error found within {restateWithin} is restated, an older one adjusted going forward.";
        return alwaysFixWithin is null
            ? restating
            : $"{restating} {section}: one that would carry forward is always fixed "
                + $"if it is found within {alwaysFixWithin}.";
    }

    public override string ToString() => Describe(this);
}
