using IndexPortal.Engine;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>The rows of some files, with a report on each. The rows may be used only without problems.</summary>
public sealed record MarketReading(MarketTables Tables, IReadOnlyList<FileReport> Files)
{
    public IReadOnlyList<string> Problems => [.. Files.SelectMany(file => file.Problems)];

    public IReadOnlyList<string> Notices => [.. Files.SelectMany(file => file.Notices)];

    /// <summary>A notice of the mappings that apply to none of the files, whose patterns may be misspelt.</summary>
    public IReadOnlyList<string> IdleMappings { get; init; } = [];

    /// <summary>The tables, provided that no file has a problem.</summary>
    /// <exception cref="RefusalException">With every problem in every file.</exception>
    public MarketTables Accept()
    {
        if (Problems.Count > 0)
        {
            throw new RefusalException(Problems);
        }

        return Tables;
    }
}
