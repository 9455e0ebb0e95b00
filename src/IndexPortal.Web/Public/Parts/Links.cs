using IndexPortal.Engine;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Web.Public.Parts;

/// <summary>Builds the addresses of public pages and downloads.</summary>
internal static class Links
{
    /// <summary>A path with a query. Parameters without a value are left out.</summary>
    public static string To(string path, params IEnumerable<(string Name, string? Value)> query)
    {
        var parameters = new List<string>();
        foreach (var (name, value) in query)
        {
            if (!string.IsNullOrEmpty(value))
            {
                parameters.Add($"{name}={Uri.EscapeDataString(value)}");
            }
        }

        return parameters.Count == 0 ? path : $"{path}?{string.Join('&', parameters)}";
    }

    /// <summary>A series' factsheet, or another of its pages.</summary>
    /// <param name="page">What follows the code, such as "/composition".</param>
    /// <param name="date">The date to show the page as of. Without one, it shows the latest close.</param>
    public static string Series(string code, string page = "", DateOnly? date = null) =>
        To($"/indices/{code}{page}", ("date", date?.Iso()));

    /// <summary>A review's page.</summary>
    /// <param name="code">The series to show it under. Without one, it is the index's first.</param>
    public static string Review(PublicReview review, string? code = null) =>
        Series(code ?? review.Index.Series[0].Code, $"/reviews/{review.Dates.Effective.Iso()}");

    /// <summary>A review's page once it is announced. Until then it has none, so the index's list of reviews.</summary>
    public static string ReviewOrList(PublicReview review) =>
        review.IsAnnounced ? Review(review) : Series(review.Index.Series[0].Code, "/reviews");

    /// <summary>The download of one version of an end-of-day file.</summary>
    public static string File(string code, DailyFileEntry file) =>
        $"/api/v1/indices/{code}/files/{file.Date.Iso()}/{file.Kind.Name()}.csv?version={file.Version}";

    /// <summary>An announcement's page.</summary>
    public static string Notice(Announcement notice) => $"/announcements/{notice.Number}";
}
