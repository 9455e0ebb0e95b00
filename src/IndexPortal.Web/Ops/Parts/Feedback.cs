using IndexPortal.Web.Api;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>A message to the user, most often about their last action. <see cref="Said"/> shows it.</summary>
public sealed record Feedback(string Text, bool IsProblem)
{
    internal static Feedback Success(string text) => new(text, IsProblem: false);

    internal static Feedback Problem(string text) => new(text, IsProblem: true);

    /// <summary>Several problems, each on a line of its own.</summary>
    internal static Feedback Problem(IEnumerable<string> lines) => Problem(string.Join('\n', lines));

    internal static Feedback? ProblemIfAny(string? text) => text is null ? null : Problem(text);

    /// <summary>Whether the error's message is meant for staff. Any other error is a fault of ours.</summary>
    internal static bool CanShow(Exception error) => Problems.StatusOf(error) is not null;
}
