namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>The client of one channel, for one round of sending.</summary>
internal interface IOutlet : IAsyncDisposable
{
    /// <summary>Sends an alert to all of these recipients, or to none of them.</summary>
    /// <param name="timeout">Is cancelled when the time is up, which is a failure like any other.</param>
    /// <returns>Null if the server took it.</returns>
    Task<SendFailure?> SendAsync(Alert alert, IReadOnlyList<string> recipients, CancellationToken timeout);
}
