namespace IndexPortal.Engine;

/// <summary>
/// A version of the calculation. Mending a fault changes results, so every stored run names the version that made it,
/// and the engine can still calculate as each version did. Only so can a replay tell an old fault from tampering.
/// Each property below is one mend, and the code that lacks it is kept only for that purpose.
/// </summary>
public sealed record Arithmetic
{
    private Arithmetic(int version) => Version = version;

    /// <summary>The arithmetic of the first release.</summary>
    public static Arithmetic First { get; } = new(1);

    /// <summary>The arithmetic that all new work is calculated with.</summary>
    public static Arithmetic Current { get; } = new(2);

    public int Version { get; }

    /// <summary>
    /// Several events at one open give the index what a holder would have. Version 1 dropped the events of a share
    /// that left, and took all terms to be in the shares of the last close.
    /// </summary>
    internal bool FollowsHolder => Version >= 2;

    /// <summary>An event's figures are converted into the currency of the close that they meet.</summary>
    internal bool ConvertsEventPrices => Version >= 2;

    /// <summary>A cancellation withdraws the events whose terms it repeats, in its own delivery too.</summary>
    internal bool MatchesCancellations => Version >= 2;

    /// <summary>A company leaves before its split-up if no part of it can stay.</summary>
    internal bool LeavesBeforeSplitUp => Version >= 2;

    /// <summary>A new list of holders can start a share update, as a new share count can.</summary>
    internal bool UpdatesOnHoldings => Version >= 2;

    /// <summary>A review tests its targets and caps again on its final weights.</summary>
    internal bool TestsFinalWeights => Version >= 2;

    /// <summary>A universe that has the name of the multipliers' parent index keeps its own members.</summary>
    internal bool KeepsParentApart => Version >= 2;

    /// <summary>A test for the country UK finds the securities that the data holds as GB.</summary>
    internal bool ReadsUkAsGb => Version >= 2;

    /// <summary>A review warns where a rule book's test or the name of a group looks mistyped.</summary>
    internal bool WarnsOfSlips => Version >= 2;

    /// <summary>Finds the arithmetic that a stored run names.</summary>
    /// <exception cref="RefusalException">If this program does not have that version.</exception>
    public static Arithmetic Of(int version)
    {
        if (version < First.Version || version > Current.Version)
        {
            throw new RefusalException(
                $"This program has no version {version} of the arithmetic. Use the one that wrote the data."
            );
        }

        return new Arithmetic(version);
    }
}
