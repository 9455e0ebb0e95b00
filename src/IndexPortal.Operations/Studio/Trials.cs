using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>
/// Runs one comparison: the draft and each variant, then the running index and the parent. One that cannot be had is
/// left out with its reason, and the others go on.
/// </summary>
/// <param name="progress">Is told how much is done, from 0 to 1. It can end the comparison by throwing.</param>
internal sealed class Trials(Store store, RuleBooks ruleBooks, MarketData market, Action<double> progress)
{
    private readonly List<Trial> trials = [];
    private readonly List<LeftOut> leftOut = [];

    /// <summary>The first text that ran. Every line must be like its series, and its parent is everybody's.</summary>
    private Lead? lead;

    /// <param name="indexId">The index that the draft changes or was copied from, if there is one.</param>
    /// <exception cref="RefusalException">If no text can be back-tested, or the lines share no period.</exception>
    public Comparison Compare(List<Contender> contenders, string? indexId, DateOnly from, int dataVersion)
    {
        var index = store.Read(db => db.Indices.SingleOrDefault(stored => stored.Id == indexId));
        var running = index is { IsRunning: true } ? ruleBooks.Of(index) : null;
        var period = new Period(from, LastDay(running, from), BackTests: contenders.Count + 1);
        var maker = new TrialMaker(store, ruleBooks, market, period.Through);
        foreach (var (place, contender) in contenders.Index())
        {
            Try(contender.Of, () => Test(maker, contender, period, place));
        }

        var first = lead ?? throw new RefusalException([.. leftOut.Select(one => $"{one.Of.Name}: {one.Reason}")]);
        AddReferences(maker, first, running, Reporter(period, place: contenders.Count));

        var lines = ComparisonTable.Of(trials);
        var common = new Track(lines[0].Levels);
        var basis = TrialMaker.BasisOf(first.Series);
        List<string> notes = [.. Notes(first, lines)];
        return new Comparison(dataVersion, common.From, common.To, period.Through, basis, lines, leftOut, notes);
    }

    /// <summary>The last prices' day or, if the running index has not closed that day yet, its last close.</summary>
    private DateOnly LastDay(RuleBook? running, DateOnly from)
    {
        var lastPrices = market.LastPriceDate ?? throw new RefusalException("There are no prices.");
        var published = store.Read(db => PublishedRecord.Levels(db, running?.Series[0].Code));
        return published is [.., var last] && last.Date > from && last.Date < lastPrices ? last.Date : lastPrices;
    }

    /// <summary>Adds the running index and the parent, from the day on which all the texts have a level.</summary>
    private void AddReferences(TrialMaker maker, Lead first, RuleBook? running, Action<DateOnly> closed)
    {
        var start = trials.Max(trial => trial.Levels.From);
        if (running is not null)
        {
            var ofIndex = new ComparisonEntry(ComparedKind.RunningIndex, "Running index");
            Try(ofIndex, () => maker.OfRunningIndex(ofIndex, running, first.Series, start));
        }

        var name = first.Rules.Parent is { } parent ? $"Parent: {parent.Name}" : "Parent";
        var ofParent = new ComparisonEntry(ComparedKind.Parent, name);
        Try(ofParent, () => maker.OfParent(ofParent, first.Rules, first.Series, start, closed));
    }

    private void Try(ComparisonEntry of, Func<Trial> make)
    {
        try
        {
            trials.Add(make());
        }
        catch (RefusalException refusal)
        {
            leftOut.Add(new LeftOut(of, refusal.Message));
        }
    }

    private Trial Test(TrialMaker maker, Contender contender, Period period, int place)
    {
        var rules = contender.Read();
        var launch = BackTester.LaunchOf(rules, period.From);
        var test = BackTest.Run(new IndexCalculator(rules, market), launch, period.Through, Reporter(period, place));
        lead ??= new Lead(contender.Of.Name, rules, test.Series);
        Demand.That(
            TrialMaker.AreAlike(test.Series, lead.Series),
            $"Its first series is {TrialMaker.BasisOf(test.Series)}, and that of {lead.Name} is "
                + $"{TrialMaker.BasisOf(lead.Series)}. Put a like series first."
        );
        return maker.OfBackTest(contender.Of, rules, test);
    }

    /// <param name="place">How many back-tests came before this one.</param>
    private Action<DateOnly> Reporter(Period period, int place)
    {
        var days = period.Through.DayNumber - period.From.DayNumber + 1.0;
        return day => progress((place + ((day.DayNumber - period.From.DayNumber) / days)) / period.BackTests);
    }

    private IEnumerable<string> Notes(Lead first, List<ComparedLine> lines)
    {
        if (lines.Exists(line => line.Of.Kind == ComparedKind.RunningIndex))
        {
            yield return "The running index is shown as published, with its exceptions and the data of its time.";
        }

        if (lines.Exists(line => line.Of.Kind == ComparedKind.Parent))
        {
            var whose = $"Every line is measured against the parent that '{first.Name}' named when it was tested.";
            yield return first.Rules.Parent is { IsOurs: true }
                ? $"{whose} We calculate that parent ourselves: it is no official index."
                : whose;
            if (first.Series.IsOrFollows(SeriesKind.Decrement))
            {
                yield return "The parent has no decrement.";
            }
        }

        if (ComparisonTable.DaysLeftOut(trials, lines) is > 0 and var days)
        {
            yield return $"Every line is without {Words.Count(days, "day")} on which some line has no level.";
        }

        if (!ComparisonTable.AreDaily(trials, lines))
        {
            yield return "Volatility, drawdown and tracking error are not given, as too many days are missing.";
        }
    }

    private sealed record Lead(string Name, RuleBook Rules, SeriesRules Series);

    /// <param name="BackTests">How many back-tests the comparison runs at most, with the parent's.</param>
    private sealed record Period(DateOnly From, DateOnly Through, int BackTests);
}
