using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// Matches the cells of one row, taken as the header, to a table's columns. What the mapping says comes first, then
/// the headers that vendors usually write. Whatever is wrong becomes the layout's fault.
/// </summary>
internal sealed class ColumnMatcher(HeaderRow header, TableSchema schema, Mapping mapping, string file)
{
    /// <summary>A message cuts a header off after this many characters.</summary>
    private const int MostCharactersShown = 40;

    private readonly Layout layout = header.Layout;
    private readonly Partitions partitions = new(file);

    /// <param name="titles">The cells of the rows above the header.</param>
    public void Match(string[] titles)
    {
        AddMappedColumns();
        AddFixedValues(titles);
        AddFilters(mapping.Only, keeps: true);
        AddFilters(mapping.Except, keeps: false);
        AddUsualColumns();
        var frameIndex = new FrameIndex(header, schema);
        frameIndex.MatchDate();
        AddPartitions();
        if (schema.WideValues.Count > 0)
        {
            new PriceAndRateColumns(header, schema, mapping, file).Match(titles);
        }
        else if (schema.KeepsOtherColumns)
        {
            new FieldColumns(header, schema, mapping).Match();
        }
        else if (schema.Kind == TableKind.Covariances)
        {
            new SquareColumns(header).Match();
        }

        frameIndex.MatchId();
        layout.ExtraCells = mapping.ExtraCells ?? 0;
        layout.Fault ??= RepeatedHeaderFault() ?? MissingColumnsFault();
        NoteUnusedHeaders();
    }

    private static string Shortened(string text) =>
        text.Length > MostCharactersShown ? text[..MostCharactersShown] + "…" : text;

    private void AddMappedColumns()
    {
        foreach (var (name, source) in mapping.Columns)
        {
            if (!header.Has(source) && partitions.Find(source) is { } value)
            {
                header.UseFixedValue(name, value);
            }
            else
            {
                header.Use(name, header.Locate(source));
            }
        }
    }

    private void AddFixedValues(string[] titles)
    {
        const string NoDate = "the file's name, which has no date such as 2021-03-04 or 20210304. Rename the file.";
        foreach (var (name, given) in mapping.Values)
        {
            var (value, lack) = given switch
            {
                "$name" => (FileNames.Stem(file), null),
                "$date" => (FileNames.DateIn(file), NoDate),
                "$as_of" => (FileNames.AsOf(file), NoDate),
                "$folder" => (FileNames.Folder(file), "the file's folder, and it is in none. Move it into one."),
                "$isin" => (
                    titles.FirstOrDefault(Isin.IsValid, ""),
                    "an ISIN above the header, and there is none. Add it."
                ),
                _ => (given, (string?)null),
            };
            header.UseFixedValue(name, value);
            if (lack is not null && value.Length == 0)
            {
                layout.Fault ??= $"the mapping takes '{name}' from {lack}";
            }
        }
    }

    /// <summary>Takes the columns that the file lacks from the names of its folders, such as id=A.</summary>
    private void AddPartitions()
    {
        foreach (var column in schema.Columns)
        {
            if (layout[column.Name] is null && partitions.Find(column) is { } value)
            {
                header.UseFixedValue(column.Name, value);
            }
        }
    }

    private void AddFilters(IReadOnlyDictionary<string, string[]> filters, bool keeps)
    {
        foreach (var (source, values) in filters)
        {
            layout.Filters.Add(new RowFilter(header.Locate(source), values, keeps));
        }
    }

    private void AddUsualColumns()
    {
        foreach (var column in schema.Columns)
        {
            // In a wide file every header but the date's names a security or a currency.
            var canBeHeader = mapping.Wide is null || column.Name == "date";
            if (layout[column.Name] is null && canBeHeader)
            {
                header.Use(column.Name, FindByUsualHeader(column));
            }
        }
    }

