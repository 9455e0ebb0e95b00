using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Evening;

/// <summary>Shows what each choice on a finding would publish. It stores nothing.</summary>
public sealed class FindingPreview(
    Store store,
    Gate gate,
    FindingDesk desk,
    Intake intake,
    Markets markets,
    Calculations calculations,
    Restater restater
)
{
    private const int MostValuesUpToDay = 6;
    private const int MostValuesAfterDay = 2;

    private readonly CloseTrials trials = new(store, calculations, restater);

    /// <summary>The data around a finding, and its effect on each index that depends on it.</summary>
    /// <param name="typed">A value to correct it with; null to see only the data as it was delivered.</param>
    public FindingOutlook Of(ClaimsPrincipal user, int id, double? typed = null)
    {
        var by = gate.Require(user, Roles.Staff);
        var finding = store.Read(db => db.Findings.SingleOrDefault(stored => stored.Id == id))
            ?? throw new NotFoundException($"finding {id}");
        var delivered = markets.Latest();
        MarketData? corrected = null;
        if (typed is { } value)
        {
            var entry = desk.Entry(finding, value, by, "");
            corrected = intake.Suppose(entry);
        }

        var running = store.Read(db => db.Indices.OrderBy(index => index.Id).ToList()).Where(index => index.IsRunning);
        var indices = running
            .Select(index => Choices(index, finding, by, delivered, corrected))
            .OfType<IndexChoices>()
            .ToList();

        if (finding.IsAboutSecurity && delivered.Find(finding.Subject) is { } security)
        {
            var day = finding.Date ?? DateOnly.MaxValue;
            var closes = ClosesAround(day, security);
            return new FindingOutlook(security.NameOn(day), security.CurrencyOn(day), closes, indices, typed);
        }

        var rates = finding.Date is { } date ? RatesUpTo(date, finding.Subject, delivered) : [];
        var unit = rates.Count == 0 ? "" : $"{finding.Subject} per euro";
        return new FindingOutlook(Name: null, unit, rates, indices, typed);
    }

    /// <summary>
    /// The rate in use on each of the last trading days, so a day without its own shows the one before.
    /// </summary>
    private static List<Dated<double>> RatesUpTo(DateOnly date, string currency, MarketData market)
    {
        var rates = new List<Dated<double>>();
        var day = date;
        while (rates.Count < MostValuesUpToDay && market.RateOn(currency, day) is { } rate)
        {
            rates.Insert(0, new Dated<double>(day, rate));
            day = EuronextCalendar.Instance.Previous(day);
        }

        return rates;
    }

    private static List<Dated<double>> ClosesAround(DateOnly day, Security security)
    {
        var prices = security.Prices;
        var closes = Enumerable
            .Range(0, prices.Count)
            .Select(row => new Dated<double>(prices.Date(row), prices.Close(row)))
            .ToList();
        var upToDay = closes.Where(close => close.Date <= day).TakeLast(MostValuesUpToDay);
        var afterDay = closes.Where(close => close.Date > day).Take(MostValuesAfterDay);
        return [.. upToDay, .. afterDay];
    }

    /// <summary>
    /// The weight of the finding's subject at the close before the day; null if it had none.
    /// A currency's weight is that of the constituents that are quoted in it.
    /// </summary>
    private static double? WeightBefore(PortalDb db, IndexRecord index, FindingRecord finding, DateOnly day)
    {
        var constituents = Calculations.DayOn(db, index.Id, day.AddDays(-1))?.Constituents ?? [];
        var affected = constituents.Where(held => IsAbout(finding, held)).ToList();
        return affected.Count == 0 ? null : affected.Sum(held => held.Weight);
    }

    private static bool IsAbout(FindingRecord finding, Constituent held)
    {
        var subject = finding.IsAboutSecurity ? held.Id : Currencies.Major(held.Currency);
        return finding.Subject == subject;
    }

    /// <summary>Each series' last published level before the day.</summary>
    private static List<Level> PublishedBefore(PortalDb db, IEnumerable<string> series, DateOnly day)
    {
        var levels = new List<Level>();
        foreach (var code in series)
        {
            var last = db
                .Levels.Where(level => level.Series == code && level.Status == LevelStatus.Published)
                .Where(level => level.Date < day)
                .OrderByDescending(level => level.Date)
                .Take(1)
                .Select(level => new Level(level.Date, level.Series, level.Exact));
            levels.AddRange(last);
        }

        return levels;
    }

    /// <summary>What each choice would do to an index; null if it does not depend on the finding's subject.</summary>
    private IndexChoices? Choices(
        IndexRecord index,
        FindingRecord finding,
        string by,
        MarketData delivered,
        MarketData? corrected
    )
    {
        var (calculator, head) = calculations.Head(index, delivered);
        var date = finding.Date ?? calculations.NextClose(index);
        if (date < index.StartDate)
        {
            return null;
        }

        var day = calculator.Calendar.Next(date.AddDays(-1));
        var weight = store.Read(db => WeightBefore(db, index, finding, day));
        if (weight is null && finding.IndexId != index.Id && !DependsOn(finding.Subject, calculator, head))
        {
            return null;
        }

        var codes = calculator.Rules.Series.Select(series => series.Code);
        var previous = store.Read(db => PublishedBefore(db, codes, day));

        // Accepting a serious finding is an input by hand, as typing a value is.
        var isSerious = finding.Severity == Severity.Serious;
        var acceptance = isSerious ? new HandInput(finding.Subject, date, by, "accepts it") : null;
        var entry = new HandInput(finding.Subject, date, by, "types a value");
        var asDelivered = Outcome(index, delivered, date, day, acceptance);
        var asTyped = corrected is null ? null : Outcome(index, corrected, date, day, entry);
        return new IndexChoices(calculator.Rules.Name, day, weight, previous, asDelivered, asTyped);
    }

    /// <summary>Calculates the index on a market, without storing anything.</summary>
    /// <param name="date">The finding's date.</param>
    /// <param name="day">The index's first trading day on or after that date.</param>
    private ChoiceOutcome Outcome(IndexRecord index, MarketData market, DateOnly date, DateOnly day, HandInput? input)
    {
        try
        {
            var trial = trials.Run(index, market, date, day, input);
            var holds = trial.Holds.Select(cause => cause.Text);
            var corrects = trial.Correction is not null;
            return new ChoiceOutcome(trial.LevelsOn(day), [.. holds], corrects, Problem: null);
        }
        catch (RefusalException refusal)
        {
            return new ChoiceOutcome(Levels: [], Holds: [], Corrects: false, refusal.Message);
        }
    }

    /// <summary>
    /// Whether the last level or the next depends on the subject. A buyer or a spun-off company is in the next level
    /// without having been in the last.
    /// </summary>
    private static bool DependsOn(string subject, IndexCalculator calculator, IndexState head)
    {
        var checker = new DataChecker(calculator);
        try
        {
            if (checker.Subjects(head).Contains(subject))
            {
                return true;
            }

            var nextClose = calculator.Do(head, WorkKind.Close);
            return checker.Subjects(nextClose.State).Contains(subject);
        }
        catch (RefusalException)
        {
            // The index has a fault of its own, which its own finding tells.
            return false;
        }
    }
}
