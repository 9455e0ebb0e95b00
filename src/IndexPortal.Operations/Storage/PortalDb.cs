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

namespace IndexPortal.Operations.Storage;

/// <summary>
/// The portal's tables. <see cref="Schema"/> has their keys and indexes, and <see cref="ColumnTypes"/> says how values
/// are stored.
/// </summary>
internal sealed class PortalDb(DbContextOptions<PortalDb> options)
    : IdentityUserContext<StaffUser>(options),
        IDataProtectionKeyContext
{
    /// <summary>
    /// The longest text that a key can have. SQL Server's keys have 900 bytes, and its other indexes 1,700.
    /// </summary>
    public const int MostKeyCharacters = 400;

    public DbSet<Signal> Signals => Set<Signal>();

    public DbSet<Lease> Leases => Set<Lease>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    public DbSet<HomeRecord> Home => Set<HomeRecord>();

    public DbSet<ApiKey> ApiKeys => Set<ApiKey>();

    public DbSet<SignInAttempt> SignInAttempts => Set<SignInAttempt>();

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

    public DbSet<StoredRevision> DraftRevisions => Set<StoredRevision>();

    public DbSet<DraftVariant> Variants => Set<DraftVariant>();

    public DbSet<StoredComparison> Comparisons => Set<StoredComparison>();

    public DbSet<GateRecord> GateRecords => Set<GateRecord>();

    public DbSet<Withdrawal> Withdrawals => Set<Withdrawal>();

    public DbSet<HandInputRecord> HandInputs => Set<HandInputRecord>();

    public DbSet<PendingChange> PendingChanges => Set<PendingChange>();

    /// <summary>
    /// A context that is never connected. It serves to look at the model and the SQL for a kind of database.
    /// </summary>
    public static PortalDb Unconnected(DatabaseProvider provider)
    {
        var dialect = Dialect.Of(new DatabaseSettings { Provider = provider }, new Home(""));
        return new PortalDb(dialect.Configure(new DbContextOptionsBuilder<PortalDb>()).Options);
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        ColumnTypes.Configure(configurationBuilder);

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        Schema.Configure(builder, isSqlServer: Database.ProviderName == SqlServerDialect.Provider);
    }
}
