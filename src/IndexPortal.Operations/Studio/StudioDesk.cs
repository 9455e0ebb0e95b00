using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>A rule book to start from.</summary>
public sealed record StartingPoint(string Id, string Name, bool IsRunning);

/// <param name="Notice">The rule on notice, in words; null for a launch, which needs none.</param>
/// <param name="Earliest">The first day that would do, if it were approved today.</param>
/// <param name="Fields">What the data offers to screen and rank on.</param>
public sealed record ProposalDetail(
    Proposal Proposal,
    Impact? Impact,
    IReadOnlyList<ProposalComment> Comments,
    DateOnly? UsualStart,
    string? Notice,
    DateOnly Earliest,
    IReadOnlyList<string> Fields
);

/// <summary>Drafting and testing. Nothing here is public, or touches a running index.</summary>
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
        return
        [
            .. own.UnionBy(
                RuleBookFile.ShippedIds.Select(id => new StartingPoint(id, RuleBookFile.Load(id).Read().Name, false)),
                point => point.Id
            ),
            new StartingPoint(Blank, "A blank rule book", false),
        ];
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

    /// <summary>A draft of a new index.</summary>
    /// <param name="code">Each series' code is this and a letter for its kind.</param>
    public int Copy(ClaimsPrincipal user, string source, string indexId, string name, string code)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var index = db.Indices.SingleOrDefault(stored => stored.Id == source);
            var file = index?.RuleBook
                ?? (
                    source == Blank ? RuleBookDraft.Blank
                    : RuleBookFile.ShippedIds.Contains(source) ? RuleBookFile.Load(source)
                    : throw new RefusalException("Choose a rule book to start from.")
                );
            var yaml = RuleBookDraft.Copy(
                file,
                Demand.Text(indexId, "an id", 64),
                Demand.Text(name, "a name", 200),
                Demand.Text(code, "the start of its codes", 18)
            );
            return Add(
                db,
                by,
                new Proposal
                {
                    Kind = ProposalKind.Launch,
                    ComparedWith = index?.Id,
                    Yaml = yaml,
                    BaseYaml = yaml,
                }
            );
        });
    }

    /// <summary>A draft of a change to a running index, or of its cessation.</summary>
    public int Amend(ClaimsPrincipal user, string indexId, bool cease)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
            Add(
                db,
                by,
                Against(ProposalChecks.Running(db, indexId), cease ? ProposalKind.Cease : ProposalKind.Change, null)
            )
        );
    }

    /// <summary>What was consulted on never changes, so a revised proposal is a new one.</summary>
    public int Redraft(ClaimsPrincipal user, int id)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var old = Proposal.Load(db, id);
            Demand.That(old.Stage is ProposalStage.Rejected or ProposalStage.Withdrawn, "Withdraw it first.");
            var next =
                old.Kind == ProposalKind.Launch
                    ? new Proposal
                    {
                        Kind = old.Kind,
                        ComparedWith = old.ComparedWith,
                        Yaml = old.Yaml,
                        BaseYaml = old.BaseYaml,
                    }
                    : Against(
                        ProposalChecks.Running(db, old.IndexId),
                        old.Kind,
                        old.Kind == ProposalKind.Change ? old.Yaml : null
                    );
            (next.IndexId, next.Name, next.Authors) = (old.IndexId, old.Name, old.Authors);
            return Add(db, by, next, check: false);
        });
    }

    /// <summary>Keeps the text, mistakes and all. A back-test of another text no longer counts.</summary>
    /// <param name="revision">That the text was edited from.</param>
    /// <returns>The new revision.</returns>
    public int Save(ClaimsPrincipal user, int id, int revision, string yaml) => Edit(user, id, (db, by, proposal) =>
        {
            Demand.That(yaml.Length <= MostCharacters, $"A draft can have {Words.Count(MostCharacters, "character")}.");
            Demand.That(
                proposal.Revision == revision,
                "Someone has saved this draft since you opened it. Copy your text somewhere safe, then reload the page."
            );
            if (proposal.Yaml != yaml)
            {
                (proposal.Yaml, proposal.Test, proposal.TestProblem) = (yaml, TestStatus.None, null);
                proposal.WorkedOnBy(by);
                db.Record(
                    clock,
                    by,
                    "proposal.edited",
                    proposal.Subject,
                    $"text {new RuleBookFile([new RuleBookText("", yaml)]).Hash()}"
                );
            }
        });

    /// <summary>The main review of a text, saved or not, beside what the running index held.</summary>
    /// <param name="date">A launch on that day. Default: the last close, where a change starts from the index as it stands.</param>
    public ReviewOutcome Preview(ClaimsPrincipal user, int id, string yaml, DateOnly? date)
    {
        gate.Require(user, Roles.Staff);
        var (market, rules) = (markets.Latest(), RuleBookDraft.File(yaml).Read());
        var proposal = store.Read(db => Proposal.Load(db, id));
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
        return ReviewOutcome.Of(
            report,
            day,
            true,
            index is null ? [] : store.Read(db => Calculations.DayOn(db, index.Id, day))?.Constituents ?? [],
            market
        );
    }

    /// <param name="from">Default: the rule book's base date.</param>
    /// <returns>The new revision.</returns>
    public int StartBackTest(ClaimsPrincipal user, int id, DateOnly? from) => Edit(user, id, (db, by, proposal) =>
        {
            var rules = checks.Check(db, proposal);
            (proposal.IndexId, proposal.Name, proposal.Test, proposal.TestProblem, proposal.TestFrom) = (
                rules.Id,
                rules.Name,
                TestStatus.Queued,
                null,
                new Launch(from).StartDate(rules, markets.Latest())
            );
            proposal.WorkedOnBy(by);
            db.Record(clock, by, "proposal.tested", proposal.Subject, $"from {proposal.TestFrom?.Iso()}");
        });

    public void CancelBackTest(ClaimsPrincipal user, int id) => Edit(user, id, (db, by, proposal) =>
        {
            Demand.That(proposal.Test == TestStatus.Queued, "Its back-test has already ended.");
            proposal.Test = TestStatus.Cancelled;
            db.Record(clock, by, "proposal.test_cancelled", proposal.Subject, "");
        });

    private static Proposal Against(IndexRecord index, ProposalKind kind, string? yaml)
    {
        var current = RuleBookDraft.Whole(index.RuleBook);
        return new Proposal
        {
            Kind = kind,
            IndexId = index.Id,
            ComparedWith = index.Id,
            Yaml = yaml ?? current,
            BaseYaml = current,
            BaseHash = index.RuleBookHash,
        };
    }

    private int Add(PortalDb db, string by, Proposal proposal, bool check = true)
    {
        if (check && checks.Check(db, proposal) is var rules)
        {
            (proposal.IndexId, proposal.Name) = (rules.Id, rules.Name);
        }

        proposal.WorkedOnBy(by);
        db.Proposals.Add(proposal);
        db.SaveChanges();
        db.Record(clock, by, "proposal.drafted", proposal.Subject, proposal.Title);
        return proposal.Id;
    }

    private int Edit(ClaimsPrincipal user, int id, Action<PortalDb, string, Proposal> edit)
    {
        var by = gate.Require(user, Roles.Operator);
        return store.Write(db =>
        {
            var proposal = Proposal.Load(db, id);
            Demand.That(
                proposal is { Stage: ProposalStage.Draft, Kind: not ProposalKind.Cease },
                "Only the draft of a launch or a change has rules to edit and test."
            );
            edit(db, by, proposal);
            return proposal.Revision;
        });
    }
}
