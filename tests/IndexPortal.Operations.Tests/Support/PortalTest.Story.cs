using System.Globalization;
using System.Security.Claims;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Oversight;
using IndexPortal.Operations.Starting;

namespace IndexPortal.Operations.Tests.Support;

/// <summary>Moves the <see cref="Sample"/> market on, and looks at what the portal made of it.</summary>
public abstract partial class PortalTest
{
    private readonly Dictionary<string, string> closes = new()
    {
        ["A"] = "100",
        ["B"] = "50",
        ["C"] = "50",
        ["D"] = "40",
        ["E"] = "10",
    };
    private DateOnly pricedThrough = June(2);

    internal ReviewDesk Reviews => Get<ReviewDesk>();

    internal ExceptionDesk Exceptions => Get<ExceptionDesk>();

    /// <summary>The top index's review of June.</summary>
    internal Review Review =>
        Read(db => db.Reviews.Single(review => review.IndexId == "top" && review.Key == "quarterly 2024-06-21"));

    internal List<Announcement> Notices => Read(db => db.Announcements.OrderBy(notice => notice.Number).ToList());

    internal IReadOnlyList<FindingRecord> OpenFindings =>
        Get<FindingDesk>().List(Operator, FindingStatus.Open, 1).Items;

    /// <summary>The latest correction, if there is one.</summary>
    internal Correction Correction => Read(db => db.Corrections.OrderBy(correction => correction.Id).LastOrDefault());

    /// <summary>
    /// The open tasks, without the standing report of discretion, which follows nearly everything that is done by hand.
    /// </summary>
    internal IReadOnlyList<OpsTask> Tasks =>
        [.. Get<TaskBoard>().Tasks(Operator).Where(task => task.Key != "discretion")];

    /// <summary>
    /// Back-fills 3 and 4 June, or whatever days <see cref="History"/> has written. By default, of the top index.
    /// </summary>
    internal StartReport Start(params RuleBookFile[] books)
    {
        if (pricedThrough < June(3))
        {
            History(June(4));
        }

        DataUnlessGiven("securities.csv", Securities);
        DataUnlessGiven("shares.csv", Shares);

        var report = Load(new StartRequest(Folder("data"), books.Length > 0 ? books : [Top], null));
        Drain();
        return report;
    }

    internal StartReport Load(StartRequest request) =>
        Task.Run(() => Get<Starter>().LoadAsync(request, CancellationToken.None)).GetAwaiter().GetResult();

    internal void Data(string name, string text) => File.WriteAllText(Path.Combine(Folder("data"), name), text);

    private void DataUnlessGiven(string name, string text)
    {
        if (!File.Exists(Path.Combine(Folder("data"), name)))
        {
            Data(name, text);
        }
    }

    /// <summary>Adds days to the folder that <see cref="Start"/> loads.</summary>
    internal void History(DateOnly through, string changes = "")
    {
        Data($"prices-{through.Iso()}.csv", Prices(through, changes));
        At(through, "18:30");
    }

    /// <summary>The closes of each trading day not yet given, through that one.</summary>
    /// <param name="changes">
    /// Such as "A=110 B=". They stand from the first of those days on; an empty one leaves the close out.
    /// </param>
    internal string Prices(DateOnly through, string changes = "")
    {
        foreach (var change in changes.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var idAndClose = change.Split('=');
            closes[idAndClose[0]] = idAndClose[1];
        }

        var rows = EuronextCalendar
            .Instance.Between(pricedThrough.AddDays(1), through)
            .SelectMany(
                day => closes.Where(close => close.Value.Length > 0),
                (day, close) => $"{day.Iso()},{close.Key},{close.Value}"
            )
            .ToList();
        pricedThrough = through;
        return string.Join('\n', rows.Prepend("date,id,close"));
    }

    /// <summary>Delivers the closes through that day, and does what is due on its evening.</summary>
    internal void RunTo(DateOnly day, string changes = "")
    {
        At(day, "18:30");
        Supply("prices.csv", Prices(day, changes));
    }

    /// <summary>Delivers a file that must be applied, and does what is then due.</summary>
    internal void Supply(string name, string text, ClaimsPrincipal by = null)
    {
        Assert.Empty(Deliver(name, text, by).Contents.Problems);
        Drain();
    }

