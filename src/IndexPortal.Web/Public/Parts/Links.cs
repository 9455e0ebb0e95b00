using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Web.Public.Parts;

/// <summary>The public addresses.</summary>
internal static class Links
{
    /// <summary>Parameters without a value are left out.</summary>
    public static string To(string path, params IEnumerable<(string Name, string? Value)> query) =>
        (
            path
            + "?"
            + string.Join(
                '&',
                query
                    .Where(pair => !string.IsNullOrEmpty(pair.Value))
                    .Select(pair => $"{pair.Name}={Uri.EscapeDataString(pair.Value ?? "")}")
            )
        ).TrimEnd('?');

    public static string Index(RuleBook rules) => $"/indices/{rules.Series[0].Code}";

    public static string Review(PublicReview review, string? code = null) =>
        $"/indices/{code ?? review.Index.Series[0].Code}/reviews/{review.Dates.Effective.Iso()}";

    public static string File(string code, DailyFileEntry file) =>
        $"/api/v1/indices/{code}/files/{file.Date.Iso()}/{file.Kind.Name()}.csv?version={file.Version}";

    public static string Notice(Announcement notice) => $"/announcements/{notice.Number}";
}
