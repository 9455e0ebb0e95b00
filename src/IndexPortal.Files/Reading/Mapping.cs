using System.IO.Enumeration;
using System.Text;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.Reading.Formats;
using YamlDotNet.Serialization;

namespace IndexPortal.Files.Reading;

public enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

public enum DecimalMark
{
    Point,
    Comma,
}

public enum Delimiter
{
    Comma = ',',
    Semicolon = ';',
    Tab = '\t',
    Bar = '|',
}

/// <summary>What cannot be recognised in a vendor's files, said once. Whatever is left out is still detected.</summary>
public sealed record Mapping
{
    /// <summary>File names it applies to; * and ? are wildcards.</summary>
    public string Files { get; init; } = "*";

    public TableKind? Table { get; init; }

    /// <summary>Our column to the file's header, or to its position as <c>#3</c>.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>For a column that the file lacks: a fixed value, <c>$name</c> for the file's name, or <c>$date</c> for the date in it.</summary>
    public IReadOnlyDictionary<string, string> Values { get; init; } = new Dictionary<string, string>();

    /// <summary>What to multiply a column's numbers by.</summary>
    public IReadOnlyDictionary<string, double> Scale { get; init; } = new Dictionary<string, double>();

    /// <summary>What a letter after a number multiplies it by.</summary>
    public IReadOnlyDictionary<string, double> Suffixes { get; init; } = new Dictionary<string, double>();

    /// <summary>For each of our columns, the vendor's words and ours.</summary>
    public IReadOnlyDictionary<string, Dictionary<string, string>> Translate { get; init; } =
        new Dictionary<string, Dictionary<string, string>>();

    /// <summary>Keeps the rows that have one of these values under the header.</summary>
    public IReadOnlyDictionary<string, string[]> Only { get; init; } = new Dictionary<string, string[]>();

    public IReadOnlyDictionary<string, string[]> Except { get; init; } = new Dictionary<string, string[]>();

    /// <summary>The file has a column for each security or currency, and this is what its cells hold.</summary>
    public string? Wide { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public Delimiter? Delimiter { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>0 if the file has no header.</summary>
    public int? HeaderLine { get; init; }

    public static IReadOnlyList<Mapping> Load(string path) => Parse(YamlSettings.ReadFile(path), path);

    /// <summary>One mapping, or a list of them.</summary>
    public static IReadOnlyList<Mapping> Parse(string yaml, string file)
    {
        var root = YamlSettings.Parse(yaml, file, "the mapping");
        List<Mapping> mappings = [.. root.Items().Select(Read)];
        root.RejectUnknownKeys();
        return mappings;
    }

    /// <summary>By the file's own name, or by its path within the folder.</summary>
    public bool AppliesTo(string name) =>
        FileSystemName.MatchesSimpleExpression(Files, name)
        || FileSystemName.MatchesSimpleExpression(Files, Path.GetFileName(name));

    public string ToYaml()
    {
        (string Key, object? Value)[] settings =
        [
            ("files", Files),
            ("table", Table?.Name()),
            ("sheet", Sheet),
            ("encoding", Encoding),
            ("delimiter", Delimiter?.Name()),
            ("header_line", HeaderLine),
            ("wide", Wide),
            ("date_order", DateOrder?.Name()),
            ("decimal", DecimalMark?.Name()),
            ("columns", Any(Columns)),
            ("values", Any(Values)),
            ("scale", Any(Scale)),
            ("suffixes", Any(Suffixes)),
            ("translate", Any(Translate)),
            ("only", Any(Only)),
            ("except", Any(Except)),
        ];
        var serializer = new SerializerBuilder()
            .DisableAliases()
            .WithQuotingNecessaryStrings()
            .WithNewLine("\n")
            .Build();
        return serializer.Serialize(settings.Where(setting => setting.Value is not null).ToDictionary());

        static object? Any<T>(IReadOnlyDictionary<string, T> map) => map.Count > 0 ? map : null;
    }

    public Encoding? FindEncoding() => Encoding is null ? null : TextEncodings.Find(Encoding);

    private static Mapping Read(Setting setting)
    {
        var mapping = new Mapping
        {
            Files = setting["files"].Text(),
            Table = setting.Find("table")?.Choice<TableKind>(),
            Columns = Map("columns", value => value.Text()),
            Values = Map("values", value => value.Text()),
            Scale = Map("scale", value => value.Number(1e-12, 1e12)),
            Suffixes = Map("suffixes", value => value.Number(1e-12, 1e12)),
            Translate = Map("translate", words =>
                words.Entries().ToDictionary(word => word.Key, word => word.Value.Text())
            ),
            Only = Map("only", Texts),
            Except = Map("except", Texts),
            Wide = setting.Find("wide")?.Text(),
            DateOrder = setting.Find("date_order")?.Choice<DateOrder>(),
            DecimalMark = setting.Find("decimal")?.Choice<DecimalMark>(),
            Delimiter = setting.Find("delimiter")?.Choice<Delimiter>(),
            Encoding = setting.Find("encoding")?.Text(),
            Sheet = setting.Find("sheet")?.Text(),
            HeaderLine = setting.Find("header_line")?.Whole(0, Limits.TitleRows),
        };
        if (mapping.Encoding is not null && mapping.FindEncoding() is null)
        {
            throw setting["encoding"]
                .Error($"'{mapping.Encoding}' is not an encoding. Try utf-8, utf-16 or windows-1252.");
        }

        return mapping.Table is { } table && TableSchema.Of(table).Objection(mapping) is { } objection
            ? throw setting.Error(objection)
            : mapping;

        Dictionary<string, T> Map<T>(string key, Func<Setting, T> read) =>
            setting.Find(key)?.Entries().ToDictionary(entry => entry.Key, entry => read(entry.Value)) ?? [];

        static string[] Texts(Setting list) => [.. list.Items().Select(item => item.Text())];
    }
}
