using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Puts a pull's files in the incoming folder, and at its end clears away those that are still there.
/// </summary>
internal sealed class FileReceiver(FileVault vault) : IDisposable
{
    private readonly List<DeliveredFile> received = [];

    public async Task<DeliveredFile> ReceiveAsync(string name, Stream content, CancellationToken cancellation)
    {
        var file = await vault.ReceiveAsync(name, content, cancellation);
        received.Add(file);
        return file;
    }

    public string PathOf(DeliveredFile file) => vault.Open(file).Path;

    public void Dispose() => received.ForEach(vault.Discard);
}
