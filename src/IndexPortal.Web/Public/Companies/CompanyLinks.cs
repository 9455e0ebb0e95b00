using IndexPortal.Web.Public.Parts;

namespace IndexPortal.Web.Public.Companies;

/// <summary>Builds and reads the addresses of a company's page and downloads.</summary>
internal static class CompanyLinks
{
    /// <param name="indexId">The index whose part to show. Without one, the page shows all.</param>
    public static string Page(string id, string? indexId = null) => Links.To(PathOf(id), ("index", indexId));

    /// <param name="file">Such as "weights.csv".</param>
    public static string Download(string id, string file, string? indexId) =>
        Links.To($"/api/v1{PathOf(id)}/{file}", ("index", indexId));

    /// <summary>The id in a route. The server decodes all of it but a slash, which would divide the path.</summary>
    public static string IdIn(string routeValue) => routeValue.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    private static string PathOf(string id) => $"/companies/{Uri.EscapeDataString(id)}";
}
