using System.Security.Claims;
using IndexPortal.Web.Api;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>What came of the last thing that the user did.</summary>
public sealed record Feedback(string Text, bool IsProblem);

/// <summary>A part of a staff page that calls operations and shows their refusals.</summary>
public abstract class OpsComponent : ComponentBase
{
    [CascadingParameter]
    public required Visitor Visitor { get; set; }

    protected ClaimsPrincipal User => Visitor.User;

    protected Feedback? Feedback { get; set; }

    protected bool IsBusy { get; private set; }

    /// <summary>Runs the operation off the page's thread, once however often its button is pressed.</summary>
    /// <returns>False if it was refused.</returns>
    protected Task<bool> TryAsync(Action operation, string? done = null) => TryAsync(() => Task.Run(operation), done);

    protected async Task<bool> TryAsync(Func<Task> operation, string? done = null)
    {
        if (IsBusy)
        {
            return false;
        }

        (IsBusy, Feedback) = (true, null);
        try
        {
            await operation();
            Feedback = done is null ? Feedback : new Feedback(done, false);
            return true;
        }
        catch (Exception error) when (Problems.StatusOf(error) is not null)
        {
            Feedback = new Feedback(error.Message, true);
            return false;
        }
        finally
        {
            IsBusy = false;
        }
    }
}
