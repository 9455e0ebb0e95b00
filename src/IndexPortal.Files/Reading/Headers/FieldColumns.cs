using IndexPortal.Engine;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>Makes a field of every other column, for the tables that keep all they are given.</summary>
internal sealed class FieldColumns(HeaderRow header, TableSchema schema, Mapping mapping)
{
    private readonly Layout layout = header.Layout;

    /// <summary>The names of the table's own columns, which no field can have.</summary>
    private readonly HashSet<string> ownNames = [.. schema.Columns.Select(column => column.Name)];

    public void Match()
    {
        var used = layout.Columns.Values.Select(column => column.Index).ToHashSet();
        MoveMappedFields();
        if (header.Keys.Length > Limits.Fields)
        {
            layout.Fault =
                $"it has more than the limit of {Limits.Fields} fields. Leave out those that no rule book uses.";
            return;
        }

        foreach (var (index, key) in header.Keys.Index())
        {
            if (key.Length > 0 && !used.Contains(index) && !FrameIndex.Holds(header, index))
            {
                AddField(index);
            }
        }

        CheckMappingsNames();
    }

    /// <summary>Makes fields of the columns that the mapping names and that are not the table's own.</summary>
    private void MoveMappedFields()
    {
        var fields = layout.Columns.Values.Where(column => !ownNames.Contains(column.Name)).ToList();
        foreach (var column in fields)
        {
            layout.Columns.Remove(column.Name);
            layout.Extras.Add(column);
        }
    }

    private void AddField(int index)
    {
        var source = layout.Headers[index];
        var name = ResearchFields.Known(header.Keys[index]) ?? TableSchema.FieldName(source);
        if (!ownNames.Contains(name) && !layout.Extras.Exists(column => column.Name == name))
        {
            layout.Extras.Add(header.NewColumn(name, index, source));
        }
    }

    /// <summary>A scale or translation under a misspelt name would silently do nothing, so it is a fault.</summary>
    private void CheckMappingsNames()
    {
        var names = layout.AllColumns.Select(column => column.Name).ToList();
        var mentioned = mapping.Scale.Keys.Concat(mapping.Translate.Keys);
        if (mentioned.FirstOrDefault(name => !names.Contains(name)) is { } stray)
        {
            layout.Fault ??=
                $"the mapping scales or translates '{stray}', which is not a column here."
                + Words.Suggestion(stray, names);
        }
    }
}
