using IndexPortal.Engine.Analytics;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Files.Writing;

/// <summary>Puts a rule book's file into plain words.</summary>
public static class RuleBookOutline
{
    public static Outline Of(RuleBookFile file) => new(file.Read(), file.Merged());
}
