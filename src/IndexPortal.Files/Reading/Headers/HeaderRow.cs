using IndexPortal.Engine;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>A row that is being tried as the header, and the layout that is being built from it.</summary>
/// <param name="below">The first rows under it, without the empty ones.</param>
internal sealed class HeaderRow(Layout layout, TableSchema schema, Mapping mapping, List<string[]> below)
{
    /// <summary>The number of headers that a message lists.</summary>
    public const int MostHeadersShown = 12;

    private List<string[]>? fullRows;

    public Layout Layout => layout;

    /// <summary>The cells of the next row that is not empty.</summary>
    public string[] NextRow => below.FirstOrDefault([]);

    /// <summary>Each header in the form in which headers are compared: see <see cref="TableSchema.Key"/>.</summary>
    public string[] Keys { get; } = Array.ConvertAll(layout.Headers, TableSchema.Key);

    /// <summary>The headers that are not empty.</summary>
    public IEnumerable<string> Named => layout.Headers.Where(header => header.Length > 0);

    /// <summary>A column's cells in the first rows below, without the rows that fill one cell as footers do.</summary>
    public List<string> CellsUnder(int index)
    {
        fullRows ??= below.FindAll(row => row.Count(cell => cell.Length > 0) > 1);
        return fullRows.ConvertAll(row => row.ElementAtOrDefault(index) ?? "");
    }

    /// <summary>Whether the row has the column that a mapping names.</summary>
    public bool Has(string source) => IndexOf(source) >= 0;

    /// <summary>
    /// The index of the column that a mapping names by its header, or by its position as #3. If the row lacks that
    /// column or has it twice, the layout gets a fault.
    /// </summary>
    public int Locate(string source)
    {
        var index = IndexOf(source);
        if (index < 0 || index >= Math.Max(Keys.Length, NextRow.Length))
        {
            layout.Fault ??=
                $"the mapping names the column '{source}', and the header has {Words.Some(Named, MostHeadersShown)}."
                + Words.Suggestion(source, layout.Headers);
        }
        else if (layout.Headers.Count(header => header == source) > 1)
        {
            layout.Fault ??=
                $"the header has '{source}' twice. "
                + $"Remove one, or choose by position in the mapping (\"#{index + 1}\").";
        }

        return index;
    }

    /// <summary>Takes one of our columns from the file's column at an index, if there is one.</summary>
    public void Use(string name, int index)
    {
        if (index == Column.NotInFile)
        {
            return;
        }

        var header = layout.Headers.ElementAtOrDefault(index);
        var source = string.IsNullOrEmpty(header) ? $"#{index + 1}" : header;
        layout.Columns[name] = NewColumn(name, index, source);
    }

    /// <summary>Gives one of our columns the same value in every row.</summary>
    public void UseFixedValue(string name, string value) =>
        layout.Columns[name] = NewColumn(name, Column.NotInFile, value);

    /// <summary>Whether the file's column at an index is one of ours already.</summary>
    public bool IsUsed(int index) => layout.Columns.Values.Any(column => column.Index == index);

    /// <summary>A column with all that the table and the mapping say about its name.</summary>
    public Column NewColumn(string name, int index, string source)
    {
        var kind = schema.Columns.FirstOrDefault(column => column.Name == name)?.Kind;
        var isDate = kind == CellKind.Date;
        var isResearchNumber = schema.Kind == TableKind.Research && ResearchFields.Range(name) is not null;
        return new Column(name, index, source)
        {
            Notation = new Notation(mapping.DecimalMark, isDate ? mapping.DateOrder : null),
            Scale = mapping.Scale.GetValueOrDefault(name, defaultValue: 1),
            IsConfirmed = mapping.Scale.TryGetValue(name, out var scale) && scale == 1,
            Translate = mapping.Translate.GetValueOrDefault(name),
            IsNumeric = kind == CellKind.Number || isResearchNumber,
            IsDate = isDate,
        };
    }

    private int IndexOf(string source)
    {
        if (Mapping.IndexAt(source) is { } index)
        {
            return index;
        }

        var exact = Array.IndexOf(layout.Headers, source);
        if (exact >= 0)
        {
            return exact;
        }

        var key = TableSchema.Key(source);
        return key.Length > 0 ? Array.IndexOf(Keys, key) : Column.NotInFile;
    }
}
