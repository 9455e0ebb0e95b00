using IndexPortal.Engine;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Operations.Closing;

/// <summary>An index that this portal runs, and how far it has come.</summary>
internal sealed class IndexRecord
{
    public required string Id { get; init; }

    /// <summary>The version of the rule book that is in force for the next close.</summary>
    public required RuleBookFile RuleBook { get; set; }

    public required string RuleBookHash { get; set; }

    /// <summary>The last close under an earlier version of the rule book, if there was one.</summary>
    public DateOnly? RulesAfter { get; set; }

    /// <summary>The first trading day without a level, if the index has ended.</summary>
    public DateOnly? CeasedOn { get; set; }

    /// <summary>
    /// Whether a proposal launched it. No start of the portal waits for such an index, or replaces it.
    /// </summary>
    public bool IsFromStudio { get; init; }

    /// <summary>Whether it has been launched and has not ended.</summary>
    public bool IsRunning => HeadRunId is not null && CeasedOn is null;

    public DateOnly StartDate { get; init; }

    /// <summary>
    /// Whether the start date was asked for, rather than being the rule book's base date. Every series then starts on
    /// it.
    /// </summary>
    public bool StartIsGiven { get; init; }

    /// <summary>
    /// The last back-tested day. Days up to it are calculated after the fact, with nothing held for a decision.
    /// </summary>
    public DateOnly BackFillThrough { get; set; }

    /// <summary>The run whose state is the index's. Null before the launch.</summary>
    public int? HeadRunId { get; set; }

    public DateOnly? ClosedThrough { get; set; }

    /// <summary>The last data version that has been looked at for changes to closed days.</summary>
    public int CheckedVersion { get; set; }

    /// <summary>The last version of the arithmetic that its closed days have been compared with.</summary>
    public int CheckedArithmetic { get; set; } = Arithmetic.Current.Version;

    /// <summary>Why the last job could not go on.</summary>
    public string? Hold { get; set; }

    /// <summary>
    /// The last audit entry that the job had seen when it stopped. Any later one may have lifted the cause, so the job
    /// is then tried again.
    /// </summary>
    public long HoldAsOf { get; set; }

    /// <summary>
    /// A number that rises with each change to the index, its reviews or its exceptions. Work begun before a change is
    /// not committed after it.
    /// </summary>
    public int Revision { get; set; }

    /// <summary>
    /// The last day whose end-of-day files are issued. Those of this day are as things stood at
    /// <see cref="FilesBasis"/>.
    /// </summary>
    public DateOnly? FilesThrough { get; set; }

    /// <summary>What <see cref="BasisForFiles"/> gave when the last files were issued.</summary>
    public string? FilesBasis { get; set; }

    /// <summary>Sums up all that the end-of-day files depend on, so that a change to any of it shows.</summary>
    /// <param name="today">
    /// The date counts too: an event becomes public on the day of its announcement, with no new data.
    /// </param>
    public string BasisForFiles(int dataVersion, DateOnly today) =>
        FormattableString.Invariant($"{Revision} {dataVersion} {today.Iso()}");
}
