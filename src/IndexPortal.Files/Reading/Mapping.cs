using System.Globalization;
using System.IO.Enumeration;
using System.Text;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>The order of day, month and year in a date such as 03/04/21.</summary>
public enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>The character that stands before a number's decimals.</summary>
public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>The character between the cells of a text file. Each value is that character's code.</summary>
public enum Delimiter
{
    Comma = ',',
    Semicolon = ';',
    Tab = '\t',
    Bar = '|',
}

/// <summary>
/// Says how a vendor's columns, dates and numbers are to be read. It needs to say only what cannot be recognised:
/// whatever it leaves out is still detected.
/// </summary>
public sealed record Mapping
{
    /// <summary>The names of the files that it applies to, in which * and ? are wildcards.</summary>
    public string Files { get; init; } = "*";

    /// <summary>The table that the files hold. If it is null, their names say which.</summary>
    public TableKind? Table { get; init; }

    /// <summary>For each of our columns, the file's header for it, or its position as <c>#3</c>.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// The values of columns that the file lacks. Each is a fixed value, or one such as <c>$name</c> that is
    /// taken from the file's name, its folder or its titles.
    /// </summary>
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

    /// <summary>Leaves out the rows that have one of these values under the header.</summary>
    public IReadOnlyDictionary<string, string[]> Except { get; init; } = new Dictionary<string, string[]>();

    /// <summary>What the cells hold, such as close, if the file has a column for each security or currency.</summary>
    public string? Wide { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public Delimiter? Delimiter { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The line of the header, counted from 1, or 0 if the file has none.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The number of cells that a row may have after the header's last. They are not read.</summary>
    public int? ExtraCells { get; init; }

    /// <summary>The time zone, such as Asia/Tokyo, in which a timestamp in UTC gives its day.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Whether nobody wrote it, and it only gives the table after which a file is named.</summary>
    internal bool IsImplied { get; init; }

    /// <summary>The name of the text that it was read from, and its place there. Both stay when it is edited.</summary>
    internal (string Text, int Place)? Source { get; init; }

    /// <summary>The other mappings under which the same file is read.</summary>
    internal IReadOnlyList<Mapping> Siblings { get; init; } = [];

    /// <summary>What the file's report is to say about the choice of this mapping.</summary>
    internal IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>The indexes of the columns that it names by their position.</summary>
    internal IEnumerable<int> Positions =>
        Columns.Values.Concat(Only.Keys).Concat(Except.Keys).Select(IndexAt).OfType<int>();

    public static IReadOnlyList<Mapping> Load(string path) => Parse(YamlSettings.ReadFile(path), path);

    /// <summary>Reads a text that holds one mapping or a list of them.</summary>
    public static IReadOnlyList<Mapping> Parse(string yaml, string file)
    {
        var root = YamlSettings.Parse(yaml, file, "the mapping");
        var mappings = root.Items()
            .Select((item, place) => MappingYaml.Read(item) with { Source = (file, place) })
            .ToList();
        root.RejectUnknownKeys();
        return mappings;
    }

    /// <summary>Whether it applies to a file, by the file's path within the delivery or by its own name.</summary>
    public bool AppliesTo(string name) =>
        FileSystemName.MatchesSimpleExpression(Files, name)
        || FileSystemName.MatchesSimpleExpression(Files, Path.GetFileName(name));

    public string ToYaml() => MappingYaml.Write(this);

    /// <summary>The encoding that it names, or null if it names none that exists.</summary>
    public Encoding? FindEncoding() => Encoding is null ? null : TextEncodings.Find(Encoding);

    /// <summary>The time zone that it names, or null if it names none that exists.</summary>
    internal TimeZoneInfo? FindTimeZone() =>
        TimeZone is not null && TimeZoneInfo.TryFindSystemTimeZoneById(TimeZone, out var zone) ? zone : null;

    /// <summary>The index, counted from 0, that a position such as #3 stands for. It is null for a header.</summary>
    internal static int? IndexAt(string source) =>
        source is ['#', .. var digits]
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var at)
            ? at - 1
            : null;
}
