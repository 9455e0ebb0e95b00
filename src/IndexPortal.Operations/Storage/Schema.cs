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
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Storage;

/// <summary>The tables' keys, indexes and first rows. A change here needs a migration for each database.</summary>
internal static class Schema
{
    /// <summary>The length of the ids, names and hashes in keys.</summary>
    private const int MostIdCharacters = 128;

    public static void Configure(ModelBuilder builder, bool isSqlServer)
    {
        ConfigureBase(builder);
        ConfigureData(builder);
        ConfigureRuns(builder);
        ConfigureDecisionsAndNotices(builder);
        ConfigureLevelsThatGoOut(builder);
        ConfigureProposals(builder);
        ConfigureEvening(builder);
        FitText(builder, isSqlServer);
        if (isSqlServer)
        {
            builder.Entity<AuditEntry>().ToTable(table => table.HasTrigger(SqlServerDialect.Trigger));
        }
    }

    private static void ConfigureBase(ModelBuilder builder)
    {
        builder.Entity<HomeRecord>().HasData(new HomeRecord());
        builder.Entity<Signal>().HasKey(signal => signal.Channel);
        builder.Entity<Signal>().HasData(Enum.GetValues<Channel>().Select(channel => new Signal { Channel = channel }));
        builder.Entity<Lease>().HasKey(lease => lease.Name);
        builder.Entity<StaffUser>().Property(user => user.Roles).HasConversion<int>();
        builder.Entity<StaffUser>().HasIndex(user => user.ExternalId).IsUnique();
        builder.Entity<ApiKey>().HasIndex(key => key.Hash).IsUnique();
        builder.Entity<SignInAttempt>().HasKey(attempt => attempt.Subject);
        builder.Entity<SignInAttempt>().Property(attempt => attempt.Subject).HasMaxLength(PortalDb.MostKeyCharacters);
        builder.Entity<AuditEntry>().HasKey(entry => entry.Number);
        builder.Entity<AuditEntry>().Property(entry => entry.Number).ValueGeneratedNever();
    }

    private static void ConfigureData(ModelBuilder builder)
    {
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
    }

    private static void ConfigureRuns(ModelBuilder builder)
    {
        builder.Entity<IndexRecord>().Property(index => index.Revision).IsConcurrencyToken();
        builder.Entity<Run>().HasIndex(run => new { run.IndexId, run.Number }).IsUnique();
        builder.Entity<Run>().HasIndex(run => new { run.IndexId, run.Through });

        var results = builder.Entity<RunResult>();
        results.HasKey(result => result.RunId);
        results
            .HasOne(result => result.Run)
            .WithOne()
            .HasForeignKey<RunResult>(result => result.RunId)
            .OnDelete(DeleteBehavior.Restrict);

        var levels = builder.Entity<LevelRecord>();
        levels.HasKey(level => new
        {
            level.Series,
            level.Date,
            level.RunId,
        });
        levels.HasIndex(level => level.RunId);
    }

    private static void ConfigureDecisionsAndNotices(ModelBuilder builder)
    {
        builder.Entity<Review>().HasIndex(review => new { review.IndexId, review.Key }).IsUnique();
        builder.Entity<ExceptionRequest>().Property(request => request.Status).IsConcurrencyToken();
        builder.Entity<Correction>().Property(correction => correction.Status).IsConcurrencyToken();
        builder.Entity<Announcement>().HasKey(announcement => announcement.Number);
        builder.Entity<Announcement>().Property(announcement => announcement.Number).ValueGeneratedNever();
        builder.Entity<Announcement>().HasIndex(announcement => announcement.Key).IsUnique();
        builder.Entity<Alert>().HasIndex(alert => alert.Key).IsUnique();
        builder.Entity<JobFailure>().HasKey(failure => failure.Job);
    }

    private static void ConfigureLevelsThatGoOut(ModelBuilder builder)
    {
        builder.Entity<LiveTick>().HasKey(tick => new { tick.Series, tick.Time });
        builder.Entity<LiveTick>().HasIndex(tick => tick.Time);
        builder.Entity<DayRange>().HasKey(range => new { range.Series, range.Date });
        builder.Entity<DayRange>().HasIndex(range => range.Date);
        builder.Entity<TickSnapshot>().Property(snapshot => snapshot.Id).ValueGeneratedNever();
        builder.Entity<LiveEdition>().Property(edition => edition.Id).ValueGeneratedNever();
        builder.Entity<PublicationControl>().HasKey(control => new { control.IndexId, control.Date });

        var files = builder.Entity<DailyFile>();
        files.HasKey(file => new
        {
            file.IndexId,
            file.Date,
            file.Kind,
            file.Version,
        });
    }

    private static void ConfigureProposals(ModelBuilder builder)
    {
        builder.Entity<EarlierRuleBook>().HasKey(earlier => earlier.Hash);
        builder.Entity<Proposal>().Property(proposal => proposal.Stage).IsConcurrencyToken();
        builder.Entity<ProposalComment>().HasIndex(comment => comment.ProposalId);
        builder.Entity<StoredImpact>().HasKey(impact => impact.ProposalId);
        builder.Entity<StoredImpact>().Property(impact => impact.ProposalId).ValueGeneratedNever();
        builder.Entity<StoredRevision>().HasKey(revision => new { revision.ProposalId, revision.Number });
        builder.Entity<DraftVariant>().HasIndex(variant => variant.ProposalId);
        builder.Entity<StoredComparison>().HasKey(comparison => comparison.ProposalId);
        builder.Entity<StoredComparison>().Property(comparison => comparison.ProposalId).ValueGeneratedNever();
    }

    private static void ConfigureEvening(ModelBuilder builder)
    {
        builder.Entity<GateRecord>().HasIndex(record => new { record.IndexId, record.Date });
        builder.Entity<Withdrawal>().HasIndex(withdrawal => withdrawal.Version);
        builder.Entity<HandInputRecord>().HasIndex(input => input.Date);

        // EF Core stores a property that is not public only if it is named.
        builder.Entity<PendingChange>().Property(change => change.Terms);
    }

    /// <summary>Gives text in keys a length, and has SQL Server compare text exactly, as the others do.</summary>
    private static void FitText(ModelBuilder builder, bool isSqlServer)
    {
        var texts = builder
            .Model.GetEntityTypes()
            .SelectMany(entity => entity.GetProperties())
            .Where(property => property.ClrType == typeof(string));
        foreach (var text in texts)
        {
            var isInKey = text.IsKey() || text.IsIndex() || text.IsForeignKey();
            if (isInKey && text.GetMaxLength() is null)
            {
                var isLong = text.Name is "Key" or nameof(StaffUser.ExternalId);
                text.SetMaxLength(isLong ? PortalDb.MostKeyCharacters : MostIdCharacters);
            }

            if (isSqlServer)
            {
                text.SetCollation(SqlServerDialect.Collation);
            }
        }
    }
}
