using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Analytics.Drafts;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Drafts and tests proposals. Nothing here is public, or touches a running index.</summary>
public sealed class StudioDesk(
    Store store,
    Gate gate,
    Markets markets,
    Calculations calculations,
    ProposalChecks checks,
    Clock clock
)
{
    public const string Blank = "(blank)";
    public const int MostCharacters = 40_000;

    private const int MostIdCharacters = 64;
    private const int MostNameCharacters = 200;
    private const int MostCodeCharacters = 18;

    public Page<Proposal> List(ClaimsPrincipal user, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => Page.Of(db.Proposals.OrderByDescending(proposal => proposal.Id), page));
    }

    /// <summary>The portal's own indices, then the shipped rule books that it does not run.</summary>
    public IReadOnlyList<StartingPoint> StartingPoints(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        var own = store
            .Read(db => db.Indices.OrderBy(index => index.Id).ToList())
            .Select(index => new StartingPoint(index.Id, calculations.Rules(index).Name, index.IsRunning));
        var shipped = RuleBookFile.ShippedIds.Select(id => new StartingPoint(
            id,
            RuleBookFile.Load(id).Read().Name,
            IsRunning: false
        ));
        var blank = new StartingPoint(Blank, "A blank rule book", IsRunning: false);
        return [.. own.UnionBy(shipped, point => point.Id), blank];
    }

    public ProposalDetail Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        var market = markets.Latest();
        return store.Read(db =>
        {
            var proposal = Proposal.Load(db, id);
            var index = db.Indices.SingleOrDefault(stored => stored.Id == proposal.ComparedWith);
            var policy =
                proposal.Kind != ProposalKind.Launch && index is not null ? calculations.Rules(index).Changes : null;
            return new ProposalDetail(
                proposal,
                StoredImpact.Of(db, proposal),
                [.. db.ProposalComments.Where(comment => comment.ProposalId == id).OrderBy(comment => comment.Id)],
                index?.StartDate,
                policy?.ToString(),
                policy?.Earliest(clock.Today) ?? clock.Today,
                RuleBook.FieldsIn(market)
            );
        });
    }

    /// <summary>Starts a draft of a new index, as a copy of one of the starting points.</summary>
    /// <param name="code">The start of the series' codes. Each adds a letter for its kind.</param>
    public int Copy(ClaimsPrincipal user, string source, string indexId, string name, string code)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var index = db.Indices.SingleOrDefault(stored => stored.Id == source);
            var yaml = RuleBookDraft.Copy(
                index?.RuleBook ?? BlankOrShipped(source),
                Demand.Text(indexId, "an id", MostIdCharacters),
                Demand.Text(name, "a name", MostNameCharacters),
                Demand.Text(code, "the start of its codes", MostCodeCharacters)
            );
            var proposal = NewProposals.Launch(yaml, baseYaml: yaml, comparedWith: index?.Id);
            CheckAndName(db, proposal);
            return Add(db, by, proposal);
        });
    }

    /// <summary>Starts a draft of a change to a running index, or of its cessation.</summary>
    public int Amend(ClaimsPrincipal user, string indexId, bool cease)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var index = ProposalChecks.Running(db, indexId);
            var proposal = NewProposals.Against(index, cease ? ProposalKind.Cease : ProposalKind.Change);
            CheckAndName(db, proposal);
            return Add(db, by, proposal);
        });
    }

    /// <summary>
    /// Starts a new draft from a proposal that was rejected or withdrawn. What was consulted on never changes, so a
    /// revised proposal is a new one.
    /// </summary>
    public int Redraft(ClaimsPrincipal user, int id)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var old = Proposal.Load(db, id);
            Demand.That(old.Stage is ProposalStage.Rejected or ProposalStage.Withdrawn, "Withdraw it first.");
            return Add(db, by, NewProposals.After(db, old));
        });
    }

    /// <summary>Keeps the text, mistakes and all. A back-test of another text no longer counts.</summary>
    /// <param name="revision">The revision that the text was edited from.</param>
    /// <returns>The new revision.</returns>
    public int Save(ClaimsPrincipal user, int id, int revision, string yaml) =>
        Edit(user, id, (db, by, proposal) => new DraftTexts(db, clock, proposal).Replace(by, revision, yaml, "Saved"));

    /// <summary>Previews a text, and gives what keeps it from running as mistakes with their lines.</summary>
    /// <param name="date">As for <see cref="Preview"/>.</param>
    public DraftCheck Check(ClaimsPrincipal user, int id, string yaml, DateOnly? date)
    {
        try
        {
            var preview = Preview(user, id, yaml, date);
            ParentTrial.Run(RuleBookDraft.File(yaml).Read(), markets.Latest(), preview.AsOf, SeriesCodes());
            return new DraftCheck(Reads: true, Mistakes: [], preview);
        }
        catch (RefusalException refusal) when (yaml.Length <= MostCharacters)
        {
            var reads = DraftMistake.In(yaml).Count == 0;
            return new DraftCheck(reads, DraftMistake.Locate(yaml, refusal), Preview: null);
        }
    }

    /// <summary>Runs the main review of a text, saved or not, and sets it beside what the running index held.</summary>
    /// <param name="date">
    /// The day of a launch to preview. Null means the last close, where a change starts from the index as it stands.
    /// </param>
    public ReviewOutcome Preview(ClaimsPrincipal user, int id, string yaml, DateOnly? date)
    {
        gate.Require(user, Roles.Staff);
        DraftTexts.RequireWithinLimit(yaml);
        var proposal = store.Read(db => Proposal.Load(db, id));
        var market = markets.Latest();
        var rules = RuleBookDraft.File(yaml).Read();
        var index = store.Read(db => db.Indices.SingleOrDefault(stored => stored.Id == proposal.ComparedWith));
        if (proposal.Kind == ProposalKind.Change && index is not null)
        {
            checks.RequireContinuity(index, rules);
            if (date is null)
            {
                return ReviewOutcome.DryRun(new IndexCalculator(rules, market), calculations.Head(index, market).State);
            }
        }

        var day = date ?? rules.CalendarFor(market).OnOrBefore(market.LastPriceDate ?? clock.Today);
        var report = new IndexCalculator(rules, market).Launch(new Launch(day)).Review
            ?? throw new InvalidOperationException("A launch has a report.");
        var liveDay = index is null ? null : store.Read(db => Calculations.DayOn(db, index.Id, day));
        return ReviewOutcome.Of(report, day, isFinal: true, liveDay?.Constituents ?? [], market);
    }

    /// <summary>Queues the draft for a back-test.</summary>
    /// <param name="from">The test's first day, or null for the rule book's base date.</param>
    /// <returns>The new revision.</returns>
    public int StartBackTest(ClaimsPrincipal user, int id, DateOnly? from) =>
        Edit(user, id, (db, by, proposal) => QueueBackTest(db, by, proposal, from));

    /// <summary>Queues the draft for a back-test, unless it has changed since the user saw that revision.</summary>
    /// <returns>The new revision.</returns>
    public int StartBackTest(ClaimsPrincipal user, int id, int revision, DateOnly? from) =>
        Edit(user, id, (db, by, proposal) =>
        {
            proposal.RequireUnchangedSince(revision);
            QueueBackTest(db, by, proposal, from);
        });

    public void CancelBackTest(ClaimsPrincipal user, int id)
    {
        Edit(user, id, (db, by, proposal) =>
        {
            Demand.That(proposal.Test == TestStatus.Queued, "Its back-test has already ended.");
            proposal.Test = TestStatus.Cancelled;
            db.Record(clock, by, "proposal.test_cancelled", proposal.Subject, "");
        });
    }

    private static RuleBookFile BlankOrShipped(string source)
    {
        if (source == Blank)
        {
            return RuleBookDraft.Blank;
        }

        Demand.That(RuleBookFile.ShippedIds.Contains(source), "Choose a rule book to start from.");
        return RuleBookFile.Load(source);
    }

    private List<string> SeriesCodes()
    {
        var indices = store.Read(db => db.Indices.OrderBy(index => index.Id).ToList());
        return [.. indices.SelectMany(index => calculations.Rules(index).Series).Select(series => series.Code)];
    }

    private void QueueBackTest(PortalDb db, string by, Proposal proposal, DateOnly? from)
    {
        var rules = CheckAndName(db, proposal);
        proposal.TestFrom = new Launch(from).StartDate(rules, markets.Latest());
        proposal.Test = TestStatus.Queued;
        proposal.TestProblem = null;
        proposal.WorkedOnBy(by);
        db.Record(clock, by, "proposal.tested", proposal.Subject, $"from {proposal.TestFrom?.Iso()}");
    }

    /// <summary>Checks the draft's rule book, and gives the proposal the id and the name that stand in it.</summary>
    private RuleBook CheckAndName(PortalDb db, Proposal proposal)
    {
        var rules = checks.Check(db, proposal);
        proposal.IndexId = rules.Id;
        proposal.Name = rules.Name;
        return rules;
    }

    private int Add(PortalDb db, string by, Proposal proposal)
    {
        proposal.WorkedOnBy(by);
        db.Proposals.Add(proposal);
        db.SaveChanges();
        new DraftTexts(db, clock, proposal).Begin(by);
        db.Record(clock, by, "proposal.drafted", proposal.Subject, proposal.Title);
        return proposal.Id;
    }

    /// <summary>Changes a draft in one transaction, and returns its new revision.</summary>
    private int Edit(ClaimsPrincipal user, int id, Action<PortalDb, string, Proposal> edit)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var proposal = Proposal.LoadDraft(db, id);
            edit(db, by, proposal);
            return proposal.Revision;
        });
    }
}
