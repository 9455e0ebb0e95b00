using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace IndexPortal.App.Tests;

/// <summary>Holds the compiled code to the order of folders that docs/architecture.md gives.</summary>
public sealed partial class FolderOrderTests
{
    private const int MostExceptions = 12;

    /// <summary>The database knows every feature's tables, so it stands outside the order.</summary>
    private const string Storage = "Storage";

    private static readonly string Repository = Portal.Metadata("Repository");
    private static readonly string Page = File.ReadAllText(Path.Combine(Repository, "docs", "architecture.md"));

    [Theory]
    [InlineData("Engine")]
    [InlineData("Operations")]
    public void The_page_draws_and_describes_every_folder_in_one_order(string project)
    {
        var onDisk = Directory
            .GetDirectories(Path.Combine(Repository, "src", $"IndexPortal.{project}"))
            .Select(Path.GetFileName)
            .Except(["bin", "obj", Storage]);
        var drawing = Section(project).Split("```")[1];
        var drawn = FolderName().Matches(drawing).Select(name => name.Value);

        Assert.Equal(onDisk.Order(), Order(project).Order());
        Assert.Equal(Order(project), drawn);
    }

    [Theory]
    [InlineData("Engine")]
    [InlineData("Operations")]
    public void A_folder_uses_only_earlier_ones_but_for_the_listed_exceptions(string project)
    {
        var order = Order(project);
        var assembly = System.Reflection.Assembly.Load($"IndexPortal.{project}");
        var usesOfLaterFolders = (
            from type in new ArchLoader().LoadAssembly(assembly).Build().Types
            from dependency in type.Dependencies
            let user = FolderOf(type, project)
            let used = FolderOf(dependency.Target, project)
            where order.Contains(user) && order.IndexOf(used) > order.IndexOf(user)
            select (Pair: $"{user} uses {used}", Example: $"{type.Name} uses {dependency.Target.Name}")
        ).ToList();
        var allowed = Exceptions().Where(row => row.Project == project).Select(row => row.Pair).ToList();

        Assert.Empty(usesOfLaterFolders.Where(use => !allowed.Contains(use.Pair)).Distinct());
        Assert.Empty(allowed.Except(usesOfLaterFolders.Select(use => use.Pair)));
    }

    [Fact]
    public void There_are_few_exceptions() => Assert.InRange(Exceptions().Count, 1, MostExceptions);

    /// <summary>Null for a type of another project, or one that stands beside the folders.</summary>
    private static string FolderOf(IType type, string project) =>
        type.Namespace?.FullName.Split('.') is ["IndexPortal", var own, var folder, ..] && own == project
            ? folder
            : null;

    private static string Section(string heading) => Page.Split($"### {heading}\n")[1].Split("\n#")[0];

    private static List<string> Order(string project) =>
        [.. FolderRow().Matches(Section(project)).Select(row => row.Groups["folder"].Value)];

    private static List<(string Project, string Pair)> Exceptions() =>
        ExceptionRow()
            .Matches(Section("Exceptions to the order"))
            .Select(row => (row.Groups["project"].Value, $"{row.Groups["user"]} uses {row.Groups["used"]}"))
            .ToList();

    [GeneratedRegex(@"\b[A-Z]\w+")]
    private static partial Regex FolderName();

    [GeneratedRegex(@"^\| `(?<folder>\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex FolderRow();

    [GeneratedRegex(@"^\| (?<project>\w+) \| `(?<user>\w+)` \| `(?<used>\w+)` \| .+ \|$", RegexOptions.Multiline)]
    private static partial Regex ExceptionRow();
}
