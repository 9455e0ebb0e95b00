using IndexPortal.Web.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>A staff page: it loads its model, and again when its address or the database changes.</summary>
[Authorize(Policy = StaffAccess.Pages)]
[Layout(typeof(OpsLayout))]
public abstract class OpsPage<TModel> : OpsComponent
    where TModel : class
{
    private string? loadedAddress;

    /// <summary>Numbers the loads, so that a slow one cannot overwrite the result of a later one.</summary>
    private int latestLoad;

    [Inject]
    public required NavigationManager Navigation { get; set; }

    /// <summary>What the page shows. It is null during the first load, and after a load that was refused.</summary>
    internal TModel? Model { get; private set; }

    /// <summary>Why there is no model.</summary>
    internal string? Problem { get; private set; }

    /// <summary>
    /// Whether the page loads again when the database changes. A page turns this off while it shows something to be
    /// approved, which must not change under the reader's eyes.
    /// </summary>
    protected virtual bool FollowsChanges => true;

    /// <summary>Reads the model. It runs off the page's thread.</summary>
    protected abstract TModel Load();

    protected override async Task OnParametersSetAsync()
    {
        if (loadedAddress != Navigation.Uri)
        {
            loadedAddress = Navigation.Uri;
            Model = null;
            Problem = null;
            Feedback = null;
            await ReloadAsync();
        }
        else if (FollowsChanges)
        {
            await ReloadAsync();
        }
    }

    /// <summary>Runs the operation and then loads the page again, whether it was done or refused.</summary>
    protected async Task<bool> DoAsync(Action operation, string? done = null)
    {
        var succeeded = await TryAsync(operation, done);
        await ReloadAsync();
        return succeeded;
    }

    protected async Task ReloadAsync()
    {
        latestLoad++;
        var thisLoad = latestLoad;
        TModel? model = null;
        string? problem = null;
        try
        {
            model = await Task.Run(Load);
        }
        catch (Exception error) when (Feedback.CanShow(error))
        {
            problem = error.Message;
        }

        if (thisLoad == latestLoad)
        {
            Model = model;
            Problem = problem;
        }
    }

    /// <summary>Runs the operation and, unless it is refused, goes to the address that it returns.</summary>
    private protected async Task DoAndGoAsync(Func<string> operation)
    {
        var address = "";
        var isDone = await TryAsync(() =>
        {
            address = operation();
        });
        if (isDone)
        {
            Navigation.NavigateTo(address);
        }
    }
}
