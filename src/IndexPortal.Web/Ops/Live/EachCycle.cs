using IndexPortal.Operations.Intraday;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Live;

/// <summary>Calls back, for as long as its page is open, once that page is interactive and after each cycle of live levels.</summary>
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
        var cancellation = firstRender ? closed.Token : new CancellationToken(canceled: true);
        while (!cancellation.IsCancellationRequested)
        {
            var next = board.NextOrStall(cancellation);
            await Then.InvokeAsync();
            await next;
        }
    }
}
