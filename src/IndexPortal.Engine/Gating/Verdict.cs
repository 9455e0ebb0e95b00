namespace IndexPortal.Engine.Gating;

/// <summary>What the gate lets happen to a close.</summary>
public enum GateOutcome
{
    /// <summary>The close can be published.</summary>
    Clean,

    /// <summary>Data is missing. The close is calculated again when it comes.</summary>
    Waiting,

    /// <summary>A figure is over its limit, so a second person must release the close.</summary>
    Held,
}

/// <summary>What the gate tests. Missing closes and rates make a close wait, and the others hold it.</summary>
public enum GateTest
{
    Closes,
    Rates,
    StaleWeight,
    Unchanged,
    IndexMove,
    MarketMove,
    ExitPrice,
    ByHand,
    LiveLevel,
    SeriesGap,

    /// <summary>A rate that only some series need: an interest rate, a forward rate or a series' currency.</summary>
    SeriesRate,
}

/// <summary>Why a close cannot go out by itself.</summary>
/// <param name="Subject">The exchange, currency, series or securities that it is about.</param>
/// <param name="Value">A part of the index or of its level, where 1 is all of it.</param>
/// <param name="Limit">What the value may be; null for data that is awaited.</param>
/// <param name="Text">The same in a sentence, with its figures.</param>
public sealed record GateCause(GateTest Test, string Subject, double Value, double? Limit, string Text)
{
    public bool IsWait => Test is GateTest.Closes or GateTest.Rates or GateTest.SeriesRate;
}

/// <summary>Whether a day's closes from one exchange, or its rate of one currency, have come.</summary>
public enum ArrivalStatus
{
    Delivered,

    /// <summary>The exchange has a holiday, so nothing is expected.</summary>
    Shut,
    Awaited,
}

/// <summary>What has come for a day from one exchange, or for one currency.</summary>
/// <param name="Source">An exchange's name, "Rate of" and a currency, or "Interest rate" and its name.</param>
/// <param name="Weight">The part of the index that depends on it, 0…1.</param>
/// <param name="Expected">How many of the constituents' closes it should bring; 1 for a rate.</param>
public sealed record SourceArrival(string Source, ArrivalStatus Status, double Weight, int Expected, int Received);

/// <summary>A series' level as it would be published, beside the one before.</summary>
public sealed record ProposedLevel(string Series, double? Previous, double Level)
{
    public double? Change => Previous > 0 ? (Level / Previous) - 1 : null;
}

/// <summary>What the gate says of one close, with its figures.</summary>
public sealed record Verdict(
    DateOnly Date,
    IReadOnlyList<ProposedLevel> Levels,
    IReadOnlyList<SourceArrival> Arrivals,
    IReadOnlyList<GateCause> Causes
)
{
    /// <summary>Missing data comes before a hold, since the close will be calculated again.</summary>
    public GateOutcome Outcome
    {
        get
        {
            if (Causes.Count == 0)
            {
                return GateOutcome.Clean;
            }

            return Causes.Any(cause => cause.IsWait) ? GateOutcome.Waiting : GateOutcome.Held;
        }
    }
}

/// <summary>A value that one person typed, changed or vouched for.</summary>
/// <param name="Subject">A security's id, a currency, an interest rate's name or an exchange's code.</param>
/// <param name="Date">The day that the value is about.</param>
/// <param name="What">What the person did, such as "typed the close 289.14".</param>
public sealed record HandInput(string Subject, DateOnly Date, string By, string What)
{
    /// <summary>
    /// It cancels an event, or gives it other terms. The old terms leave no trace in the close, so the stock's whole
    /// weight counts.
    /// </summary>
    public bool ReplacesEvent { get; init; }

    /// <summary>
    /// True for a close, a rate or a dividend. A bid or a share count can have its effect days later.
    /// </summary>
    public bool ActsOnItsDayOnly { get; init; }

    /// <summary>It enters, changes or cancels an event that can change a stock's shares or take it out.</summary>
    public bool IsCapitalEvent { get; init; }

    /// <summary>It changes the withholding tax of a country, which is its subject.</summary>
    public bool IsTaxRate { get; init; }
}

/// <summary>What the gate needs to know beside the market.</summary>
/// <param name="LastLive">The day's last live level of a series, if the day was followed to its end.</param>
public sealed record GateContext(IReadOnlyList<HandInput> ByHand, Levels.Level? LastLive = null)
{
    public static GateContext None { get; } = new([]);
}
