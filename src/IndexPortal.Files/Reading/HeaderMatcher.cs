using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>Finds a table's header among a grid's first rows, and matches its columns.</summary>
internal sealed partial class HeaderMatcher(TableSchema schema, Mapping mapping, string file)
{
    private static readonly HashSet<string> OtherPriceHeaders =
    [
        "OPEN",
        "HIGH",
        "LOW",
        "VOLUME",
        "ADJCLOSE",
        "ADJUSTEDCLOSE",
        "VWAP",
        "TURNOVER",
        "DIVIDENDS",
        "STOCKSPLITS",
    ];

    /// <summary>These head a price file's columns, and are tickers too.</summary>
    private static readonly HashSet<string> AlsoTickers = ["OPEN", "HIGH", "LOW"];

    /// <summary>The first row that will do or, with its <see cref="Layout.Fault"/>, the one that comes nearest. Null for an empty grid.</summary>
    public Layout? Find(Grid grid)
    {
        var top = Top(grid);
        if (mapping.HeaderLine == 0)
        {
            return top.Count == 0
                ? null
                : Match(new Layout(grid, 0, [.. top[0].Cells.Select(_ => "")]), [], top[0].Cells);
        }

        var candidates = new List<Layout>();
        foreach (
            var (index, (line, cells)) in top.Index()
                .Where(row => row.Item.Line == (mapping.HeaderLine ?? row.Item.Line))
        )
        {
            candidates.Add(
                Match(
                    new Layout(grid, line, cells),
                    [.. top.Take(index).SelectMany(row => row.Cells)],
                    top.ElementAtOrDefault(index + 1).Cells ?? []
                )
            );
            if (candidates[^1] is { Fault: null, Wide: null })
            {
                break;
            }
        }

        // A title such as "Date, Monday" would pass for a wide header, so a long one further down comes first.
        var found = candidates.Find(layout => layout is { Fault: null, Wide: null })
            ?? candidates.Find(layout => layout.Fault is null);
        if (
            found is not null
            && mapping.HeaderLine is null
            && top.Find(row => row.Line < found.HeaderLine && IsData(found, row.Cells)) is { Cells: not null } above
        )
        {
            found.Fault =
                $"the header is here, and line {above.Line} above it looks like data. Move the header to the top, or give 'header_line' in a mapping to pass over the lines before it.";
        }

        return found ?? candidates.MaxBy(Merit);
    }

    /// <summary>For choosing between delimiters, and between rows when none is a whole header.</summary>
    public static (bool, int, int) Merit(Layout layout) =>
        (layout.Fault is null, layout.Columns.Values.Count(column => column.Index >= 0), layout.Headers.Length);

    private static List<(int Line, string[] Cells)> Top(Grid grid)
    {
        var top = new List<(int Line, string[] Cells)>();
        using var rows = grid.Open();
        try
        {
            while (rows.Line <= Limits.TitleRows && rows.Next())
            {
                top.Add((rows.Line, rows.Cells()));
            }
        }
        catch (BadFileException)
            when (top.Count > 1 && grid.Delimiter is not null && top.Exists(row => row.Cells.Length > 1))
        {
            // The delimiter may be right and a later row wrong. Reading the rows meets the fault again.
        }

        return top.FindAll(row => row.Cells.Any(cell => cell.Length > 0));
    }

    /// <summary>It has every column that the table needs, each with the right kind of value.</summary>
    private bool IsData(Layout layout, string[] cells)
    {
        var needed = schema
            .Columns.Where(column => column.Required)
            .Select(column => layout[column.Name])
            .OfType<Column>()
            .Where(column => column.Index >= 0)
            .ToList();
        return needed.Exists(column => column.IsDate || column.IsNumeric || column.Name == "currency")
            && (
                layout.Wide is null
                || layout.Extras.Exists(column => NumberText.Parse(cells.ElementAtOrDefault(column.Index)) is not null)
            )
            && needed.TrueForAll(column =>
                cells.ElementAtOrDefault(column.Index) is { Length: > 0 } cell
                && !cell.EndsWith(':')
                && (
                    column.IsDate ? DateText.Parse(cell) is not null
                    : column.IsNumeric ? NumberText.Parse(cell.TrimEnd('%')) is not null
                    : column.Name == "country" ? cell.Length == 2
                    : column.Name != "currency"
                        || (
                            Currencies.Parse(cell) is not null
                            && cells.Length >= layout.Headers.Length
                            && TableSchema.Key(cells[0]) != "CURRENCY"
                        )
                )
            );
    }

