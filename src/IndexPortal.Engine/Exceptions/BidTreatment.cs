namespace IndexPortal.Engine.Exceptions;

/// <summary>What an exception does with the target of a bid.</summary>
public enum BidTreatment
{
    /// <summary>It leaves as in a cash bid.</summary>
    Cash,

    /// <summary>It is exchanged for the buyer's shares.</summary>
    Swap,

    /// <summary>It stays in the index until the exception expires.</summary>
    Stay,
}
