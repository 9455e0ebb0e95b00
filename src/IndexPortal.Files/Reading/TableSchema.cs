using System.Text;
using System.Text.RegularExpressions;
using IndexPortal.Engine;

namespace IndexPortal.Files.Reading;

/// <summary>The tables that a file can hold.</summary>
public enum TableKind
{
    Securities,
    Aliases,
    Prices,
    Shares,
    Holdings,
    Fx,
    Actions,
    Research,
    Members,
    Withholding,

    /// <summary>The positions of an index that is taken over. They are not market data.</summary>
    Composition,
    Holidays,
    Interest,

    /// <summary>The covariances of the factors of a delivered risk model.</summary>
    Covariances,

    /// <summary>The closes of indices that are calculated elsewhere.</summary>
    Levels,
}

/// <summary>What the cells of a column hold.</summary>
public enum CellKind
{
    Text,
    Number,
    Date,
}

/// <summary>One column of a table.</summary>
/// <param name="Headers">Its usual other names, the most trusted first.</param>
public sealed record ColumnSchema(string Name, bool Required, CellKind Kind, params string[] Headers);

/// <summary>A table's columns, and the headers that vendors give them.</summary>
public sealed partial class TableSchema
{
    /// <summary>The first of the two code points, U+FFFE and U+FFFF, that are not characters.</summary>
    private const char FirstNonCharacter = '\uFFFE';

    private static readonly Dictionary<TableKind, TableSchema> All = TableColumns.ByTable.ToDictionary(
        table => table.Key,
        table => new TableSchema(table.Key, table.Value)
    );

    private TableSchema(TableKind kind, ColumnSchema[] columns)
    {
        Kind = kind;
        Columns = columns;
    }

    public TableKind Kind { get; }

    public IReadOnlyList<ColumnSchema> Columns { get; }

    /// <summary>Whether every other column of a file is kept too, as a field with its header's name.</summary>
    public bool KeepsOtherColumns => Kind is TableKind.Securities or TableKind.Research;

    /// <summary>What the cells can hold when there is a column for each security or currency.</summary>
    internal IReadOnlyList<string> WideValues =>
        Kind switch
        {
            TableKind.Prices => ["close"],
            TableKind.Fx => ["rate", "forward_1m", "reference_rate"],
            _ => [],
        };

    /// <summary>The names of the columns that every file of this table must have.</summary>
    internal IEnumerable<string> RequiredNames =>
        Columns.Where(column => column.Required).Select(column => column.Name);

    public static TableSchema Of(TableKind kind) => All[kind];

    /// <summary>
    /// The table of market data that a file's name (prices-2024.csv) or its folder's (prices/AIR.PA.csv) starts with,
    /// or null if there is none. The ECB's rate files are known by their own names.
    /// </summary>
    public static TableKind? ForFile(string name)
    {
        var word = FirstWord().Match(name).Value;
        if (word.StartsWith("eurofxref", StringComparison.OrdinalIgnoreCase))
        {
            return TableKind.Fx;
        }

        var kind = Names.Parse<TableKind>(word);
        return kind == TableKind.Composition ? null : kind;
    }

    /// <summary>The form in which headers are compared: their letters and digits alone, in upper case.</summary>
    internal static string Key(string header)
    {
        // Normalising makes one letter of a letter and its accent, but it throws on text that is not valid Unicode.
        var valid = header.Where(character => !char.IsSurrogate(character) && character < FirstNonCharacter);
        var normalised = string.Concat(valid).Normalize(NormalizationForm.FormC);
        return string.Concat(normalised.Where(char.IsLetterOrDigit)).ToUpperInvariant();
    }

    /// <summary>The name of the field under a header. "ESG Score" and "esgScore" are both esg_score.</summary>
    internal static string FieldName(string header) => WordBreak().Replace(header, "_").Trim('_').ToLowerInvariant();

    /// <summary>Why a mapping does not fit this table, or null if it does.</summary>
    internal string? Objection(Mapping mapping)
    {
        var known = Columns.Select(column => column.Name).ToList();
        string[] named =
        [
            .. mapping.Columns.Keys,
            .. mapping.Values.Keys,
            .. mapping.Scale.Keys,
            .. mapping.Translate.Keys,
        ];
        if (!KeepsOtherColumns && named.FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            return $"the {Kind.Name()} table has no column '{unknown}'.{Words.Suggestion(unknown, known)} "
                + $"Its columns are {string.Join(", ", known)}.";
        }

        if (mapping.Wide is { } wide && !WideValues.Contains(wide))
        {
            return "'wide' must be close for prices, or rate, forward_1m or reference_rate for fx.";
        }

        var twice = mapping.Columns.Keys.Intersect(mapping.Values.Keys).FirstOrDefault();
        return twice is null ? null : $"'{twice}' is under both 'columns' and 'values'. Keep one.";
    }

    [GeneratedRegex("^[A-Za-z]+")]
    private static partial Regex FirstWord();

    /// <summary>Anything but letters and digits, or the place where a capital follows a small letter.</summary>
    [GeneratedRegex(@"[^\p{L}0-9]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();
}
