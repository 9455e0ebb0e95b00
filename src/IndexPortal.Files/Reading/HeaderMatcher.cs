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
    private static readonly HashSet<string> OtherPriceHeaders = ["OPEN", "HIGH", "LOW", "VOLUME", "ADJCLOSE", "ADJUSTEDCLOSE", "VWAP", "TURNOVER", "DIVIDENDS", "STOCKSPLITS"];

    /// <summary>The first row that will do or, with its <see cref="Layout.Fault"/>, the one that comes nearest. Null for an empty grid.</summary>
    public Layout? Find(Grid grid)
    {
        var top = new List<(int Line, string[] Cells)>();
        using (var rows = grid.Open())
        {
            while (rows.Line <= Limits.TitleRows && rows.Next())
            {
                top.Add((rows.Line, rows.Cells()));
            }
        }

        top.RemoveAll(row => row.Cells.All(cell => cell.Length == 0));
        if (mapping.HeaderLine == 0)
        {
            return top.Count == 0 ? null : Match(new Layout(grid, 0, [.. top[0].Cells.Select(_ => "")]), [], top[0].Cells);
        }

        var candidates = new List<Layout>();
        foreach (var (index, (line, cells)) in top.Index().Where(row => row.Item.Line == (mapping.HeaderLine ?? row.Item.Line)))
        {
            candidates.Add(Match(new Layout(grid, line, cells), [.. top.Take(index).SelectMany(row => row.Cells)], top.ElementAtOrDefault(index + 1).Cells ?? []));
            if (candidates[^1].Fault is null)
            {
                return candidates[^1];
            }
        }

        return candidates.MaxBy(Merit);
    }

    /// <summary>For choosing between delimiters, and between rows when none is a whole header.</summary>
    public static (bool, int, int) Merit(Layout layout) => (layout.Fault is null, layout.Columns.Values.Count(column => column.Index >= 0), layout.Headers.Length);

    private Layout Match(Layout layout, string[] titles, string[] nextRow)
    {
        var keys = Array.ConvertAll(layout.Headers, TableSchema.Key);
        foreach (var (name, source) in mapping.Columns)
        {
            Add(layout, name, Locate(layout, keys, source));
        }

        foreach (var (name, value) in mapping.Values)
        {
            layout.Columns[name] = Create(name, -1, value == "$name" ? Stem() : value == "$date" ? DateInName().Match(Stem()).Value : value);
        }

        layout.Filters.AddRange(mapping.Only.Select(filter => new RowFilter(Locate(layout, keys, filter.Key), filter.Value, Keeps: true)));
        layout.Filters.AddRange(mapping.Except.Select(filter => new RowFilter(Locate(layout, keys, filter.Key), filter.Value, Keeps: false)));
        foreach (var column in schema.Columns.Where(column => layout[column.Name] is null && (mapping.Wide is null || column.Name == "date")))
        {
            // A securities table with only ISINs uses them as its ids too.
            var free = column.Headers.Prepend(column.Name).Select(header => Array.IndexOf(keys, TableSchema.Key(header)))
                .FirstOrDefault(index => index >= 0 && (column.Name == "isin" || layout.Columns.Values.All(used => used.Index != index)), -1);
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

        if (layout.AllColumns.FirstOrDefault(column => layout.Wide is null && column.Index >= 0 && !mapping.Columns.ContainsKey(column.Name) && keys.Count(key => key == keys[column.Index]) > 1) is { } twice)
        {
            layout.Fault ??= $"the header has '{twice.Source}' twice. Remove one, or choose by position in a mapping ({twice.Name}: \"#{twice.Index + 1}\").";
        }

        layout.Fault ??= Missing(layout, keys);
        return layout;
    }

    private void MatchPricesOrRates(Layout layout, string[] keys, string[] titles, string[] nextRow)
    {
        if (layout["date"] is null && keys is ["", _, ..] && nextRow.Length > 0 && DateText.Parse(nextRow[0]) is not null)
        {
            Add(layout, "date", 0);
        }

        var isPrices = schema.Kind == TableKind.Prices;
        var others = Enumerable.Range(0, keys.Length).Where(index => index != layout["date"]?.Index && layout.Headers[index].Length > 0).ToList();
        var looksWide = layout["date"] is not null && others.Count > 0 && !others.Exists(index => DateText.Parse(layout.Headers[index]) is { Certain: not null } && layout.Headers[index].Length > 5) && (isPrices
            ? layout["id"] is null && layout["close"] is null && !others.TrueForAll(index => OtherPriceHeaders.Contains(keys[index]))
            : layout["currency"] is null && others.TrueForAll(index => Currencies.Parse(layout.Headers[index]) is not null));
        layout.Wide = mapping.Wide ?? (looksWide ? schema.WideValues[0] : null);
        if (layout.Wide is { } wide)
        {
            foreach (var name in layout.Columns.Where(pair => pair.Key != "date" && pair.Value.Index >= 0).Select(pair => pair.Key).ToList())
            {
                layout.Columns.Remove(name);
            }

            var shared = Create(wide, -1, "");
            layout.Extras.AddRange(others.Select(index => shared with { Name = layout.Headers[index], Index = index, Source = layout.Headers[index] }));
        }
        else if (isPrices && layout["id"] is null && (file.Contains('/') ? Stem() : titles.FirstOrDefault(Isin.IsValid)) is { } id)
        {
            layout.Columns["id"] = Create("id", -1, id);
        }
    }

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
            layout.Fault = $"it has more than the limit of {Limits.Fields} fields. Leave out those that no rule book uses.";
            return;
        }

        foreach (var index in Enumerable.Range(0, keys.Length).Where(index => keys[index].Length > 0 && !used.Contains(index)))
        {
            var name = ResearchFields.Known(keys[index]) ?? TableSchema.FieldName(layout.Headers[index]);
            if (!known.Contains(name) && !layout.Extras.Exists(column => column.Name == name))
            {
                layout.Extras.Add(Create(name, index, layout.Headers[index]));
            }
        }

        if (mapping.Scale.Keys.Concat(mapping.Translate.Keys).FirstOrDefault(name => layout.AllColumns.All(column => column.Name != name)) is { } stray)
        {
            layout.Fault ??= $"the mapping scales or translates '{stray}', which is not a column here.{Words.Suggestion(stray, layout.AllColumns.Select(column => column.Name))}";
        }
    }

    private string? Missing(Layout layout, string[] keys)
    {
        var missing = schema.Columns.Where(column => column.Required && layout[column.Name] is null && (layout.Wide is null || column.Name == "date")).Select(column => column.Name).ToList();
        if (schema.Kind == TableKind.Fx && layout.Wide is null && schema.WideValues.All(name => layout[name] is null))
        {
            missing.Add("rate");
        }

        if (missing.Count == 0)
        {
            return null;
        }

        var adjusted = missing.Contains("close") && keys.Any(key => key.StartsWith("ADJ", StringComparison.Ordinal)) ? " An adjusted close cannot stand in: closes must be as traded." : "";
        return $"the {schema.Kind.Name()} table needs {(missing.Count == 1 ? "the column" : "the columns")} '{string.Join("', '", missing)}', and the header has "
            + $"{Words.Some(layout.Headers.Where(header => header.Length > 0).Select(header => header.Length > 40 ? header[..40] + "…" : header), 12)}.{adjusted} "
            + $"Add it or, in a mapping, name the file's own header under 'columns' or give a fixed value under 'values'.";
    }

    private static int Locate(Layout layout, string[] keys, string source)
    {
        var index = source is ['#', .. var digits] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? position - 1
            : Array.IndexOf(layout.Headers, source) is var exact and >= 0 ? exact
            : Array.IndexOf(keys, TableSchema.Key(source));
        if (index < 0)
        {
            layout.Fault ??= $"the mapping names the column '{source}', and the header has {Words.Some(layout.Headers.Where(header => header.Length > 0), 12)}.{Words.Suggestion(source, layout.Headers)}";
        }

        return index;
    }

    private void Add(Layout layout, string name, int index)
    {
        if (index >= 0)
        {
            layout.Columns[name] = Create(name, index, layout.Headers.ElementAtOrDefault(index) is { Length: > 0 } header ? header : $"#{index + 1}");
        }
    }

    private Column Create(string name, int index, string source)
    {
        var kind = schema.Columns.FirstOrDefault(column => column.Name == name)?.Kind;
        return new Column(name, index, source)
        {
            Notation = new Notation { Mark = mapping.DecimalMark, Order = kind == CellKind.Date ? mapping.DateOrder : null },
            Scale = mapping.Scale.GetValueOrDefault(name, 1),
            Translate = mapping.Translate.GetValueOrDefault(name),
            IsNumeric = kind == CellKind.Number || (schema.Kind == TableKind.Research && ResearchFields.Range(name) is not null),
            IsDate = kind == CellKind.Date,
        };
    }

    private string Stem() => Extension().Replace(Path.GetFileName(file), "");

    [GeneratedRegex(@"(\.(csv|tsv|txt|xlsx?|parquet|xml))?(\.gz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();

    [GeneratedRegex("[0-9]{4}-?[0-9]{2}-?[0-9]{2}")]
    private static partial Regex DateInName();
}
