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

    /// <param name="typed">A value to correct it with; null to see only the data as it was delivered.</param>
    public FindingOutlook Of(ClaimsPrincipal user, int id, double? typed = null)
    {
        var by = gate.Require(user, Roles.Staff);
        var finding = store.Read(db => db.Findings.SingleOrDefault(stored => stored.Id == id))
            ?? throw new NotFoundException($"finding {id}");
        var delivered = markets.Latest();
        var corrected = typed is { } value ? intake.Suppose(desk.Entry(finding, value, by, "")) : null;
        var running = store.Read(db => db.Indices.OrderBy(index => index.Id).ToList()).Where(index => index.IsRunning);
        var indices = running
            .Select(index => Choices(index, finding, by, delivered, corrected))
            .OfType<IndexChoices>()
            .ToList();

        var day = finding.Date ?? DateOnly.MaxValue;
        if (finding.IsAboutSecurity && delivered.Find(finding.Subject) is { } security)
        {
            var prices = security.Prices;
            var closes = Enumerable
                .Range(0, prices.Count)
                .Select(row => new Dated<double>(prices.Date(row), prices.Close(row)));
            return new FindingOutlook(
                security.NameOn(day),
                security.CurrencyOn(day),
                Around(day, [.. closes]),
                indices,
                typed
            );
        }

        var rates = finding.Date is { } date ? RatesUpTo(date, finding.Subject, delivered) : [];
        return new FindingOutlook(null, rates.Count == 0 ? "" : $"{finding.Subject} per euro", rates, indices, typed);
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

    private static List<Dated<double>> Around(DateOnly day, IReadOnlyList<Dated<double>> values) =>
        [
            .. values.Where(value => value.Date <= day).TakeLast(MostValuesUpToDay),
            .. values.Where(value => value.Date > day).Take(MostValuesAfterDay),
        ];

    /// <summary>A currency's weight is that of the constituents that are quoted in it.</summary>
    private static double? WeightBefore(PortalDb db, IndexRecord index, FindingRecord finding, DateOnly day)
    {
        var constituents = Calculations.DayOn(db, index.Id, day.AddDays(-1))?.Constituents ?? [];
        var own = constituents
            .Where(held => finding.Subject == (finding.IsAboutSecurity ? held.Id : Currencies.Major(held.Currency)))
            .ToList();
        return own.Count == 0 ? null : own.Sum(held => held.Weight);
    }

    private static List<Level> PublishedBefore(PortalDb db, IEnumerable<string> series, DateOnly day) =>
        [
            .. series.SelectMany(code =>
                db.Levels.Where(level =>
                        level.Series == code && level.Date < day && level.Status == LevelStatus.Published
                    )
                    .OrderByDescending(level => level.Date)
                    .Take(1)
                    .Select(level => new Level(level.Date, level.Series, level.Exact))
            ),
        ];

    /// <summary>Null if the index does not depend on the finding's subject.</summary>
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

        var acceptance =
            finding.Severity == Severity.Serious ? new HandInput(finding.Subject, date, by, "accepts it") : null;
        var entry = new HandInput(finding.Subject, date, by, "types a value");
        return new IndexChoices(
            calculator.Rules.Name,
            day,
            weight,
            store.Read(db => PublishedBefore(db, calculator.Rules.Series.Select(series => series.Code), day)),
            Outcome(delivered, acceptance),
            corrected is null ? null : Outcome(corrected, entry)
        );

        ChoiceOutcome Outcome(MarketData market, HandInput? input)
        {
            try
            {
                var trial = trials.Run(index, market, date, day, input);
                var holds = trial.Holds.Select(cause => cause.Text);
                return new ChoiceOutcome(trial.LevelsOn(day), [.. holds], trial.Correction is not null, null);
            }
            catch (RefusalException refusal)
            {
                return new ChoiceOutcome([], [], false, refusal.Message);
            }
        }
    }

    /// <summary>A buyer or a spun-off company is in the next level without having been in the last.</summary>
    private static bool DependsOn(string subject, IndexCalculator calculator, IndexState head)
    {
        var checker = new DataChecker(calculator);
        try
        {
            return checker.Subjects(head).Contains(subject)
                || checker.Subjects(calculator.Do(head, WorkKind.Close).State).Contains(subject);
        }
        catch (RefusalException)
        {
            // The index has a fault of its own, which its own finding tells.
            return false;
        }
    }
}
