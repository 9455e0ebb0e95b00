using System.Security.Cryptography;
using System.Text;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

public sealed record RuleBookText(string Name, string Yaml);

/// <summary>A rule book as written: its own text first, then each file it extends. It needs nothing else to be read again.</summary>
public sealed record RuleBookFile(IReadOnlyList<RuleBookText> Texts)
{
    private const int MostExtensions = 8;
    private const string Extension = ".yaml";

    public static IReadOnlyList<string> ShippedIds { get; } =
    [
        .. typeof(RuleBookFile)
            .Assembly.GetManifestResourceNames()
            .Select(name => name[..^Extension.Length])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Names this version of the rules.</summary>
    public string Hash() =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', Texts.Select(text => text.Yaml))))
        );

    /// <summary>A shipped rule book by its id, or a file by its path.</summary>
    public static RuleBookFile Load(string idOrPath)
    {
        var texts = new List<RuleBookText>();
        var (name, folder) = (idOrPath, "");
        while (true)
        {
            var path = Path.Combine(folder, name);
            var shipped = ShippedIds.Contains(name);
            texts.Add(
                shipped ? Shipped(name)
                : File.Exists(path) ? new RuleBookText(path, YamlSettings.ReadFile(path))
                : throw new RefusalException(
                    $"{(texts.Count > 0 ? $"{texts[^1].Name} extends '{name}', which" : $"'{name}'")} is neither a file nor a shipped rule book.{Words.Suggestion(name, ShippedIds)} "
                        + $"The shipped ones are {string.Join(", ", ShippedIds)}."
                )
            );
            if (Parse(texts[^1]).Find("extends") is not { } parent)
            {
                return new RuleBookFile(texts);
            }

            if (texts.Count > MostExtensions)
            {
                throw parent.Error($"'extends' goes more than {MostExtensions} files deep, or round in a circle.");
            }

            (name, folder) = (parent.Text(), shipped ? "" : Path.GetDirectoryName(path) ?? "");
        }
    }

    /// <exception cref="RefusalException">With the file and line of the mistake.</exception>
    public RuleBook Read()
    {
        var root = Merged();
        root.Find("extends");
        return new RuleBook(root);
    }

    internal Setting Merged() => Texts.Select(Parse).Reverse().Aggregate((parent, child) => child.Over(parent));

    private static Setting Parse(RuleBookText text) => YamlSettings.Parse(text.Yaml, text.Name, "the rule book");

    private static RuleBookText Shipped(string id)
    {
        using var reader = new StreamReader(
            typeof(RuleBookFile).Assembly.GetManifestResourceStream(id + Extension) ?? Stream.Null
        );
        return new RuleBookText(id + Extension, reader.ReadToEnd());
    }
}
