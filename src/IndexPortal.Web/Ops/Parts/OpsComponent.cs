using System.Security.Claims;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>A part of a staff page that calls operations and shows their refusals.</summary>
public abstract class OpsComponent : ComponentBase
{
    [CascadingParameter]
    public required Visitor Visitor { get; set; }

    protected ClaimsPrincipal User => Visitor.User;

    protected Feedback? Feedback { get; set; }

    /// <summary>Whether an operation is running. Buttons are disabled meanwhile.</summary>
    protected bool IsBusy { get; private set; }

    /// <summary>Runs the operation off the page's thread, once however often its button is pressed.</summary>
    /// <param name="done">What to tell the user if it succeeds. Without it, the operation may set the feedback.</param>
    /// <returns>Whether it was done. A refusal is shown as the <see cref="Feedback"/>.</returns>
    protected Task<bool> TryAsync(Action operation, string? done = null) => TryAsync(() => Task.Run(operation), done);

    /// <summary>The same for an operation that is asynchronous already, and so starts on the page's thread.</summary>
    protected async Task<bool> TryAsync(Func<Task> operation, string? done = null)
    {
        if (IsBusy)
        {
            return false;
        }

        IsBusy = true;
        Feedback = null;
        try
        {
            await operation();
            if (done is not null)
            {
                Feedback = Feedback.Success(done);
            }

            return true;
        }
        catch (Exception error) when (Feedback.CanShow(error))
        {
            Feedback = Feedback.Problem(error.Message);
            return false;
        }
        finally
        {
            IsBusy = false;
        }
    }
}
