using System.Security.Cryptography;
using System.Text;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

/// <summary>The text of one YAML file, and the name by which messages cite it.</summary>
public sealed record RuleBookText(string Name, string Yaml);

/// <summary>
/// A rule book as written: its own text first, then that of each file it extends. It needs nothing else to be read
/// again.
/// </summary>
public sealed record RuleBookFile(IReadOnlyList<RuleBookText> Texts)
{
    /// <summary>The key under which a file names the one that it extends.</summary>
    internal const string ExtendsKey = "extends";

    private const int MostExtensions = 8;
    private const string Extension = ".yaml";

    /// <summary>The ids of the rule books that come with the program.</summary>
    public static IReadOnlyList<string> ShippedIds { get; } =
    [
        .. typeof(RuleBookFile)
            .Assembly.GetManifestResourceNames()
            .Select(name => name[..^Extension.Length])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>A hash of all the texts, which identifies this version of the rules.</summary>
    public string Hash()
    {
        var joined = string.Join('\0', Texts.Select(text => text.Yaml));
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(joined));
        return Convert.ToHexStringLower(hash);
    }

    /// <summary>Loads a shipped rule book by its id, or a file by its path, with all that it extends.</summary>
    public static RuleBookFile Load(string idOrPath)
    {
        var texts = new List<RuleBookText>();
        var name = idOrPath;
        var folder = "";
        while (true)
        {
            var path = Path.Combine(folder, name);
            var isShipped = ShippedIds.Contains(name);
            if (!isShipped && !File.Exists(path))
            {
                throw NotFound(name, extendedBy: texts.LastOrDefault());
            }

            var text = isShipped ? Shipped(name) : new RuleBookText(path, YamlSettings.ReadFile(path));
            texts.Add(text);
            if (Parse(text).Find(ExtendsKey) is not { } parent)
            {
                return new RuleBookFile(texts);
            }

            if (texts.Count > MostExtensions)
            {
                throw parent.Error($"'extends' goes more than {MostExtensions} files deep, or round in a circle.");
            }

            // A file's parent is looked for beside it.
            name = parent.Text();
            folder = isShipped ? "" : Path.GetDirectoryName(path) ?? "";
        }
    }

    /// <summary>Reads and checks the rules.</summary>
    /// <exception cref="RefusalException">With the file and line of the mistake.</exception>
    public RuleBook Read()
    {
        var root = Merged();

        // The engine refuses any key that nobody has asked for, and it does not ask for this one.
        root.Find(ExtendsKey);
        return new RuleBook(root);
    }

    /// <summary>All the texts as one, each laid over the one that it extends.</summary>
    internal Setting Merged() => Texts.Select(Parse).Reverse().Aggregate((parent, child) => child.Over(parent));

    private static Setting Parse(RuleBookText text) => YamlSettings.Parse(text.Yaml, text.Name, "the rule book");

    private static RuleBookText Shipped(string id)
    {
        var name = id + Extension;
        using var reader = new StreamReader(
            typeof(RuleBookFile).Assembly.GetManifestResourceStream(name) ?? Stream.Null
        );
        return new RuleBookText(name, reader.ReadToEnd());
    }

    private static RefusalException NotFound(string name, RuleBookText? extendedBy)
    {
        var subject = extendedBy is null ? $"'{name}'" : $"{extendedBy.Name} extends '{name}', which";
        return new RefusalException(
            $"{subject} is neither a file nor a shipped rule book.{Words.Suggestion(name, ShippedIds)} "
                + $"The shipped ones are {string.Join(", ", ShippedIds)}."
        );
    }
}
