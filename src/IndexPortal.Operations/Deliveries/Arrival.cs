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

    public const string NotInDemo =
        "This portal holds the simulated demo, and real data must not mix with it. "
        + "Give another --home, or another database.";

    /// <summary>The date order, decimal mark and encoding given on the command line.</summary>
    public Mapping? Defaults { get; init; }

    /// <summary>Rows that come without files, as the simulation's do.</summary>
    public MarketTables? Rows { get; init; }

    /// <summary>
    /// A folder of history: its findings are listed and hold nothing, and files that are no table are passed over.
    /// </summary>
    public bool IsHistory { get; init; }

    /// <summary>From a feed or a folder, rather than from someone who is trying things out.</summary>
    public bool IsForRealData { get; init; }

    /// <summary>What it takes back of earlier deliveries.</summary>
    public IReadOnlyList<Withdrawal> Withdraws { get; init; } = [];

    /// <summary>What the sender has to say of it. The delivery shows these beside its own notices.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>More to store in the same transaction, if it is applied.</summary>
    public Action<PortalDb>? Alongside { get; init; }

    public IReadOnlyList<string> MappingTexts =>
        [
            .. Mappings
                .Where(mapping => Files.Any(file => mapping.AppliesTo(file.Name)))
                .Append(Defaults)
                .OfType<Mapping>()
                .Select(mapping => mapping.ToYaml()),
        ];

    public string Hash =>
        Packed.Hash(Files.OrderBy(file => file.Name, StringComparer.Ordinal), MappingTexts, Rows is null ? null : Note);

    /// <summary>
    /// The same bytes are the same file under any name, unless the name says whose prices they are or of which day.
    /// </summary>
    public string Identity(DeliveredFile file) =>
        file.Name.Contains('/')
        || Mappings.Any(mapping =>
            mapping.AppliesTo(file.Name) && mapping.Values.Values.Any(value => value.StartsWith('$'))
        )
            ? Packed.Hash(file.Hash, file.Name)
            : file.Hash;
}
