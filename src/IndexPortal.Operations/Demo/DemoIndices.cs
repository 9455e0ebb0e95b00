using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Operations.Demo;

/// <summary>The shipped rule books that a new demo launches.</summary>
internal static class DemoIndices
{
    /// <summary>Two ways to meet one label, and the parent that both are measured against.</summary>
    private static readonly string[] Examples =
    [
        "example-paris-aligned",
        "example-paris-optimised",
        "example-paris-parent",
    ];

    /// <summary>Those that name an owner, and then the examples.</summary>
    public static IReadOnlyList<RuleBookFile> Load()
    {
        var owned = RuleBookFile.ShippedIds.Select(RuleBookFile.Load).Where(file => file.Read().Owner is not null);
        return [.. owned, .. Examples.Select(RuleBookFile.Load)];
    }
}
