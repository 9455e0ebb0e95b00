using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Files or rows that are about to become a delivery.</summary>
internal sealed record Arrival(
    string Source,
    string By,
    string Note,
    IReadOnlyList<DeliveredFile> Files,
    IReadOnlyList<Mapping> Mappings
)
{
    /// <summary>The source of a value that an operator typed.</summary>
    public const string Entry = "entry";

    /// <summary>The source of files that an operator sent through a page or the API.</summary>
    public const string Upload = "upload";

    /// <summary>The source of a delivery by which an operator takes data back.</summary>
    public const string Withdrawal = "withdrawal";

    /// <summary>The source of a delivery that takes back what the supervisor has rejected.</summary>
    public const string Rejection = "rejection";

    /// <summary>The source of rows that waited for the supervisor's approval.</summary>
    public const string Approval = "approval";

    /// <summary>The refusal of real data by a demo home.</summary>
    public const string NotInDemo =
        "This portal holds the simulated demo, and real data must not mix with it. "
        + "Give another --home, or another database.";

    /// <summary>The date order, decimal mark and encoding given on the command line.</summary>
    public Mapping? Defaults { get; init; }

    /// <summary>Rows that come without files, as the simulation's do.</summary>
    public MarketTables? Rows { get; init; }

    /// <summary>
    /// Whether it is a folder of history. Its findings are then only listed, and files that are no table are passed
    /// over.
    /// </summary>
    public bool IsHistory { get; init; }

    /// <summary>
    /// Whether it comes from a feed or a folder, rather than from someone who is trying things out. A demo home refuses
    /// it.
    /// </summary>
    public bool IsForRealData { get; init; }

    /// <summary>Whether a feed has fetched it, so that nobody has seen a preview of it.</summary>
    public bool IsFromFeed { get; init; }

    /// <inheritdoc cref="MarketReader.MustBeRead"/>
    public Predicate<string>? MustBeRead { get; init; }

    /// <inheritdoc cref="MarketReader.IsIgnored"/>
    public Predicate<string>? IsIgnored { get; init; }

    /// <summary>Gives the sender's own reasons to refuse it, once it is known what it would do.</summary>
    public Func<DeliveryOutcome, IReadOnlyList<string>>? Objections { get; init; }

    /// <summary>What it takes back of earlier deliveries.</summary>
    public IReadOnlyList<Withdrawal> Withdraws { get; init; } = [];

    /// <summary>What the sender has to say of it. The delivery shows these beside its own notices.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>More to store in the same transaction, if it is applied.</summary>
    public Action<PortalDb>? Alongside { get; init; }

    /// <summary>The mappings that apply to any of its files, and the defaults, as YAML.</summary>
    public IReadOnlyList<string> MappingTexts
    {
        get
        {
            var used = Mappings.Where(mapping => Files.Any(file => mapping.AppliesTo(file.Name))).ToList();
            if (Defaults is not null)
            {
                used.Add(Defaults);
            }

            return [.. used.Select(mapping => mapping.ToYaml())];
        }
    }

    /// <summary>A hash by which it is known if it comes again. Rows without files are known by their note.</summary>
    public string Hash
    {
        get
        {
            var files = Files.OrderBy(file => file.Name, StringComparer.Ordinal);
            return Packed.Hash(files, MappingTexts, Rows is null ? null : Note);
        }
    }

    /// <summary>
    /// What a file is known by once it is taken. The same bytes are the same file under any name, unless the name says
    /// whose prices they are or of which day.
    /// </summary>
    public string Identity(DeliveredFile file)
    {
        var isInFolder = file.Name.Contains('/');
        var nameIsData = isInFolder || Mappings.Any(mapping => mapping.AppliesTo(file.Name) && ReadsFileName(mapping));
        return nameIsData ? Packed.Hash(file.Hash, file.Name) : file.Hash;
    }

    /// <summary>A reader for its files.</summary>
    public MarketReader Reader() => new(Mappings, Defaults) { MustBeRead = MustBeRead, IsIgnored = IsIgnored };

    /// <summary>Whether a mapping takes a value from a file's name, which it writes with a dollar sign.</summary>
    private static bool ReadsFileName(Mapping mapping) => mapping.Values.Values.Any(value => value.StartsWith('$'));
}
