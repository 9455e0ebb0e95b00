using IndexPortal.Engine;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace IndexPortal.Files;

/// <summary>Reads YAML as plain text, lists and maps: <c>NO</c> stays Norway, and no tag creates an object.</summary>
internal static class YamlSettings
{
    public const int MostBytes = 1 << 20;
    private const int MostDepth = 20;

    public static Setting Parse(string text, string file, string what)
    {
        if (text.Length > MostBytes)
        {
            throw TooLarge(file);
        }

        var parser = new Parser(new StringReader(text));
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
            {
                throw new RefusalException($"{file} is empty. It should hold {what}.");
            }

            var root = Read(parser, file, what, 0);
            parser.Consume<DocumentEnd>();
            return parser.Accept<StreamEnd>(out _)
                ? root
                : throw new RefusalException(
                    $"{Here(parser, file)}: a second document starts here. Keep one in a file."
                );
        }
        catch (YamlException error)
        {
            throw new RefusalException(
                $"{new Origin(file, (int)error.Start.Line)}: this is not valid YAML. {error.Message}"
            );
        }
        catch (InvalidOperationException)
        {
            // The scanner's way of reporting some unclosed brackets.
            throw new RefusalException(
                $"{Here(parser, file)}: this is not valid YAML. Look for a bracket or quote that is not closed."
            );
        }
    }

    public static string ReadFile(string path)
    {
        try
        {
            return new FileInfo(path).Length <= MostBytes ? File.ReadAllText(path) : throw TooLarge(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"{path} cannot be read: {error.Message}");
        }
    }

    private static RefusalException TooLarge(string file) =>
        new($"{file} is larger than 1 MB, the limit for a rule book or a mapping.");

    private static Origin Here(Parser parser, string file) => new(file, (int)(parser.Current?.Start.Line ?? 0));

    private static Setting Read(Parser parser, string file, string name, int depth)
    {
        parser.Accept<ParsingEvent>(out _);
        var origin = Here(parser, file);
        if (depth > MostDepth)
        {
            throw new RefusalException($"{origin}: this is nested more than {MostDepth} levels deep.");
        }

        if (parser.TryConsume<Scalar>(out var scalar))
        {
            return Setting.OfText(
                name,
                origin,
                scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } ? null : scalar.Value.Trim()
            );
        }

        if (parser.TryConsume<SequenceStart>(out _))
        {
            var items = new List<Setting>();
            while (!parser.TryConsume<SequenceEnd>(out _))
            {
                items.Add(Read(parser, file, name, depth + 1));
            }

            return Setting.OfList(name, origin, items);
        }

        if (!parser.TryConsume<MappingStart>(out _))
        {
            throw new RefusalException(
                $"{origin}: YAML aliases are not supported. Write the value out, or use 'extends'."
            );
        }

        var entries = new OrderedDictionary<string, Setting>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = parser.Consume<Scalar>();
            if (!entries.TryAdd(key.Value, Read(parser, file, key.Value, depth + 1)))
            {
                throw new RefusalException(
                    $"{new Origin(file, (int)key.Start.Line)}: '{key.Value}' is given twice. Keep one."
                );
            }
        }

        return Setting.OfMap(name, origin, entries);
    }
}
