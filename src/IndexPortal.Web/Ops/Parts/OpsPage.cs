using IndexPortal.Web.Access;
using IndexPortal.Web.Api;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>A staff page: it loads its model, and again when its address or the database changes.</summary>
[Authorize(Policy = StaffAccess.Pages)]
[Layout(typeof(OpsLayout))]
public abstract class OpsPage<TModel> : OpsComponent
    where TModel : class
{
    private string? address;
    private int loads;

    [Inject]
    public required NavigationManager Navigation { get; set; }

    internal TModel? Model { get; private set; }

    /// <summary>Why there is no model.</summary>
    internal string? Problem { get; private set; }

    /// <summary>False while the page shows something to be approved, which must not change under the reader's eyes.</summary>
    protected virtual bool FollowsChanges => true;

    protected abstract TModel Load();

    protected override async Task OnParametersSetAsync()
    {
        if (address != Navigation.Uri)
        {
            (address, Model, Problem, Feedback) = (Navigation.Uri, null, null, null);
            await ReloadAsync();
        }
        else if (FollowsChanges)
        {
            await ReloadAsync();
        }
    }

    /// <summary>Shows things as they are afterwards, whether it was done or refused.</summary>
    protected async Task<bool> DoAsync(Action operation, string? done = null)
    {
        var succeeded = await TryAsync(operation, done);
        await ReloadAsync();
        return succeeded;
    }

    protected async Task ReloadAsync()
    {
        var load = ++loads;
        (TModel? Model, string? Problem) result;
        try
        {
            result = (await Task.Run(Load), null);
        }
        catch (Exception error) when (Problems.StatusOf(error) is not null)
        {
            result = (null, error.Message);
        }

        (Model, Problem) = load == loads ? result : (Model, Problem);
    }
}
