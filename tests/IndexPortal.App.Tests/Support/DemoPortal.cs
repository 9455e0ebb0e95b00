namespace IndexPortal.App.Tests.Support;

/// <summary>The whole demo, started once for all the tests that only look at it.</summary>
public sealed class DemoPortal : IAsyncLifetime, IDisposable
{
    public const string Collection = "The demo";
    private readonly Scratch home = new();

    public Portal Portal { get; private set; }

    public async Task InitializeAsync() => await (Portal = new Portal(home.Folder, [])).ReadyAsync();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Portal?.Dispose();
        home.Dispose();
    }
}

[CollectionDefinition(DemoPortal.Collection)]
public sealed class DemoUsers : ICollectionFixture<DemoPortal>;
