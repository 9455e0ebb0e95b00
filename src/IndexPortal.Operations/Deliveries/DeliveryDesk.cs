using System.Security.Claims;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>What staff do with deliveries and mappings.</summary>
public sealed class DeliveryDesk(Store store, Gate gate, Intake intake, FileVault vault, Clock clock)
{
    private const int MostMappingNameCharacters = 64;
    private const int MostMappingCharacters = 100_000;

    public Page<Delivery> List(ClaimsPrincipal user, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => Page.Of(db.Deliveries.OrderByDescending(delivery => delivery.Id), page));
    }

    public Delivery Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => db.DeliveryWithId(id));
    }

    /// <summary>One of a delivery's files, as it was received.</summary>
    public (string Name, long Bytes, IEnumerable<byte[]> Parts) File(ClaimsPrincipal user, int id, int index)
    {
        var file = Get(user, id).Contents.Files.ElementAtOrDefault(index) ?? throw new NotFoundException("such file");
        return (file.Name, file.Bytes, vault.Parts(file));
    }

    /// <summary>Takes a file in for a preview. Nothing is delivered yet.</summary>
    public Task<DeliveredFile> ReceiveAsync(
        ClaimsPrincipal user,
        string name,
        Stream content,
        CancellationToken cancellation
    )
    {
        gate.Require(user, Roles.Operator);
        return vault.ReceiveAsync(name, content, cancellation);
    }

    /// <summary>What loading the files would do. Nothing is stored.</summary>
    /// <param name="mappings">
    /// How to read the files. For the files that none of these matches, the saved mappings apply.
    /// </param>
    public DeliveryPreview Preview(
        ClaimsPrincipal user,
        IReadOnlyList<DeliveredFile> files,
        IReadOnlyList<Mapping> mappings
    )
    {
        var by = gate.Require(user, Roles.Operator);
        return intake.Preview(Upload(by, files, mappings, note: ""));
    }

    /// <summary>
    /// Stores the files as a delivery, whether it is applied or refused. The same files again give the earlier one.
    /// </summary>
    public Delivery Load(
        ClaimsPrincipal user,
        IReadOnlyList<DeliveredFile> files,
        IReadOnlyList<Mapping> mappings,
        string? note
    )
    {
        var by = gate.Require(user, Roles.Operator);
        note = string.IsNullOrWhiteSpace(note) ? "" : Demand.Text(note, "the note");
        return intake.Take(Upload(by, files, mappings, note));
    }

    public IReadOnlyList<SavedMapping> Mappings(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => db.Mappings.OrderBy(mapping => mapping.Name).ToList());
    }

    public void SaveMapping(ClaimsPrincipal user, string name, string yaml)
    {
        var by = gate.Require(user, Roles.Operator);
        name = Demand.Text(name, "the mapping a name", MostMappingNameCharacters);
        yaml = Demand.Text(yaml, "the mapping", MostMappingCharacters);

        // Parsing refuses a mapping that has a mistake.
        Mapping.Parse(yaml, name);
        store.Write(db =>
        {
            var saved = db.Mappings.Find(name) ?? db.Mappings.Add(new SavedMapping { Name = name }).Entity;
            saved.Yaml = yaml;
            saved.SavedBy = by;
            saved.SavedAt = clock.UtcNow;
            db.Record(clock, by, "mapping.saved", name, yaml);
        });
    }

    public void DeleteMapping(ClaimsPrincipal user, string name)
    {
        var by = gate.Require(user, Roles.Operator);
        store.Write(db =>
        {
            var saved = db.Mappings.Find(name) ?? throw new NotFoundException($"mapping '{name}'");
            db.Mappings.Remove(saved);
            db.Record(clock, by, "mapping.deleted", name, "");
        });
    }

    /// <summary>Reads the saved mappings, in order of name.</summary>
    /// <param name="only">The names of those to read. If it is empty, all are read.</param>
    internal static List<Mapping> Saved(PortalDb db, IReadOnlyList<string> only)
    {
        var all = db.Mappings.OrderBy(mapping => mapping.Name).ToList();
        var saved = all.FindAll(mapping => only.Count == 0 || only.Contains(mapping.Name));
        var missing = only.Except(saved.Select(mapping => mapping.Name)).FirstOrDefault();
        Demand.That(
            missing is null,
            $"There is no saved mapping '{missing}'. Save it, or correct the feed's settings."
        );
        return [.. saved.SelectMany(mapping => Mapping.Parse(mapping.Yaml, mapping.Name))];
    }

    private Arrival Upload(string by, IReadOnlyList<DeliveredFile> files, IReadOnlyList<Mapping> mappings, string note)
    {
        var unmapped = files.Where(file => !mappings.Any(mapping => mapping.AppliesTo(file.Name))).ToList();
        var saved = store.Read(db => Saved(db, only: []));

        // Each saved mapping is narrowed to one file, so that it cannot apply to a file that has a mapping of its own.
        var narrowed =
            from mapping in saved
            from file in unmapped
            where mapping.AppliesTo(file.Name)
            select mapping with
            {
                Files = file.Name,
            };

        // Those that fit no file may fit one within an archive, as they would in a feed.
        var hasArchive = unmapped.Exists(file => file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase));
        var forEntries = saved.Where(mapping => hasArchive && !files.Any(file => mapping.AppliesTo(file.Name)));
        return new Arrival(Arrival.Upload, by, note, files, [.. mappings, .. narrowed, .. forEntries]);
    }
}
