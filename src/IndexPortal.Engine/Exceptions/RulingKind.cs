namespace IndexPortal.Engine.Exceptions;

/// <summary>
/// What an exception does. The kinds that are for one review come first, and those for events after them:
/// <see cref="Ruling.IsForReview"/> relies on that order.
/// </summary>
public enum RulingKind
{
    /// <summary>The company passes every screen of one review and ranks first, so it takes one of the places.</summary>
    Include,

    /// <summary>
    /// The company stays in the universes of one review but is not chosen, so the next takes its place.
    /// </summary>
    Exclude,

    /// <summary>One review takes a given value for a field of the company, in place of the delivered one.</summary>
    OverrideValue,

    /// <summary>Allows a late sign-off or, with dates, a move at short notice.</summary>
    WaiveNotice,

    /// <summary>A review goes ahead with too few companies, above its carbon target, or outside a limit.</summary>
    AcceptShortfall,

    /// <summary>A review does not take place.</summary>
    CancelReview,

    /// <summary>A constituent leaves on this date at this price, whatever its own events say.</summary>
    RemovalTerms,

    /// <summary>A bid is treated as the exception says, whatever its terms.</summary>
    BidTreatment,

    /// <summary>A company stays after a spin-off, without the rule book's test.</summary>
    KeepSpinOff,

    /// <summary>A right that goes ex on this date is held until its first close, and no price is adjusted.</summary>
    HoldRight,

    /// <summary>From this date a suspended constituent stands at this price, until it has a close again.</summary>
    SuspendedPrice,
}
