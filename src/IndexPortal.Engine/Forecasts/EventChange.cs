using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Forecasts;

/// <summary>One reason for a change: an adjustment's type and section, and the events behind it.</summary>
/// <param name="Actions">Empty where the actions table is not the source, as for a share update or a rating.</param>
public sealed record ChangeCause(string Type, string Rule, IReadOnlyList<CorporateAction> Actions);

/// <summary>Another security that the index receives: a buyer, a spun-off company or a right.</summary>
/// <param name="IsNew">The index did not hold that company before.</param>
public sealed record SharesReceived(Security Security, Constituent After, bool IsNew);

/// <summary>What one open does to one security in an index. Ordinary dividends are no part of it.</summary>
public sealed record EventChange(DateOnly Day, Security Security, IReadOnlyList<ChangeCause> Causes)
{
    /// <summary>Whether the data allows the calculation yet. If not, the change has only its causes.</summary>
    public bool IsWorkedOut { get; init; } = true;

    /// <summary>It changes a composition that is not in effect yet.</summary>
    public bool IsPending { get; init; }

    /// <summary>It only follows a new share count or free float, by too little for a notice of its own.</summary>
    public bool IsRoutine { get; init; }

    /// <summary>The holding at the previous close. Null for a company that joins.</summary>
    public Constituent? Before { get; init; }

    /// <summary>
    /// The holding at the open, with the adjusted close as its price. Null for a company that leaves.
    /// </summary>
    public Constituent? After { get; init; }

    /// <summary>For a company that leaves: its last close and its exit price.</summary>
    public Contribution? Exit { get; init; }

    public IReadOnlyList<SharesReceived> Received { get; init; } = [];

    /// <summary>
    /// The divisor before all of that open's events. Both divisors are null where they cannot be told.
    /// </summary>
    public double? DivisorBefore { get; init; }

    public double? DivisorAfter { get; init; }

    public IEnumerable<CorporateAction> Actions => Causes.SelectMany(cause => cause.Actions);

    public bool Leaves => IsWorkedOut && After is null;

    public bool Joins => Before is null && After is not null;

    public bool ChangesShares => Differs(held => held.Shares);

    public bool ChangesFreeFloat => Differs(held => held.FreeFloat);

    public bool ChangesPrice => Differs(held => held.Close * held.Rate);

    public bool Suspends => Actions.Any(action => action.Type == ActionType.Suspension);

    /// <summary>
    /// Whether it changes anything. It does not for an event that the rules pass over, such as rights that have no
    /// value.
    /// </summary>
    public bool HasEffect =>
        !IsWorkedOut
        || Leaves
        || Joins
        || Suspends
        || Received.Count > 0
        || ChangesShares
        || ChangesFreeFloat
        || ChangesPrice;

    private bool Differs(Func<Constituent, double> figure) =>
        Before is not null
        && After is not null
        && (Decimals.Above(figure(After), figure(Before)) || Decimals.Below(figure(After), figure(Before)));
}
