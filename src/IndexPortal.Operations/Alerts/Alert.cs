namespace IndexPortal.Operations.Alerts;

/// <summary>An urgent task, at the moment it became so. Each is raised once.</summary>
public sealed class Alert
{
    public int Id { get; init; }

    /// <summary>The key of its task.</summary>
    public required string Key { get; init; }

    public required string Title { get; init; }

    public required string Detail { get; init; }

    /// <summary>The staff page that deals with it.</summary>
    public required string Link { get; init; }

    public DateTime RaisedAt { get; init; }

    public bool AwaitsMail { get; internal set; }

    public bool AwaitsWebhook { get; internal set; }
}