    private Layout Match(Layout layout, string[] titles, string[] nextRow)
    {
        var keys = Array.ConvertAll(layout.Headers, TableSchema.Key);
        foreach (var (name, source) in mapping.Columns)
        {
            Add(layout, name, Locate(layout, keys, source, nextRow));
        }

        foreach (var (name, value) in mapping.Values)
        {
            layout.Columns[name] = Create(
                name,
                -1,
                value == "$name" ? Stem()
                    : value == "$date" ? DateInName().Match(Stem()).Value
                    : value
            );
            if (value == "$date" && layout.Columns[name].Source.Length == 0)
            {
                layout.Fault ??=
                    $"the mapping takes '{name}' from the file's name, which has no date such as 2021-03-04 or 20210304. Rename the file.";
            }
        }

        layout.Filters.AddRange(
            mapping.Only.Select(filter => new RowFilter(
                Locate(layout, keys, filter.Key, nextRow),
                filter.Value,
                Keeps: true
            ))
        );
        layout.Filters.AddRange(
            mapping.Except.Select(filter => new RowFilter(
                Locate(layout, keys, filter.Key, nextRow),
                filter.Value,
                Keeps: false
            ))
        );
        foreach (
            var column in schema.Columns.Where(column =>
                layout[column.Name] is null && (mapping.Wide is null || column.Name == "date")
            )
        )
        {
            // A securities table with only ISINs uses them as its ids too.
            var free = column
                .Headers.Prepend(column.Name)
                .Select(header => Array.IndexOf(keys, TableSchema.Key(header)))
                .FirstOrDefault(
                    index =>
                        index >= 0 && (column.Name == "isin" || layout.Columns.Values.All(used => used.Index != index)),
                    -1
                );
            Add(layout, column.Name, free);
        }

        if (schema.WideValues.Count > 0)
        {
            MatchPricesOrRates(layout, keys, titles, nextRow);
        }
        else if (schema.KeepsOtherColumns)
        {
            MatchFields(layout, keys);
        }

        if (
            layout.AllColumns.FirstOrDefault(column =>
                layout.Wide is null
                && column.Index >= 0
                && !mapping.Columns.ContainsKey(column.Name)
                && keys.Count(key => key.Length > 0 && key == keys[column.Index]) > 1
            ) is
            { } twice
        )
        {
            layout.Fault ??=
                $"the header has '{twice.Source}' twice. Remove one, or choose by position in a mapping ({twice.Name}: \"#{twice.Index + 1}\").";
        }

        layout.Fault ??= Missing(layout, keys);
        if (
            layout.Wide is null
            && !schema.KeepsOtherColumns
            && schema.Kind != TableKind.Prices
            && mapping.Columns.Count == 0
            && schema.Columns.Any(column => layout[column.Name] is null)
        )
        {
            layout.Unused.AddRange(
                layout.Headers.Where(
                    (header, index) => header.Length > 0 && layout.Columns.Values.All(column => column.Index != index)
                )
            );
        }

        return layout;
    }

    private void MatchPricesOrRates(Layout layout, string[] keys, string[] titles, string[] nextRow)
    {
        if (
            layout["date"] is null
            && keys is ["", _, ..]
            && nextRow.Length > 0
            && DateText.Parse(nextRow[0]) is not null
        )
        {
            Add(layout, "date", 0);
        }

        var isPrices = schema.Kind == TableKind.Prices;
        var others = Enumerable
            .Range(0, keys.Length)
            .Where(index => index != layout["date"]?.Index && layout.Headers[index].Length > 0)
            .ToList();
        var looksWide =
            layout["date"] is not null
            && others.Count > 0
            && !others.Exists(index =>
                DateText.Parse(layout.Headers[index]) is not null && !layout.Headers[index].All(char.IsAsciiDigit)
            )
            && (
                isPrices
                    ? layout["id"] is null
                        && layout["close"] is null
                        && AreSecurities([.. others.Select(index => keys[index])])
                    : layout["currency"] is null
                        && others.TrueForAll(index => Currencies.Parse(layout.Headers[index]) is not null)
            );
        layout.Wide = mapping.Wide ?? (looksWide ? schema.WideValues[0] : null);
        if (layout.Wide is { } wide)
        {
            foreach (
                var name in layout
                    .Columns.Where(pair => pair.Key != "date" && pair.Value.Index >= 0)
                    .Select(pair => pair.Key)
                    .ToList()
            )
            {
                layout.Columns.Remove(name);
            }

            var shared = Create(wide, -1, "");
            layout.Extras.AddRange(
                others.Select(index =>
                    shared with
                    {
                        Name = layout.Headers[index],
                        Index = index,
                        Source = layout.Headers[index],
                    }
                )
            );
        }
        else if (
            isPrices
            && layout["id"] is null
            && (file.Contains('/') ? Stem() : titles.FirstOrDefault(Isin.IsValid)) is { } id
        )
        {
            layout.Columns["id"] = Create("id", -1, id);
        }
    }

    /// <summary>False for the columns of one security's own file, whose close has a name that we do not know.</summary>
    private bool AreSecurities(string[] keys) =>
        !keys.Any(key => OtherPriceHeaders.Contains(key) && !AlsoTickers.Contains(key))
        && !AlsoTickers.IsSubsetOf(keys)
        && !keys.All(AlsoTickers.Contains)
        && !(keys is [var only] && file.Contains('/') && only != TableSchema.Key(Stem()));

