namespace IndexPortal.Web.Ops.Studio.Forms;

/// <summary>
/// Runs a component's slow work off the page's thread, one piece at a time. Of the pieces that wait, only the latest is
/// run, so quick typing builds no queue and an old result never overwrites a newer one.
/// </summary>
internal sealed class LatestWork
{
    private Task running = Task.CompletedTask;
    private int latest;

    public bool IsBusy { get; private set; }

    /// <summary>Call it on the page's thread, where <paramref name="show"/> is then called too.</summary>
    public async Task RunAsync<T>(Func<T> work, Action<T> show)
    {
        latest++;
        var number = latest;
        IsBusy = true;
        await Task.WhenAny(running);
        if (number != latest)
        {
            return;
        }

        var task = Task.Run(work);
        running = task;
        var result = await task;
        if (number == latest)
        {
            IsBusy = false;
            show(result);
        }
    }
}
