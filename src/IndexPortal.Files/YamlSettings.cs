using IndexPortal.Engine;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace IndexPortal.Files;

/// <summary>Reads YAML as plain text, lists and maps: <c>NO</c> stays Norway, and no tag creates an object.</summary>
internal sealed class YamlSettings
{
    private const int MostBytes = Sizes.Megabyte;
    private const int MostDepth = 20;

    private readonly Parser parser;
    private readonly string file;

    private YamlSettings(string text, string file)
    {
        parser = new Parser(new StringReader(text));
        this.file = file;
    }

    /// <summary>The line that the parser has come to.</summary>
    private Origin Here => new(file, (int)(parser.Current?.Start.Line ?? 0));

    /// <param name="file">The name by which messages cite the text.</param>
    /// <param name="what">What the text should hold, such as "the rule book".</param>
    /// <exception cref="RefusalException">If the text is not one document of plain YAML.</exception>
    public static Setting Parse(string text, string file, string what)
    {
        if (text.Length > MostBytes)
        {
            throw TooLarge(file);
        }

        var reader = new YamlSettings(text, file);
        try
        {
            return reader.ReadDocument(what);
        }
        catch (YamlException error)
        {
            throw new RefusalException($"{reader.At(error.Start)}: this is not valid YAML. {error.Message}");
        }
        catch (InvalidOperationException)
        {
            // This is how the library's scanner reports some unclosed brackets.
            throw new RefusalException(
                $"{reader.Here}: this is not valid YAML. Look for a bracket or quote that is not closed."
            );
        }
    }

    /// <summary>The text of a rule book or a mapping.</summary>
    /// <exception cref="RefusalException">If the file is too large or cannot be read.</exception>
    public static string ReadFile(string path)
    {
        try
        {
            if (new FileInfo(path).Length > MostBytes)
            {
                throw TooLarge(path);
            }

            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"{path} cannot be read: {error.Message}");
        }
    }

    /// <summary>Whether YAML takes a text for "no value" unless it is in quotes.</summary>
    public static bool MeansNull(string text) => text is "" or "~" or "null";

    private static RefusalException TooLarge(string file) =>
        new($"{file} is larger than 1 MB, the limit for a rule book or a mapping.");

    private Origin At(Mark mark) => new(file, (int)mark.Line);

    private Setting ReadDocument(string what)
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            throw new RefusalException($"{file} is empty. It should hold {what}.");
        }

        var root = ReadValue(what, depth: 0);
        parser.Consume<DocumentEnd>();
        if (!parser.Accept<StreamEnd>(out _))
        {
            throw new RefusalException($"{Here}: a second document starts here. Keep one in a file.");
        }

        return root;
    }

    /// <param name="name">The key that the value stands under, by which messages name it.</param>
    private Setting ReadValue(string name, int depth)
    {
        // This only looks ahead, so that the parser stands at the value's start.
        parser.Accept<ParsingEvent>(out _);
        var origin = Here;
        if (depth > MostDepth)
        {
            throw new RefusalException($"{origin}: this is nested more than {MostDepth} levels deep.");
        }

        if (parser.TryConsume<Scalar>(out var scalar))
        {
            var isNull = scalar.Style == ScalarStyle.Plain && MeansNull(scalar.Value);
            return Setting.OfText(name, origin, isNull ? null : scalar.Value.Trim());
        }

        if (parser.TryConsume<SequenceStart>(out _))
        {
            return Setting.OfList(name, origin, ReadItems(name, depth + 1));
        }

        if (parser.TryConsume<MappingStart>(out _))
        {
            return Setting.OfMap(name, origin, ReadEntries(depth + 1));
        }

        throw new RefusalException($"{origin}: YAML aliases are not supported. Write the value out, or use 'extends'.");
    }

    private List<Setting> ReadItems(string name, int depth)
    {
        var items = new List<Setting>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(name, depth));
        }

        return items;
    }

    private OrderedDictionary<string, Setting> ReadEntries(int depth)
    {
        var entries = new OrderedDictionary<string, Setting>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = parser.Consume<Scalar>();
            var value = ReadValue(key.Value, depth);
            if (!entries.TryAdd(key.Value, value))
            {
                throw new RefusalException($"{At(key.Start)}: '{key.Value}' is given twice. Keep one.");
            }
        }

        return entries;
    }
}