    /// <summary>The index of the most trusted of a column's headers that the row has and that is still free.</summary>
    private int FindByUsualHeader(ColumnSchema column)
    {
        // A securities table with only ISINs uses them as its ids too.
        var mayShare = column.Name == "isin";
        foreach (var name in column.Headers.Prepend(column.Name))
        {
            var index = Array.IndexOf(header.Keys, TableSchema.Key(name));
            if (index >= 0 && (mayShare || !header.IsUsed(index)))
            {
                return index;
            }

            // Under id=A the id is A, even if the file has a less trusted one such as an ISIN.
            if (column.Name == "id" && partitions.Exist && partitions.Find(name) is not null)
            {
                break;
            }
        }

        return Column.NotInFile;
    }

    private string? RepeatedHeaderFault()
    {
        // A security that a wide file has twice only gives its closes twice.
        var columns = layout.Wide is null ? layout.AllColumns : layout.Columns.Values;
        if (columns.FirstOrDefault(HasRepeatedHeader) is not { } column)
        {
            return null;
        }

        return $"the header has '{column.Source}' twice. "
            + $"Remove one, or choose by position in a mapping ({column.Name}: \"#{column.Index + 1}\"). "
            + "For blocks side by side, write a mapping for each.";
    }

    private bool HasRepeatedHeader(Column column)
    {
        if (!column.IsInFile || mapping.Columns.ContainsKey(column.Name))
        {
            return false;
        }

        return header.Keys.Count(key => key.Length > 0 && key == header.Keys[column.Index]) > 1;
    }

    private string? MissingColumnsFault()
    {
        var missing = MissingColumns();
        if (missing.Count == 0)
        {
            return null;
        }

        var noun = missing.Count == 1 ? "the column" : "the columns";
        var names = string.Join("', '", missing);
        var found = Words.Some(header.Named.Select(Shortened), HeaderRow.MostHeadersShown);
        var fault = $"the {schema.Kind.Name()} table needs {noun} '{names}', and the header has {found}.";
        if (missing.Contains("close") && header.Keys.Any(key => key.StartsWith("ADJ", StringComparison.Ordinal)))
        {
            fault += " An adjusted close cannot stand in: closes must be as traded.";
        }

        fault +=
            " Add it or, in a mapping, name the file's own header under 'columns' "
            + "or give a fixed value under 'values'.";
        if (missing.Contains("id") && FileNames.IsInSubfolder(file))
        {
            fault += partitions.Exist
                ? " If a folder such as key=value gives the id, name that key: 'columns: {id: key}'."
                : " If the file or its folder is named after the id, give 'values: {id: $name}' or '{id: $folder}'.";
        }

        if (schema.Kind == TableKind.Prices && layout["close"] is null)
        {
            fault += " If it has a column for each security, give 'wide: close'.";
        }

        return fault;
    }

    private List<string> MissingColumns()
    {
        var needed = schema.RequiredNames.Where(name => layout.Wide is null || name == "date");
        var missing = needed.Where(name => layout[name] is null).ToList();

        // None of the three kinds of rate is required by itself, but a file must have one of them.
        if (schema.Kind == TableKind.Fx && layout.Wide is null && schema.WideValues.All(name => layout[name] is null))
        {
            missing.Add("rate");
        }

        return missing;
    }

    /// <summary>
    /// Lists the headers that were not recognised, if one of them may be meant for a column that the table lacks.
    /// Price files are left out, since they nearly always have other columns, and so is a file whose mapping chooses.
    /// </summary>
    private void NoteUnusedHeaders()
    {
        var readsEveryColumn = layout.Wide is not null || schema.KeepsOtherColumns;
        var expectsOthers = schema.Kind == TableKind.Prices || mapping.Columns.Count > 0;
        var lacksColumn = schema.Columns.Any(column => layout[column.Name] is null);
        if (lacksColumn && !readsEveryColumn && !expectsOthers)
        {
            layout.Unused.AddRange(layout.Headers.Where((text, index) => text.Length > 0 && !header.IsUsed(index)));
        }
    }
}
