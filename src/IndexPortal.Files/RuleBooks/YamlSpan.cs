using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace IndexPortal.Files.RuleBooks;

/// <summary>Where a value stands in a YAML text, in characters, and where its own values stand.</summary>
/// <param name="End">Just after its last character, which leaves out any comment that follows.</param>
/// <param name="IsBlock">Whether it is a list or a map that is laid out by lines, without brackets.</param>
internal sealed record YamlSpan(int Start, int End, bool IsBlock, IReadOnlyList<YamlSpan> Children)
{
    /// <summary>The key that it stands under. Null for an item of a list.</summary>
    public string? Key { get; private init; }

    /// <summary>Where its key starts or, without one, where it starts itself.</summary>
    public int EntryStart { get; private init; } = Start;

    /// <param name="yaml">A text that <see cref="YamlSettings"/> has accepted.</param>
    public static YamlSpan Of(string yaml)
    {
        var parser = new Parser(new StringReader(yaml));
        parser.Consume<StreamStart>();
        parser.Consume<DocumentStart>();
        return Read(parser, yaml);
    }

    /// <summary>The place of a key among a map's children, or -1 if the map does not have it.</summary>
    public int IndexOf(string key) => Children.ToList().FindIndex(child => child.Key == key);

    private static YamlSpan Read(Parser parser, string yaml)
    {
        if (parser.TryConsume<Scalar>(out var scalar))
        {
            // The library lets a text of several lines run on to where the next thing starts.
            var start = (int)scalar.Start.Index;
            var length = yaml.AsSpan(start, (int)scalar.End.Index - start).TrimEnd().Length;
            return new YamlSpan(start, start + length, IsBlock: false, []);
        }

        var opening = parser.Consume<NodeEvent>();
        var children = new List<YamlSpan>();
        while (parser.Current is not (MappingEnd or SequenceEnd))
        {
            var key = opening is MappingStart ? parser.Consume<Scalar>() : null;
            var child = Read(parser, yaml);
            children.Add(key is null ? child : child with { Key = key.Value, EntryStart = (int)key.Start.Index });
        }

        var closing = parser.Consume<ParsingEvent>();
        var isBlock =
            opening is MappingStart { Style: MappingStyle.Block } or SequenceStart { Style: SequenceStyle.Block };
        var end = isBlock ? children[^1].End : (int)closing.Start.Index + 1;
        return new YamlSpan((int)opening.Start.Index, end, isBlock, children);
    }
}
