using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>
/// The part of <see cref="Disclosure"/> that takes research out of an adjustment. Only two kinds quote any: an exit
/// after a rating, and a company that is not admitted after a spin-off or a share bid.
/// </summary>
internal static class ActionDisclosure
{
    private const string RatingExit = "rating_exit";
    private const string NotAdmitted = "not admitted: ";
    private const string ExitPrice = "; it leaves at ";

    /// <summary>How the objections start that rest on no research. Any other is withheld.</summary>
    private static readonly string[] PlainObjections = ["it is not a member of ", "the rule book admits nobody"];

    public static string WithoutResearch(Adjustment adjustment)
    {
        var detail = adjustment.Detail;
        var exitAt = detail.LastIndexOf(ExitPrice, StringComparison.Ordinal);
        var exit = exitAt < 0 ? "" : detail[exitAt..];
        if (adjustment.Type == RatingExit)
        {
            return $"its rating takes it out{exit}";
        }

        var notAdmittedAt = detail.IndexOf(NotAdmitted, StringComparison.Ordinal);
        if (notAdmittedAt < 0)
        {
            return detail;
        }

        var objectionAt = notAdmittedAt + NotAdmitted.Length;
        var isPlain = PlainObjections.Any(start => detail[objectionAt..].StartsWith(start, StringComparison.Ordinal));
        return isPlain ? detail : $"{detail[..objectionAt]}it fails a test whose value is not published{exit}";
    }
}
