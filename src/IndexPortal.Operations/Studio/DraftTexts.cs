using IndexPortal.Engine;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Studio;

/// <summary>
/// A proposal's text and its history, within one unit of work. Every change to a draft's text goes through here, so
/// each is kept, and none leaves the back-test of another text standing.
/// </summary>
internal sealed class DraftTexts(PortalDb db, Clock clock, Proposal proposal)
{
    public const int MostRevisions = 100;

    private const int FirstNumber = 1;
    private const int MostProblemCharacters = 1000;

    private IQueryable<StoredRevision> Stored => db.DraftRevisions.Where(row => row.ProposalId == proposal.Id);

    public static void RequireWithinLimit(string yaml) =>
        Demand.That(
            yaml.Length <= StudioDesk.MostCharacters,
            $"A draft can have {Words.Count(StudioDesk.MostCharacters, "character")}."
        );

    public DraftHistory History()
    {
        var revisions = Stored
            .OrderByDescending(row => row.Number)
            .Select(row => new DraftRevision(row.Number, row.At, row.By, row.Note, row.Problem, row.IsAside))
            .ToList();
        if (revisions.Count == 0)
        {
            var first = FromBeforeHistories();
            revisions.Add(
                new DraftRevision(first.Number, first.At, first.By, first.Note, first.Problem, first.IsAside)
            );
        }

        return new DraftHistory(revisions);
    }

    public string Text(int number)
    {
        if (Stored.Where(row => row.Number == number).Select(row => row.Yaml).SingleOrDefault() is { } yaml)
        {
            return yaml;
        }

        var isOnlyText = number == FirstNumber && !Stored.Any();
        return isOnlyText ? proposal.Yaml : throw new NotFoundException($"revision {number} of proposal {proposal.Id}");
    }

    /// <summary>Starts the history of a proposal that has just been stored.</summary>
    public void Begin(string by) =>
        db.DraftRevisions.Add(Row(FirstNumber, by, "Drafted", proposal.Yaml, isAside: false));

    /// <summary>Makes a text the draft, unless it is that already.</summary>
    /// <param name="seen">The proposal's revision when the user last saw it.</param>
    public void Replace(string by, int seen, string yaml, string note)
    {
        RequireWithinLimit(yaml);
        proposal.RequireUnchangedSince(seen);
        if (proposal.Yaml == yaml)
        {
            return;
        }

        var number = Append(by, note, yaml, isAside: false);
        proposal.Yaml = yaml;
        proposal.Test = TestStatus.None;
        proposal.TestProblem = null;
        proposal.WorkedOnBy(by);
        db.Record(clock, by, "proposal.edited", proposal.Subject, $"text {HashOf(yaml)}; revision {number}: {note}");
    }

    /// <summary>Keeps a text in the history, and leaves the draft and its back-test as they are.</summary>
    /// <returns>The number of the revision that has the text.</returns>
    public int KeepAside(string by, string yaml, string note)
    {
        RequireWithinLimit(yaml);
        var history = History();
        foreach (var known in new[] { history.Current, history.Revisions[0].Number })
        {
            if (Text(known) == yaml)
            {
                return known;
            }
        }

        // While it is a draft, anyone can restore this text. So its writer must not decide on the proposal.
        if (proposal.Stage == ProposalStage.Draft)
        {
            proposal.AddAuthor(by);
        }

        var number = Append(by, note, yaml, isAside: true);
        db.Record(clock, by, "proposal.text_kept", proposal.Subject, $"text {HashOf(yaml)}; revision {number}: {note}");
        return number;
    }

    /// <summary>The hash by which the audit log and a comparison name a text, whether it reads or not.</summary>
    public static string HashOf(string yaml) => new RuleBookFile([new RuleBookText("", yaml)]).Hash();

    private static string? ProblemOf(string yaml)
    {
        if (DraftMistake.In(yaml) is not [var first, ..])
        {
            return null;
        }

        var problem = first.ToString();
        return Packed.WellFormed(problem[..Math.Min(problem.Length, MostProblemCharacters)]);
    }

    private int Append(string by, string note, string yaml, bool isAside)
    {
        if (!Stored.Any())
        {
            db.DraftRevisions.Add(FromBeforeHistories());
            db.SaveChanges();
        }

        var number = Stored.Max(row => row.Number) + 1;
        db.DraftRevisions.Add(Row(number, by, note, yaml, isAside));
        db.SaveChanges();
        DropOldest();
        return number;
    }

    /// <summary>Bounds the history. The first text, the draft and the last text that reads always stay.</summary>
    private void DropOldest()
    {
        var history = History();
        int?[] staying = [FirstNumber, history.Current, history.LastThatReads];
        var dropped = history
            .Revisions.Select(revision => revision.Number)
            .Where(number => !staying.Contains(number))
            .TakeLast(history.Revisions.Count - MostRevisions)
            .ToList();
        if (dropped.Count > 0)
        {
            Stored.Where(row => dropped.Contains(row.Number)).ExecuteDelete();
        }
    }

    /// <summary>The first revision of a proposal that an earlier release stored: its text as it stands.</summary>
    private StoredRevision FromBeforeHistories() =>
        new()
        {
            ProposalId = proposal.Id,
            Number = FirstNumber,
            Note = "Saved before histories were kept",
            Problem = ProblemOf(proposal.Yaml),
            Yaml = proposal.Yaml,
        };

    private StoredRevision Row(int number, string by, string note, string yaml, bool isAside) =>
        new()
        {
            ProposalId = proposal.Id,
            Number = number,
            At = clock.UtcNow,
            By = by,
            Note = note,
            Problem = ProblemOf(yaml),
            IsAside = isAside,
            Yaml = yaml,
        };
}
