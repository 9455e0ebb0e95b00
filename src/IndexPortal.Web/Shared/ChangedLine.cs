using DiffPlex.DiffBuilder;
using DiffPlex.DiffBuilder.Model;

namespace IndexPortal.Web.Shared;

/// <summary>What has happened to a line between two texts.</summary>
internal enum LineChange
{
    Unchanged,
    Added,
    Removed,
}

/// <summary>A line in which two texts differ, or a neighbour of such a line.</summary>
/// <param name="Line">Its number in the later text, from 1. It is null for a line that was removed.</param>
internal sealed record ChangedLine(LineChange Change, int? Line, string Text)
{
    /// <summary>A line and its two neighbours.</summary>
    private const int NearbyLines = 3;

    public static IEnumerable<ChangedLine> Between(string before, string after)
    {
        var lines = InlineDiffBuilder.Diff(before, after, ignoreWhiteSpace: false).Lines;
        foreach (var (index, line) in lines.Index())
        {
            var nearby = lines.Skip(index - 1).Take(NearbyLines);
            if (nearby.Any(near => near.Type != ChangeType.Unchanged))
            {
                yield return new ChangedLine(ChangeOf(line), line.Position, line.Text);
            }
        }
    }

    private static LineChange ChangeOf(DiffPiece line) =>
        line.Type switch
        {
            ChangeType.Inserted => LineChange.Added,
            ChangeType.Deleted => LineChange.Removed,
            _ => LineChange.Unchanged,
        };
}
