using System.Text.RegularExpressions;
using System.Xml.Linq;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.App.Tests;

public sealed partial class ArchitectureTests
{
    private static readonly string Source = Path.Combine(Portal.Metadata("Repository"), "src");

    [Fact]
    public void References_point_one_way()
    {
        string[] layers = ["Engine", "Simulation", "Files", "Operations", "Migrations", "Web", "App"];
        var references = (
            from project in Directory.GetFiles(Source, "*.csproj", SearchOption.AllDirectories)
            from reference in XDocument.Load(project).Descendants("ProjectReference")
            select (From: Layer(project), To: Layer(reference.Attribute("Include").Value))
        ).ToList();

        Assert.Contains(("Web", "Operations"), references);
        Assert.All(references, reference =>
            Assert.True(
                Array.IndexOf(layers, reference.From) > Array.IndexOf(layers, reference.To)
                    && layers.Contains(reference.To),
                $"{reference}"
            )
        );

        static string Layer(string project) => Path.GetFileName(project).Split('.')[1];
    }

    [Fact]
    public void The_engine_has_no_clock_file_or_logger() => Assert.Empty(Matching("IndexPortal.Engine", Impure()));

    [Fact]
    public void The_engine_names_no_index()
    {
        var names = RuleBookFile.ShippedIds.SelectMany(id =>
            RuleBookFile.Load(id).Read().Series.Select(series => series.Code).Append(id)
        );

        Assert.Empty(Matching("IndexPortal.Engine", new Regex($"\"({string.Join('|', names)})\"")));
    }

    [Fact]
    public void Pages_call_operations_and_never_the_database() => Assert.Empty(Matching("IndexPortal.Web", Database()));

    /// <summary>
    /// Razor leaves an entity as it is in an attribute that has an expression, and then the rest of the query is lost.
    /// </summary>
    [Fact]
    public void No_link_has_an_escaped_ampersand() =>
        Assert.Empty(Matching("IndexPortal.Web", new Regex("href=\"[^>]*&amp;")));

    private static List<string> Matching(string project, Regex pattern)
    {
        var files = Directory
            .GetFiles(Path.Combine(Source, project), "*.*", SearchOption.AllDirectories)
            .Where(file =>
                Path.GetExtension(file) is ".cs" or ".razor"
                && !file.Contains(
                    $"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}",
                    StringComparison.Ordinal
                )
            )
            .ToList();
        Assert.NotEmpty(files);
        return files.FindAll(file => pattern.IsMatch(File.ReadAllText(file)));
    }

    [GeneratedRegex(
        @"DateTime(Offset)?\.(Utc)?(Now|Today)|TimeProvider|\b(File|Directory)\.[A-Z]|ILogger|Console\.|new Random"
    )]
    private static partial Regex Impure();

    [GeneratedRegex(@"EntityFrameworkCore|DbContext|PortalDb")]
    private static partial Regex Database();
}