    private void MatchFields(Layout layout, string[] keys)
    {
        var known = schema.Columns.Select(column => column.Name).ToHashSet();
        var used = layout.Columns.Values.Select(column => column.Index).ToHashSet();
        foreach (var (name, column) in layout.Columns.Where(pair => !known.Contains(pair.Key)).ToList())
        {
            layout.Columns.Remove(name);
            layout.Extras.Add(column);
        }

        if (keys.Length > Limits.Fields)
        {
            layout.Fault =
                $"it has more than the limit of {Limits.Fields} fields. Leave out those that no rule book uses.";
            return;
        }

        foreach (
            var index in Enumerable
                .Range(0, keys.Length)
                .Where(index => keys[index].Length > 0 && !used.Contains(index))
        )
        {
            var name = ResearchFields.Known(keys[index]) ?? TableSchema.FieldName(layout.Headers[index]);
            if (!known.Contains(name) && !layout.Extras.Exists(column => column.Name == name))
            {
                layout.Extras.Add(Create(name, index, layout.Headers[index]));
            }
        }

        if (
            mapping
                .Scale.Keys.Concat(mapping.Translate.Keys)
                .FirstOrDefault(name => layout.AllColumns.All(column => column.Name != name)) is
            { } stray
        )
        {
            layout.Fault ??=
                $"the mapping scales or translates '{stray}', which is not a column here.{Words.Suggestion(stray, layout.AllColumns.Select(column => column.Name))}";
        }
    }

    private string? Missing(Layout layout, string[] keys)
    {
        var missing = schema
            .Columns.Where(column =>
                column.Required && layout[column.Name] is null && (layout.Wide is null || column.Name == "date")
            )
            .Select(column => column.Name)
            .ToList();
        if (schema.Kind == TableKind.Fx && layout.Wide is null && schema.WideValues.All(name => layout[name] is null))
        {
            missing.Add("rate");
        }

        if (missing.Count == 0)
        {
            return null;
        }

        var adjusted =
            missing.Contains("close") && keys.Any(key => key.StartsWith("ADJ", StringComparison.Ordinal))
                ? " An adjusted close cannot stand in: closes must be as traded."
                : "";
        return $"the {schema.Kind.Name()} table needs {(missing.Count == 1 ? "the column" : "the columns")} '{string.Join("', '", missing)}', and the header has "
            + $"{Words.Some(layout.Headers.Where(header => header.Length > 0).Select(header => header.Length > 40 ? header[..40] + "…" : header), 12)}.{adjusted} "
            + $"Add it or, in a mapping, name the file's own header under 'columns' or give a fixed value under 'values'."
            + (
                schema.Kind == TableKind.Prices && layout["close"] is null
                    ? " If it has a column for each security, give 'wide: close'."
                    : ""
            );
    }

    private static int Locate(Layout layout, string[] keys, string source, string[] nextRow)
    {
        var index =
            source is ['#', .. var digits]
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var position)
                ? position - 1
            : Array.IndexOf(layout.Headers, source) is var exact and >= 0 ? exact
            : TableSchema.Key(source) is { Length: > 0 } key ? Array.IndexOf(keys, key)
            : -1;
        if (index < 0 || index >= Math.Max(keys.Length, nextRow.Length))
        {
            layout.Fault ??=
                $"the mapping names the column '{source}', and the header has {Words.Some(layout.Headers.Where(header => header.Length > 0), 12)}.{Words.Suggestion(source, layout.Headers)}";
        }
        else if (layout.Headers.Count(header => header == source) > 1)
        {
            layout.Fault ??=
                $"the header has '{source}' twice. Remove one, or choose by position in the mapping (\"#{index + 1}\").";
        }

        return index;
    }

    private void Add(Layout layout, string name, int index)
    {
        if (index >= 0)
        {
            layout.Columns[name] = Create(
                name,
                index,
                layout.Headers.ElementAtOrDefault(index) is { Length: > 0 } header ? header : $"#{index + 1}"
            );
        }
    }

    private Column Create(string name, int index, string source)
    {
        var kind = schema.Columns.FirstOrDefault(column => column.Name == name)?.Kind;
        return new Column(name, index, source)
        {
            Notation = new Notation
            {
                Mark = mapping.DecimalMark,
                Order = kind == CellKind.Date ? mapping.DateOrder : null,
            },
            Scale = mapping.Scale.GetValueOrDefault(name, 1),
            Translate = mapping.Translate.GetValueOrDefault(name),
            IsNumeric =
                kind == CellKind.Number
                || (schema.Kind == TableKind.Research && ResearchFields.Range(name) is not null),
            IsDate = kind == CellKind.Date,
        };
    }

    private string Stem() => Extension().Replace(Path.GetFileName(file), "");

    [GeneratedRegex(@"(\.(csv|tsv|txt|xlsx?|parquet|xml))?(\.gz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();

    [GeneratedRegex("[0-9]{4}-?[0-9]{2}-?[0-9]{2}")]
    private static partial Regex DateInName();
}
