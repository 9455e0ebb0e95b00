using System.Text;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Headers;

namespace IndexPortal.Files.Reading;

/// <summary>Finds the shipped mappings for a file by its header. They serve only where the user has none.</summary>
internal static class ShippedMappings
{
    /// <summary>The mappings of the export that a file is. It is empty if the file is none of them.</summary>
    public static List<Mapping> For(SourceFile file)
    {
        var export = Recognise(file);
        if (export is null)
        {
            return [];
        }

        return WithNotice(export, export.Mappings().ConvertAll(mapping => ForName(mapping, file.Name)));
    }

    /// <summary>
    /// The shipped mapping that reads a file as the table after which it is named, or null if there is none. The name
    /// of such a file is an id only where it would be one without the mapping.
    /// </summary>
    public static Mapping? For(SourceFile file, TableKind table)
    {
        var export = Recognise(file);
        if (export?.Mappings().Find(mapping => mapping.Table == table) is not { } found)
        {
            return null;
        }

        var mapping = FileNames.IsInSubfolder(file.Name) ? ForName(found, file.Name) : WithoutName(found);
        return WithNotice(export, [mapping])[0];
    }

    /// <summary>
    /// A mapping that takes no id from a file's name if the name is a part's, or a folder gives the id.
    /// </summary>
    private static Mapping ForName(Mapping mapping, string file)
    {
        var isNoId = FileNames.IsPart(file) || new Partitions(file).Find("id") is not null;
        return isNoId ? WithoutName(mapping) : mapping;
    }

    private static Mapping WithoutName(Mapping mapping) =>
        mapping with
        {
            Values = mapping.Values.Where(pair => pair.Value != "$name").ToDictionary(),
        };

    private static List<Mapping> WithNotice(VendorExport export, List<Mapping> mappings)
    {
        var notice =
            $"read with the shipped mapping '{export.Name}', which its header fits. {export.Remark} "
            + "A mapping of your own takes its place.";
        return [.. mappings.Select((mapping, place) => mapping with { Notices = place == 0 ? [notice] : [] })];
    }

    /// <summary>The export that a file is, or null if it is none of them.</summary>
    public static VendorExport? Recognise(SourceFile file)
    {
        try
        {
            try
            {
                return Recognise(file, encoding: null);
            }
            catch (DecoderFallbackException)
            {
                return Recognise(file, TextEncodings.Western);
            }
        }
        catch (Exception error) when (FileReader.IsFaultOfFile(error))
        {
            // What cannot be read is no known export. The caller says that the file was not read.
            return null;
        }
    }

    private static VendorExport? Recognise(SourceFile file, Encoding? encoding) =>
        Grids
            .Of(file.Path, delimiter: null, encoding)
            .Where(grid => !grid.IsHidden)
            .Select(Recognise)
            .FirstOrDefault(export => export is not null);

    private static VendorExport? Recognise(Grid grid)
    {
        try
        {
            var top = HeaderMatcher.TopRows(grid);
            if (StackedHeader.In(top) is not null)
            {
                return VendorExport.YahooDownload;
            }

            foreach (var row in top)
            {
                var keys = row.Cells.Select(TableSchema.Key).ToHashSet();
                if (VendorExport.All.FirstOrDefault(export => export.Fits(keys)) is { } found)
                {
                    return found;
                }
            }
        }
        catch (BadFileException) when (grid.Delimiter is not null)
        {
            // The text may have another delimiter.
        }

        return null;
    }
}
