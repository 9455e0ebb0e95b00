namespace IndexPortal.Web.Api;

/// <summary>How long a published answer stays in the cache.</summary>
internal enum KeptUntil
{
    /// <summary>Until the next change to the database.</summary>
    Commit,

    /// <summary>Until the next live levels or the next change to the database, whichever comes first.</summary>
    LiveCycle,

    /// <summary>Not at all, because it is made for one visitor.</summary>
    Sent,
}

/// <summary>Marks a page or route whose answer is the same for everyone.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PublishedAttribute(KeptUntil until) : Attribute
{
    public KeptUntil Until { get; } = until;
}
