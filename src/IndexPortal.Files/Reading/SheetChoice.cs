using IndexPortal.Engine;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>
/// Says which sheets of a workbook are tried, and reports on those that were read and those that were not.
/// </summary>
internal sealed class SheetChoice(string file, TableKind table, Mapping mapping)
{
    /// <summary>
    /// What a mapping gives as its 'sheet' to confirm that all are one table. No sheet can be named so.
    /// </summary>
    private const string EverySheet = "*";

    private readonly List<SheetFootprint> footprints = [];

    /// <summary>The one sheet that the mapping names, or null if it names none.</summary>
    public string? Named => NamedBy(mapping);

    /// <summary>Of a workbook, only the sheet that the mapping names is tried, or else those not hidden.</summary>
    public bool IsToBeTried(Grid grid)
    {
        if (grid.Sheet is null)
        {
            return true;
        }

        return Named is null ? !grid.IsHidden : grid.Sheet == Named;
    }

    /// <summary>What collects the footprint of one of several sheets; null if the mapping vouches for them.</summary>
    public SheetFootprint? Watch(Layout layout)
    {
        if (mapping.Sheet is not null)
        {
            return null;
        }

        footprints.Add(new SheetFootprint(layout, table));
        return footprints[^1];
    }

    /// <summary>Says that the watched sheets were taken for one table, or refuses them if that is in doubt.</summary>
    public void JudgeWatched(FileReport report)
    {
        foreach (var (number, one) in footprints.Index())
        {
            foreach (var other in footprints.Skip(number + 1))
            {
                if (one.Doubt(other) is { } doubt)
                {
                    report.Problems.Add(
                        $"{file}: the sheets '{one.Sheet}' and '{other.Sheet}' may not be one table, since {doubt}. "
                            + "Remove the sheet that is left over, or name the right one under 'sheet' in a mapping. "
                            + $"To read them all, give sheet: \"{EverySheet}\"."
                    );
                    return;
                }
            }
        }

        if (footprints.Count > 0)
        {
            var sheets = Words.Some(footprints.Select(footprint => $"'{footprint.Sheet}'").Distinct());
            report.Notices.Add(
                $"{file}: the sheets {sheets} were read as one table. "
                    + "To read only one, name it under 'sheet' in a mapping."
            );
        }
    }

    public void NoteUnread(FileReport report, IReadOnlyList<Grid> grids, IEnumerable<Layout> notChosen)
    {
        var namedByOthers = mapping.Siblings.Select(NamedBy).ToList();
        foreach (var sheet in notChosen.Select(layout => layout.Grid.Sheet).OfType<string>().Except(namedByOthers))
        {
            report.Notices.Add($"{file}: the sheet '{sheet}' has no {table.Name()} header and was not read.");
        }

        // A mapping that names no sheet reports on them all, so another need not.
        if (Named is not null && namedByOthers.Contains(null))
        {
            return;
        }

        foreach (var grid in grids.Where(grid => !IsToBeTried(grid) && !namedByOthers.Contains(grid.Sheet)))
        {
            report.Notices.Add(
                $"{file}: the {(grid.IsHidden ? "hidden sheet" : "sheet")} '{grid.Sheet}' was not read. "
                    + "To read it, name it under 'sheet' in a mapping."
            );
        }
    }

    private static string? NamedBy(Mapping some) => some.Sheet == EverySheet ? null : some.Sheet;
}
