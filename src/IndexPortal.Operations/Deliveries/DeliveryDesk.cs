using System.Security.Claims;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>What staff do with deliveries and mappings.</summary>
public sealed class DeliveryDesk(Store store, Gate gate, Intake intake, FileVault vault, Clock clock)
{
    public Page<Delivery> List(ClaimsPrincipal user, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => Page.Of(db.Deliveries.OrderByDescending(delivery => delivery.Id), page));
    }

    public Delivery Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => db.Deliveries.SingleOrDefault(delivery => delivery.Id == id))
            ?? throw new NotFoundException($"delivery {id}");
    }

    /// <summary>One of a delivery's files, as it was received.</summary>
    public (string Name, long Bytes, IEnumerable<byte[]> Parts) File(ClaimsPrincipal user, int id, int index) =>
        Get(user, id).Contents.Files.ElementAtOrDefault(index) is { } file
            ? (file.Name, file.Bytes, vault.Parts(file))
            : throw new NotFoundException("such file");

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

    /// <param name="mappings">For the files that none of these matches, the saved mappings apply.</param>
    public DeliveryPreview Preview(
        ClaimsPrincipal user,
        IReadOnlyList<DeliveredFile> files,
        IReadOnlyList<Mapping> mappings
    ) => intake.Preview(Upload(gate.Require(user, Roles.Operator), files, mappings, ""));

    /// <summary>The delivery, whether applied or refused. The same files again give the earlier one.</summary>
    public Delivery Load(
        ClaimsPrincipal user,
        IReadOnlyList<DeliveredFile> files,
        IReadOnlyList<Mapping> mappings,
        string? note
    ) =>
        intake.Take(
            Upload(
                gate.Require(user, Roles.Operator),
                files,
                mappings,
                string.IsNullOrWhiteSpace(note) ? "" : Demand.Text(note, "the note")
            )
        );

    public IReadOnlyList<SavedMapping> Mappings(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => db.Mappings.OrderBy(mapping => mapping.Name).ToList());
    }

    public void SaveMapping(ClaimsPrincipal user, string name, string yaml)
    {
        var by = gate.Require(user, Roles.Operator);
        (name, yaml) = (Demand.Text(name, "the mapping a name", 64), Demand.Text(yaml, "the mapping", 100_000));
        Mapping.Parse(yaml, name);
        store.Write(db =>
        {
            var saved = db.Mappings.Find(name) ?? db.Mappings.Add(new SavedMapping { Name = name }).Entity;
            (saved.Yaml, saved.SavedBy, saved.SavedAt) = (yaml, by, clock.UtcNow);
            db.Record(clock, by, "mapping.saved", name, yaml);
        });
    }

    public void DeleteMapping(ClaimsPrincipal user, string name)
    {
        var by = gate.Require(user, Roles.Operator);
        store.Write(db =>
        {
            db.Mappings.Remove(db.Mappings.Find(name) ?? throw new NotFoundException($"mapping '{name}'"));
            db.Record(clock, by, "mapping.deleted", name, "");
        });
    }

    /// <param name="only">Names; none for all.</param>
    internal static List<Mapping> Saved(PortalDb db, IReadOnlyList<string> only)
    {
        var saved = db
            .Mappings.OrderBy(mapping => mapping.Name)
            .ToList()
            .FindAll(mapping => only.Count == 0 || only.Contains(mapping.Name));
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
        var saved = store
            .Read(db => Saved(db, []))
            .SelectMany(mapping =>
                unmapped.Where(file => mapping.AppliesTo(file.Name)).Select(file => mapping with { Files = file.Name })
            );
        return new Arrival(Arrival.Upload, by, note, files, [.. mappings, .. saved]);
    }
}