    internal void Reprice(string id, DateOnly day, double close, ClaimsPrincipal by = null) =>
        Supply(
            "prices.csv",
            string.Create(CultureInfo.InvariantCulture, $"date,id,close\n{day.Iso()},{id},{close}"),
            by
        );

    internal Delivery Deliver(string name, string text, ClaimsPrincipal by = null) =>
        Get<DeliveryDesk>().Load(by ?? Operator, [Receive(name, text, by)], [], null);

    internal DeliveredFile Receive(string name, string text, ClaimsPrincipal by = null)
    {
        using var content = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text));
        var desk = Get<DeliveryDesk>();
        var receiving = Task.Run(() => desk.ReceiveAsync(by ?? Operator, name, content, CancellationToken.None));
        return receiving.GetAwaiter().GetResult();
    }

    internal void Enter(Engine.Market.Tables.ActionRow action)
    {
        Get<ActionDesk>().Save(Operator, action, "From the company's notice.");
        Drain();
    }

    /// <summary>Has the operator sign a review off and, if their own late data is in it, the supervisor too.</summary>
    internal void SignOff(int? id = null)
    {
        var review = Reviews.Get(Operator, id ?? Review.Id).Review;
        Reviews.SignOff(Operator, review.Id, review.Fingerprint);
        if (Reviews.Get(Operator, review.Id).Review.Stage == ReviewStage.Computed)
        {
            Reviews.SignOff(Supervisor, review.Id, review.Fingerprint);
        }

        Drain();
    }

    internal static Ruling Asking(RulingKind kind, string id = null) =>
        new(kind, "9.1", "The committee advises it.", July(31)) { Id = id };

    internal int Request(Ruling ruling) => Exceptions.Request(Operator, "top", Review.Id, ruling).Id;

    internal void Approve(int exception)
    {
        Exceptions.Approve(Supervisor, exception, Exceptions.Get(Supervisor, exception).Effect.Fingerprint, "Agreed.");
        Drain();
    }

    internal void ApproveCorrection()
    {
        Get<CorrectionDesk>().Approve(Supervisor, Correction.Id, Correction.Fingerprint, "Agreed.");
        Drain();
    }

    internal IReadOnlyList<EveningRow> Board => Get<EveningDesk>().Board(Supervisor);

    /// <summary>The closes on the board that are not out, as someone who looks at it now sees them.</summary>
    internal List<SeenClose> Stopped =>
        [
            .. from row in Board
            where row.Record is not null
            where row.State is EveningState.Held or EveningState.WaitsForData or EveningState.SentBack
            select new SeenClose(row.Record.Id, row.Record.Fingerprint),
        ];

    internal void Release()
    {
        Get<EveningDesk>().Release(Supervisor, Stopped, "Checked with the exchange.");
        Drain();
    }

    /// <summary>Approves the latest change that waits for a second person.</summary>
    internal void ApproveChange()
    {
        var desk = Get<PendingChangeDesk>();
        desk.Approve(Supervisor, desk.List(Supervisor, 1).Items.Max(change => change.Id), "Agreed.");
        Drain();
    }

    internal void SendBack()
    {
        Get<EveningDesk>().SendBack(Supervisor, Stopped, "That cannot be right.");
        Drain();
    }

    internal IndexRecord Index(string id = "top") => Read(db => db.Indices.Single(index => index.Id == id));

    /// <summary>The published level, of which there is one at most.</summary>
    internal double? Level(DateOnly day, string series = "TOP", LevelStatus status = LevelStatus.Published) =>
        Read(db =>
            db.Levels.SingleOrDefault(level => level.Series == series && level.Date == day && level.Status == status)
        )?.Exact;

    internal IndexDay Day(DateOnly? day = null) => Read(db => Calculations.DayOn(db, "top", day ?? DateOnly.MaxValue));

    /// <summary>The top index's constituents, as "A B C".</summary>
    internal string Members(DateOnly? day = null) => string.Join(' ', Day(day).Constituents.Select(held => held.Id));

    internal List<Adjustment> Adjustments(DateOnly day) =>
        [.. Get<Explainer>().Explain(Operator, "TOP", day).Day.Adjustments];

    /// <summary>Replays every run after a restart, so from the stored inputs alone.</summary>
    internal IReadOnlyList<string> ReplayDifferences()
    {
        Restart();
        return Get<Replay>().Run().Differences;
    }
}
