using IndexPortal.Operations.Intraday;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Live;

/// <summary>
/// Calls back once its page is interactive, and then after each cycle of live levels for as long as the page is open.
/// </summary>
public sealed class EachCycle(LiveBoard board) : ComponentBase, IDisposable
{
    private readonly CancellationTokenSource closed = new();

    [Parameter, EditorRequired]
    public EventCallback Then { get; set; }

    public void Dispose()
    {
        closed.Cancel();
        closed.Dispose();
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!firstRender)
        {
            return;
        }

        var cancellation = closed.Token;
        while (!cancellation.IsCancellationRequested)
        {
            // The wait starts before the callback, so that a cycle which ends during it is not missed.
            var next = board.NextOrStall(cancellation);
            await Then.InvokeAsync();
            await next;
        }
    }
}
