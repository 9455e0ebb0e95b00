using System.Text.RegularExpressions;

namespace IndexPortal.Files.RuleBooks;

/// <summary>
/// The smallest changes to one list or map of a YAML text. Each gives the new text, in which every other character is
/// as it was. <see cref="DraftText"/> checks that it reads as it should.
/// </summary>
internal sealed partial class YamlSplices(string yaml, YamlSpan parent)
{
    /// <summary>A new value that would make a longer line than this is laid out over several.</summary>
    private const int LongestLine = 100;

    private readonly string newLine = yaml.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";

    private IReadOnlyList<YamlSpan> Children => parent.Children;

    /// <summary>Whether a child is a list or a map with a comment inside it.</summary>
    public bool HasComment(int index)
    {
        var child = Children[index];
        return child.Children.Count > 0 && Comment().IsMatch(yaml[child.EntryStart..child.End]);
    }

    public string Replace(int index, DraftValue value)
    {
        var child = Children[index];
        var keepsKey = child.Key is null || (!child.IsBlock && child.End > child.Start);
        return keepsKey
            ? Put(child.Start, child.End, OnOneLine(key: null, value))
            : Put(child.EntryStart, child.End, OnOneLine(child.Key, value));
    }

    /// <param name="key">Null for an item of a list.</param>
    public string Insert(int index, string? key, DraftValue value)
    {
        if (parent.IsBlock)
        {
            var lines = Lines(key, value);
            if (index == 0)
            {
                return yaml.Insert(CommentsStart(0), lines + newLine);
            }

            return yaml.Insert(LineEnd(Children[index - 1].End), newLine + lines);
        }

        var text = OnOneLine(key, value);
        if (index < Children.Count)
        {
            return yaml.Insert(Children[index].EntryStart, $"{text}, ");
        }

        return index == 0 ? yaml.Insert(parent.Start + 1, text) : yaml.Insert(Children[^1].End, $", {text}");
    }

    /// <summary>Removes a child with its own lines. The comments above it stay.</summary>
    public string Remove(int index)
    {
        var child = Children[index];
        if (parent.IsBlock)
        {
            // The first key of a list's item shares its line with the dash, which has to stay.
            var start = Opening(index);
            var lineStart = LineStart(start);
            var isAlone = string.IsNullOrWhiteSpace(yaml[lineStart..start]);
            var lineEnd = LineEnd(child.End);
            return isAlone && lineStart > 0 ? Put(LineEnd(lineStart - 1), lineEnd, "") : Put(start, lineEnd, "");
        }

        var commaAfter = CommaAtStart().Match(yaml[child.End..parent.End]);
        var commaBefore = CommaAtEnd().Match(yaml[parent.Start..child.EntryStart]);
        return commaAfter.Success
            ? Put(child.EntryStart, child.End + commaAfter.Length, "")
            : Put(child.EntryStart - commaBefore.Length, child.End, "");
    }

    /// <summary>Swaps an item with the one after it. Each takes along the comments above it and beside it.</summary>
    public string Swap(int index)
    {
        var first = Extent(index);
        var second = Extent(index + 1);
        var swapped = yaml[second] + yaml[first.End..second.Start] + yaml[first];
        return Put(first.Start.Value, second.End.Value, swapped);
    }

    /// <summary>Written inside brackets, which are cut off, a text has the quotes that it needs anywhere.</summary>
    private static string OnOneLine(string? key, DraftValue value)
    {
        var wrapped = key is null ? DraftValue.OfList([value]) : DraftValue.EmptyMap.With(key, value);
        return YamlText.Line(wrapped.ToSetting())[1..^1];
    }

    [GeneratedRegex(@"\s#")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\A\s*, *")]
    private static partial Regex CommaAtStart();

    [GeneratedRegex(@", *\z")]
    private static partial Regex CommaAtEnd();

    /// <summary>A new child of a block, indented like the others.</summary>
    private string Lines(string? key, DraftValue value)
    {
        var indent = new string(' ', Opening(0) - LineStart(Opening(0)));
        var text = OnOneLine(key, value);
        var map = key is null ? value : DraftValue.EmptyMap.With(key, value);
        if (text.Length > LongestLine && map.IsMap)
        {
            var nextLine = newLine + indent + (key is null ? "  " : "");
            text = YamlText.Document(map.ToSetting()).TrimEnd().Replace("\n", nextLine, StringComparison.Ordinal);
        }

        return key is null ? $"{indent}- {text}" : indent + text;
    }

    private Range Extent(int index) =>
        parent.IsBlock
            ? CommentsStart(index)..LineEnd(Children[index].End)
            : Children[index].Start..Children[index].End;

    /// <summary>Where a child of a block opens: at its key, or at its dash.</summary>
    private int Opening(int index)
    {
        var child = Children[index];
        return child.Key is null ? Math.Max(0, yaml.LastIndexOf('-', child.Start - 1)) : child.EntryStart;
    }

    /// <summary>The start of a child's first line, or of the comment lines directly above it.</summary>
    private int CommentsStart(int index)
    {
        var start = LineStart(Opening(index));
        while (start > 0 && yaml[LineStart(start - 1)..start].TrimStart().StartsWith('#'))
        {
            start = LineStart(start - 1);
        }

        return start;
    }

    private int LineStart(int position) => position == 0 ? 0 : yaml.LastIndexOf('\n', position - 1) + 1;

    /// <summary>Where the line break after a position starts.</summary>
    private int LineEnd(int position)
    {
        var end = yaml.IndexOf('\n', position);
        if (end < 0)
        {
            return yaml.Length;
        }

        return end > 0 && yaml[end - 1] == '\r' ? end - 1 : end;
    }

    private string Put(int start, int end, string text) => yaml[..start] + text + yaml[end..];
}
