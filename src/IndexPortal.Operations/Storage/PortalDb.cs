using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage.Dialects;
using IndexPortal.Operations.Studio;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace IndexPortal.Operations.Storage;

internal sealed class PortalDb(DbContextOptions<PortalDb> options)
    : IdentityUserContext<StaffUser>(options),
        IDataProtectionKeyContext
{
    /// <summary>Of text in a key. SQL Server's keys have 900 bytes, and its other indexes 1,700.</summary>
    public const int MostKeyCharacters = 400;

    public DbSet<Signal> Signals => Set<Signal>();

    public DbSet<Lease> Leases => Set<Lease>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    public DbSet<HomeRecord> Home => Set<HomeRecord>();

    public DbSet<ApiKey> ApiKeys => Set<ApiKey>();

    public DbSet<AuditEntry> Audit => Set<AuditEntry>();

    public DbSet<Delivery> Deliveries => Set<Delivery>();

    public DbSet<DeliveryRows> DeliveryRows => Set<DeliveryRows>();

    public DbSet<PriceBlock> PriceBlocks => Set<PriceBlock>();

    public DbSet<FilePart> FileParts => Set<FilePart>();

    public DbSet<TakenFile> TakenFiles => Set<TakenFile>();

    public DbSet<SavedMapping> Mappings => Set<SavedMapping>();

    public DbSet<FeedState> Feeds => Set<FeedState>();

    public DbSet<FindingRecord> Findings => Set<FindingRecord>();

    public DbSet<IndexRecord> Indices => Set<IndexRecord>();

    public DbSet<Run> Runs => Set<Run>();

    public DbSet<RunResult> RunResults => Set<RunResult>();

    public DbSet<LevelRecord> Levels => Set<LevelRecord>();

    public DbSet<Review> Reviews => Set<Review>();

    public DbSet<ExceptionRequest> Exceptions => Set<ExceptionRequest>();

    public DbSet<Correction> Corrections => Set<Correction>();

    public DbSet<SuspensionDecision> SuspensionDecisions => Set<SuspensionDecision>();

    public DbSet<Announcement> Announcements => Set<Announcement>();

    public DbSet<Alert> Alerts => Set<Alert>();

    public DbSet<JobFailure> JobFailures => Set<JobFailure>();

    public DbSet<LiveTick> LiveTicks => Set<LiveTick>();

    public DbSet<DayRange> DayRanges => Set<DayRange>();

    public DbSet<PublicationControl> PublicationControls => Set<PublicationControl>();

    public DbSet<TickSnapshot> TickSnapshots => Set<TickSnapshot>();

    public DbSet<LiveEdition> LiveEditions => Set<LiveEdition>();

    public DbSet<DailyFile> DailyFiles => Set<DailyFile>();

    public DbSet<EarlierRuleBook> EarlierRuleBooks => Set<EarlierRuleBook>();

    public DbSet<Proposal> Proposals => Set<Proposal>();

    public DbSet<ProposalComment> ProposalComments => Set<ProposalComment>();

    public DbSet<StoredImpact> Impacts => Set<StoredImpact>();

    public DbSet<GateRecord> GateRecords => Set<GateRecord>();

    public DbSet<Withdrawal> Withdrawals => Set<Withdrawal>();

    public DbSet<HandInputRecord> HandInputs => Set<HandInputRecord>();

    public DbSet<PendingChange> PendingChanges => Set<PendingChange>();

    /// <summary>For its model and its SQL alone.</summary>
    public static PortalDb Unconnected(DatabaseProvider provider) =>
        new(
            Dialect
                .Of(new DatabaseSettings { Provider = provider }, new Home(""))
                .Configure(new DbContextOptionsBuilder<PortalDb>())
                .Options
        );

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<Enum>().HaveConversion<string>().HaveMaxLength(40);
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();

        // These are replaced whole and never changed in place, so comparing them as values is enough.
        configurationBuilder.Properties<ReviewDates>().HaveConversion<JsonConverter<ReviewDates>>();
        configurationBuilder.Properties<Directions>().HaveConversion<JsonConverter<Directions>>();
        configurationBuilder.Properties<Ruling>().HaveConversion<JsonConverter<Ruling>>();
        configurationBuilder.Properties<RuleBookFile>().HaveConversion<JsonConverter<RuleBookFile>>();
        configurationBuilder.Properties<DeliveryContents>().HaveConversion<JsonConverter<DeliveryContents>>();
        configurationBuilder.Properties<Reconciliation>().HaveConversion<JsonConverter<Reconciliation>>();
        configurationBuilder.Properties<ExceptionEffect>().HaveConversion<JsonConverter<ExceptionEffect>>();
        configurationBuilder.Properties<CorrectionEffect>().HaveConversion<JsonConverter<CorrectionEffect>>();
        configurationBuilder.Properties<Engine.Gating.Verdict>().HaveConversion<JsonConverter<Engine.Gating.Verdict>>();
        configurationBuilder.Properties<WithdrawnPart>().HaveConversion<JsonConverter<WithdrawnPart>>();
        configurationBuilder.Properties<DataKey>().HaveConversion<JsonConverter<DataKey>>();
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<HomeRecord>().HasData(new HomeRecord());
        builder.Entity<Signal>().HasKey(signal => signal.Channel);
        builder.Entity<Signal>().HasData(Enum.GetValues<Channel>().Select(channel => new Signal { Channel = channel }));
        builder.Entity<Lease>().HasKey(lease => lease.Name);
        builder.Entity<StaffUser>().Property(user => user.Roles).HasConversion<int>();
        builder.Entity<StaffUser>().HasIndex(user => user.ExternalId).IsUnique();
        builder.Entity<ApiKey>().HasIndex(key => key.Hash).IsUnique();
        builder.Entity<AuditEntry>().HasKey(entry => entry.Number);
        builder.Entity<AuditEntry>().Property(entry => entry.Number).ValueGeneratedNever();

        builder.Entity<Delivery>().HasIndex(delivery => delivery.Version).IsUnique();
        builder.Entity<Delivery>().HasIndex(delivery => delivery.Hash);
        builder.Entity<DeliveryRows>().HasKey(rows => rows.Version);
        builder.Entity<DeliveryRows>().Property(rows => rows.Version).ValueGeneratedNever();
        builder.Entity<PriceBlock>().HasKey(block => new { block.Version, block.Date });
        builder.Entity<FilePart>().HasKey(part => new { part.Hash, part.Number });
        builder.Entity<TakenFile>().HasKey(file => file.Identity);
        builder.Entity<SavedMapping>().HasKey(mapping => mapping.Name);
        builder.Entity<FeedState>().HasKey(feed => feed.Name);
        builder.Entity<FindingRecord>().HasIndex(finding => finding.Key).IsUnique();
        builder.Entity<FindingRecord>().HasIndex(finding => new { finding.Status, finding.Date });
        builder.Entity<FindingRecord>().Property(finding => finding.Status).IsConcurrencyToken();

        builder.Entity<IndexRecord>().Property(index => index.Revision).IsConcurrencyToken();
        builder.Entity<Run>().HasIndex(run => new { run.IndexId, run.Number }).IsUnique();
        builder.Entity<Run>().HasIndex(run => new { run.IndexId, run.Through });
        builder.Entity<RunResult>().HasKey(result => result.RunId);
        builder
            .Entity<RunResult>()
            .HasOne(result => result.Run)
            .WithOne()
            .HasForeignKey<RunResult>(result => result.RunId)
            .OnDelete(DeleteBehavior.Restrict);
        builder
            .Entity<LevelRecord>()
            .HasKey(level => new
            {
                level.Series,
                level.Date,
                level.RunId,
            });
        builder.Entity<LevelRecord>().HasIndex(level => level.RunId);
        builder.Entity<Review>().HasIndex(review => new { review.IndexId, review.Key }).IsUnique();
        builder.Entity<ExceptionRequest>().Property(request => request.Status).IsConcurrencyToken();
        builder.Entity<Correction>().Property(correction => correction.Status).IsConcurrencyToken();
        builder.Entity<Announcement>().HasKey(announcement => announcement.Number);
        builder.Entity<Announcement>().Property(announcement => announcement.Number).ValueGeneratedNever();
        builder.Entity<Announcement>().HasIndex(announcement => announcement.Key).IsUnique();
        builder.Entity<Alert>().HasIndex(alert => alert.Key).IsUnique();
        builder.Entity<JobFailure>().HasKey(failure => failure.Job);

        builder.Entity<LiveTick>().HasKey(tick => new { tick.Series, tick.Time });
        builder.Entity<LiveTick>().HasIndex(tick => tick.Time);
        builder.Entity<DayRange>().HasKey(range => new { range.Series, range.Date });
        builder.Entity<DayRange>().HasIndex(range => range.Date);
        builder.Entity<TickSnapshot>().Property(snapshot => snapshot.Id).ValueGeneratedNever();
        builder.Entity<LiveEdition>().Property(edition => edition.Id).ValueGeneratedNever();
        builder.Entity<PublicationControl>().HasKey(control => new { control.IndexId, control.Date });
        builder
            .Entity<DailyFile>()
            .HasKey(file => new
            {
                file.IndexId,
                file.Date,
                file.Kind,
                file.Version,
            });

        builder.Entity<EarlierRuleBook>().HasKey(earlier => earlier.Hash);
        builder.Entity<Proposal>().Property(proposal => proposal.Stage).IsConcurrencyToken();
        builder.Entity<ProposalComment>().HasIndex(comment => comment.ProposalId);
        builder.Entity<StoredImpact>().HasKey(impact => impact.ProposalId);
        builder.Entity<StoredImpact>().Property(impact => impact.ProposalId).ValueGeneratedNever();
        builder.Entity<GateRecord>().HasIndex(record => new { record.IndexId, record.Date });
        builder.Entity<Withdrawal>().HasIndex(withdrawal => withdrawal.Version);
        builder.Entity<HandInputRecord>().HasIndex(input => input.Date);
        builder.Entity<PendingChange>().Property(change => change.Terms);
        FitText(builder);
    }

    /// <summary>Gives text in keys a length, and has SQL Server compare text exactly, as the others do.</summary>
    private void FitText(ModelBuilder builder)
    {
        var isSqlServer = Database.ProviderName == SqlServerDialect.Provider;
        foreach (
            var text in builder
                .Model.GetEntityTypes()
                .SelectMany(entity => entity.GetProperties())
                .Where(property => property.ClrType == typeof(string))
        )
        {
            if ((text.IsKey() || text.IsIndex() || text.IsForeignKey()) && text.GetMaxLength() is null)
            {
                text.SetMaxLength(text.Name is "Key" or nameof(StaffUser.ExternalId) ? MostKeyCharacters : 128);
            }

            if (isSqlServer)
            {
                text.SetCollation(SqlServerDialect.Collation);
            }
        }

        if (isSqlServer)
        {
            builder.Entity<AuditEntry>().ToTable(table => table.HasTrigger(SqlServerDialect.Trigger));
        }
    }

    private sealed class UtcConverter()
        : ValueConverter<DateTime, DateTime>(
            time => DateTime.SpecifyKind(time, DateTimeKind.Utc),
            time => DateTime.SpecifyKind(time, DateTimeKind.Utc)
        );

    private sealed class JsonConverter<T>()
        : ValueConverter<T, string>(value => Packed.Json(value), json => Packed.FromJson<T>(json));
}
