using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Deliveries;

/// <summary>An arrival that has been read and checked against the latest market, and is not stored yet.</summary>
/// <param name="Problems">Why it must be refused; empty if it can be applied.</param>
/// <param name="Outcome">What applying it would do; null if it must be refused.</param>
internal sealed record DeliveryTrial(MarketReading Reading, IReadOnlyList<string> Problems, DeliveryOutcome? Outcome)
{
    /// <summary>Whether it has nothing to add to an earlier delivery of the same files.</summary>
    public bool Repeats(Delivery earlier)
    {
        var wasRefused = earlier.Version is null;
        if (wasRefused)
        {
            return earlier.Contents.Problems.SequenceEqual(Problems);
        }

        return Outcome is { ChangesFrom: null } && Outcome.Notices.All(earlier.Contents.Notices.Contains);
    }
}

/// <summary>What applying a delivery would do.</summary>
internal sealed class DeliveryOutcome
{
    /// <summary>The data version that it would make.</summary>
    public required int Version { get; init; }

    /// <summary>The rows to store: those delivered, less what is left out.</summary>
    public required MarketTables Rows { get; init; }

    /// <summary>The market without the delivery.</summary>
    public required MarketData Before { get; init; }

    /// <summary>The market with the delivery.</summary>
    public required MarketData Market { get; init; }

    /// <summary>The first day on which the two markets differ; null if they do not.</summary>
    public required DateOnly? ChangesFrom { get; init; }

    /// <summary>The first day that the checks looked at; null if no day needed checking.</summary>
    public required DateOnly? CheckedFrom { get; init; }

    /// <summary>All that the checks found, whether it is stored already or not.</summary>
    public required IReadOnlyList<Finding> Findings { get; init; }

    /// <summary>What is left out or dated anew, beyond what the readers noticed.</summary>
    public required IReadOnlyList<string> Notices { get; init; }

    /// <summary>The new names that are kept from published days; null if there are none.</summary>
    public required PublishedNames? Renamed { get; init; }

    /// <summary>The changes that are inputs by hand.</summary>
    public required List<DataChange> ByHand { get; init; }
}
