using IndexPortal.Engine;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Operations.Closing;

/// <summary>An index that this portal runs, and how far it has come.</summary>
internal sealed class IndexRecord
{
    public required string Id { get; init; }

    /// <summary>The version in force for the next close.</summary>
    public required RuleBookFile RuleBook { get; set; }

    public required string RuleBookHash { get; set; }

    /// <summary>The last close under an earlier version, if there was one.</summary>
    public DateOnly? RulesAfter { get; set; }

    /// <summary>The first trading day without a level.</summary>
    public DateOnly? CeasedOn { get; set; }

    /// <summary>It was launched by a proposal, so no start of the portal waits for it or replaces it.</summary>
    public bool IsFromStudio { get; init; }

    public bool IsRunning => HeadRunId is not null && CeasedOn is null;

    public DateOnly StartDate { get; init; }

    /// <summary>The start was asked for, rather than the rule book's base date, so every series starts on it.</summary>
    public bool StartIsGiven { get; init; }

    /// <summary>Days up to this one are back-tested: calculated after the fact, with nothing held for a decision.</summary>
    public DateOnly BackFillThrough { get; set; }

    /// <summary>The run whose state is the index's. Null before the launch.</summary>
    public int? HeadRunId { get; set; }

    public DateOnly? ClosedThrough { get; set; }

    /// <summary>Deliveries up to this version have been looked at for changes to closed days.</summary>
    public int CheckedVersion { get; set; }

    /// <summary>Its closed days have been compared with what this version of the arithmetic gives.</summary>
    public int CheckedArithmetic { get; set; } = Arithmetic.Current.Version;

    /// <summary>Why the last job could not go on.</summary>
    public string? Hold { get; set; }

    /// <summary>The last audit entry then. Any later one may have lifted the cause, so the job is tried again.</summary>
    public long HoldAsOf { get; set; }

    /// <summary>Rises with each change to the index, its reviews or its exceptions. Work begun before a change is not committed after it.</summary>
    public int Revision { get; set; }

    /// <summary>End-of-day files are issued for the days before this one, and for this one as things stood at <see cref="FilesBasis"/>.</summary>
    public DateOnly? FilesThrough { get; set; }

    public string? FilesBasis { get; set; }

    /// <param name="today">An event becomes public on the day of its announcement, with no new data.</param>
    public string BasisForFiles(int dataVersion, DateOnly today) =>
        FormattableString.Invariant($"{Revision} {dataVersion} {today.Iso()}");
}
