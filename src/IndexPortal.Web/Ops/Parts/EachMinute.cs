using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>Calls back once a minute while its page is open, for what changes with the clock alone.</summary>
public sealed class EachMinute : ComponentBase, IDisposable
{
    private readonly PeriodicTimer timer = new(TimeSpan.FromMinutes(1));

    [Parameter, EditorRequired]
    public EventCallback Then { get; set; }

    public void Dispose() => timer.Dispose();

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (!firstRender)
        {
            return;
        }

        while (await timer.WaitForNextTickAsync())
        {
            await Then.InvokeAsync();
        }
    }
}
