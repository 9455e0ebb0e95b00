using System.Text.RegularExpressions;
using IndexPortal.Engine;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>
/// Splits a table whose header repeats into the blocks that stand side by side, as a terminal's add-in fills a sheet.
/// Each block has its own dates, or all share the first column's. A title above a block can name its security.
/// </summary>
/// <param name="whole">The layout under the whole header.</param>
/// <param name="top">The grid's first rows.</param>
internal sealed partial class SideBySide(
    Layout whole,
    List<TopRow> top,
    TableSchema schema,
    Mapping mapping,
    string file
)
{
    private readonly HeldGrid held = new(whole.Grid, whole.Headers.Length);

    /// <summary>How often each header occurs. It is counted only if a block looks wide.</summary>
    private Dictionary<string, int>? timesHeaded;

    /// <summary>The column that a block's title can stand in for.</summary>
    private string Subject => schema.Kind == TableKind.Fx ? "currency" : "id";

    /// <summary>Gives the layout its blocks, if it has several and they can be read without doubt.</summary>
    public void Split()
    {
        var blocks = FindBlocks();
        if (blocks.Count == 0)
        {
            return;
        }

        if (mapping.Positions.Any())
        {
            NameBlocksWithoutMapping(blocks);
            return;
        }

        var titles = Titles(blocks);
        var layouts = blocks.Select((block, number) => Match(block, titles?[number])).ToList();
        var sound = layouts.FindAll(layout => layout.Fault is null);
        var areSetApart = blocks.Skip(1).All(block => whole.Headers[block.Start - 1].Length == 0);
        if (sound.Count == 0 || (sound.Count < blocks.Count && !areSetApart) || IsInDoubt(sound, blocks[0], titles))
        {
            return;
        }

        whole.Fault = null;
        whole.Blocks.AddRange(sound);
        sound[0].Assumptions.Insert(0, Summary(sound));
        sound[0].Assumptions.AddRange(layouts.Except(sound).Select(WhyNotRead));
    }

    private static string WhyNotRead(Layout block) => $"the {block.BlockName} was not read, because {block.Fault}";

    /// <summary>A header without the .1 or .2 by which pandas tells repeated ones apart.</summary>
    private static string KeyOf(string header) => TableSchema.Key(Numbering().Replace(header, ""));

    /// <summary>Whether a title can name a security. A period cannot, though a ticker can be all digits.</summary>
    private static bool IsName(string title) =>
        title.Length > 0 && !Year().IsMatch(title) && (title.All(char.IsAsciiDigit) || DateText.Parse(title) is null);

    /// <summary>
    /// The blocks, each starting where the first header comes again. It is empty if there is only one.
    /// </summary>
    private List<BlockColumns> FindBlocks()
    {
        var keys = Array.ConvertAll(whole.Headers, KeyOf);
        var used = whole.Columns.Values.Where(column => column.IsInFile).Select(column => column.Index);
        if (!used.Any(index => index < keys.Length && keys[index].Length > 0 && Places(index).Count > 1))
        {
            return [];
        }

        var first = Array.FindIndex(keys, key => key.Length > 0);
        var date = whole["date"]?.Index ?? Column.NotInFile;
        var sharesDates = date < first || (date == first && Places(first).Count == 1);
        var shared = sharesDates ? date + 1 : 0;
        var starts = Places(Array.FindIndex(keys, shared, key => key.Length > 0));
        var ends = starts.Skip(1).Append(BlockColumns.Open);
        return starts.Count > 1 ? [.. starts.Zip(ends, (start, end) => new BlockColumns(start, end, shared))] : [];

        List<int> Places(int index) =>
            [.. Enumerable.Range(0, keys.Length).Where(other => index >= 0 && keys[other] == keys[index])];
    }

    /// <summary>A different title for each block, from one row above the header. Null if no row has such.</summary>
    private List<string>? Titles(List<BlockColumns> blocks)
    {
        var candidates = top.Where(row => row.Line < whole.HeaderLine)
            .Select(row => blocks.ConvertAll(block => block.Own(row.Cells).FirstOrDefault(cell => cell != "", "")))
            .Where(titles => titles.TrueForAll(IsName) && titles.Distinct().Count() == titles.Count)
            .ToList();

        // A row of tickers comes before a row of names, and a row of currencies names no securities.
        candidates.RemoveAll(titles => Subject == "id" && titles.TrueForAll(IsCurrency));
        return candidates.Find(titles => titles.TrueForAll(RunningText.IsCode)) ?? candidates.FirstOrDefault();

        static bool IsCurrency(string title) => MoneyText.CurrencyOf(title) is not null;
    }

    private Layout Match(BlockColumns block, string? title)
    {
        var layout = Match(block, mapping);
        var namesSubject = layout[Subject] is { IsInFile: true } || mapping.Values.ContainsKey(Subject);
        var repeatsWideHeaders = layout.Wide is not null && layout.Extras.TrueForAll(IsInSeveralBlocks);
        if (title is not null && !namesSubject && (layout.Wide is null || repeatsWideHeaders))
        {
            var values = new Dictionary<string, string>(mapping.Values) { [Subject] = title };
            return Match(block, mapping with { Values = values });
        }

        if (repeatsWideHeaders && mapping.Wide is null)
        {
            layout.Fault ??= "nothing says which security it is about.";
        }

        return layout;
    }

    private bool IsInSeveralBlocks(Column column)
    {
        timesHeaded ??= whole.Headers.CountBy(header => Numbering().Replace(header, "")).ToDictionary();
        return timesHeaded.GetValueOrDefault(column.Name) > 1;
    }

    private Layout Match(BlockColumns block, Mapping blockMapping)
    {
        var numbering = Numbering().Match(whole.Headers[block.Start]).Value;
        var headers = Array.ConvertAll(block.Cut(whole.Headers), WithoutNumbering);
        var layout = new Layout(held.Of(block), whole.HeaderLine, headers) { BlockName = block.Name };
        var below = top.Where(row => row.Line > whole.HeaderLine).Select(row => block.Cut(row.Cells)).ToList();
        var header = new HeaderRow(layout, schema, blockMapping, below);
        new ColumnMatcher(header, schema, blockMapping, file).Match(titles: []);
        return layout;

        string WithoutNumbering(string text) =>
            text.EndsWith(numbering, StringComparison.Ordinal) ? text[..^numbering.Length] : text;
    }

    /// <summary>
    /// Whether the blocks may mean different things. Two closes beside one date are two readings of one security unless
    /// titles say otherwise, and two lists of ids may be the additions and the deletions.
    /// </summary>
    private bool IsInDoubt(List<Layout> blocks, BlockColumns first, List<string>? titles)
    {
        var hasOwnSubjects = blocks.TrueForAll(block => block[Subject] is { IsInFile: true });
        if (first.Shared > 0 && !hasOwnSubjects)
        {
            return blocks.Select(block => block[Subject]?.Source).Distinct().Count() < blocks.Count;
        }

        var rowsStandAlone = blocks.TrueForAll(block =>
            schema.RequiredNames.All(name => block[name] is { IsInFile: true })
        );
        return titles is not null && hasOwnSubjects && !rowsStandAlone && schema.Kind == TableKind.Members;
    }

    private string Summary(List<Layout> blocks)
    {
        var fixedSubjects = blocks.Select(block => block[Subject]).OfType<Column>().Where(column => !column.IsInFile);
        var names = Words.Some(fixedSubjects.Select(column => $"'{column.Source}'"));
        var subjects = names.Length > 0 ? $", and taken to be about {names}" : "";
        return $"the header repeats, so it was read as {Words.Count(blocks.Count, "block")} side by side{subjects}.";
    }

    /// <summary>
    /// Where mappings choose their columns by position, names the blocks in which none of them has one.
    /// </summary>
    private void NameBlocksWithoutMapping(List<BlockColumns> blocks)
    {
        var positions = mapping.Siblings.Append(mapping).SelectMany(other => other.Positions).ToList();
        var unread = blocks.Where(block => !positions.Exists(index => index >= block.Start && index < block.End));
        whole.Assumptions.AddRange(
            unread.Select(block => $"the {block.Name} was not read, since no mapping names it.")
        );
        whole.UnreadBlock = null;
    }

    [GeneratedRegex(@"\.[0-9]{1,4}$")]
    private static partial Regex Numbering();

    [GeneratedRegex("^(19|20)[0-9]{2}$")]
    private static partial Regex Year();
}
