using System.Net.Sockets;
using IndexPortal.Engine;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Storage;

namespace IndexPortal.App.Commands;

/// <summary>
/// Takes a portal from its start to its stop, and says on the terminal how far it is. The portal listens, loads its
/// data, calculates the history, and then runs until it is told to stop or one of its loops fails.
/// </summary>
internal sealed class RunningPortal(WebApplication app, Home home, Node node, Terminal terminal)
{
    private const int UserColumnWidth = 14;

    /// <summary>The background loops that have been started. Each runs until the portal stops.</summary>
    private readonly List<Task> loops = [];

    public async Task RunAsync(StartRequest request, CancellationToken cancellation)
    {
        await ListenAsync(cancellation);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(
            cancellation,
            app.Lifetime.ApplicationStopping
        );
        try
        {
            // If the follower gives up, its failure is reported at once, without waiting for the start.
            StartLoop(token => Get<Follower>().KeepUpAsync(token), stopping.Token);
            var follower = loops[0];
            await FirstToEndAsync([follower, GetReadyAsync(request, stopping.Token)]);
            await FirstToEndAsync(loops);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            terminal.Line("Stopping");
        }
        finally
        {
            await stopping.CancelAsync();
            await StopAsync();
        }
    }

    /// <summary>Waits until one of the tasks ends, and throws if that one failed or was cancelled.</summary>
    private static async Task FirstToEndAsync(IEnumerable<Task> tasks)
    {
        var first = await Task.WhenAny(tasks);
        await first;
    }

    private T Get<T>()
        where T : notnull => app.Services.GetRequiredService<T>();

    private void StartLoop(Func<CancellationToken, Task> loop, CancellationToken stopping) =>
        loops.Add(Task.Run(() => loop(stopping), stopping));

    private async Task ListenAsync(CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            throw new RefusalException(
                $"The portal cannot listen there: {error.Message} Give another address with --urls."
            );
        }

        terminal.Line($"IndexPortal is at {string.Join(" and ", app.Urls)}");
        terminal.Line($"Its home is {home.Folder}");
    }

    private async Task GetReadyAsync(StartRequest request, CancellationToken stopping)
    {
        if (node.Works)
        {
            await LoadAsync(request, stopping);
            StartLoop(Get<Reconciler>().KeepUpAsync, stopping);
            StartLoop(Get<LiveLoop>().RunAsync, stopping);
        }

        await WaitForHistoryAsync(stopping);
        terminal.Line("Ready");

        // The parents come last, so that they take no time from the indices' own history.
        if (node.Serves)
        {
            StartLoop(Get<ParentKeeper>().KeepUpAsync, stopping);
        }
    }

    private async Task LoadAsync(StartRequest request, CancellationToken stopping)
    {
        var report = await Task.Run(() => Get<Starter>().LoadAsync(request, stopping), stopping);
        terminal.Warnings(report.Notices);
        if (report.Passwords.Count > 0)
        {
            terminal.Line("Staff sign in at /ops. These passwords are shown only now:");
        }

        foreach (var made in report.Passwords)
        {
            terminal.Line($"  {made.User.PadRight(UserColumnWidth)} {made.Password}");
        }
    }

    /// <summary>Shows how far the back-fill is, and says once each thing that it has to wait for.</summary>
    private Task WaitForHistoryAsync(CancellationToken stopping)
    {
        var readiness = Get<Readiness>();
        var told = new HashSet<string>();
        return terminal.WithProgressAsync(progress => readiness.WaitAsync(changed: () => Show(progress), stopping));

        void Show(Progress progress)
        {
            progress("Calculating the history", readiness.Progress);
            if (readiness.Obstacle is { } obstacle && !told.Contains(obstacle))
            {
                told.Add(obstacle);
                terminal.Errors([$"{obstacle} Resolve it under /ops."]);
            }
        }
    }

    private async Task StopAsync()
    {
        await Task.WhenAll([.. loops]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        try
        {
            await app.StopAsync(CancellationToken.None);
        }
        catch (OperationCanceledException)
        {
            terminal.Warnings([
                "Some work did not end in time. Jobs that were cut off are done again after the next start.",
            ]);
        }
    }
}
