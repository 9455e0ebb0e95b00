using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>Takes an index through one trading day: the events at the open, one divisor change, and every series' closing level.</summary>
internal sealed class DayCloser(Quotes quotes)
{
    private ReturnRules Returns => quotes.Rules.Returns;

    /// <summary>The live composition at the day's open, and the share updates that are known by then.</summary>
    public (OpeningBook Book, IReadOnlyList<ShareUpdate> Updates) Open(
        IndexState state,
        DateOnly day,
        Outlook? outlook = null
    )
    {
        IReadOnlyList<ShareUpdate> updates = quotes.Rules.Actions.ShareUpdates is { } rule
            ?
            [
                .. state.ShareUpdates,
                .. rule.Triggered(
                    outlook?.MayHaveNewShares ?? (IEnumerable<Position>)state.Live.Positions,
                    state.Date,
                    quotes
                ),
            ]
            : [];
        return (Opening.Apply(quotes, state.Live, state.Date, day, updates, outlook), updates);
    }

    /// <summary>What a net or gross series reinvests, in the index's currency.</summary>
    public double Dividends(OpeningBook book, SeriesKind kind) =>
        Dividends(book.Paying, book.Day, kind) + Dividends(book.PayingLeavers, book.Day, kind);

    /// <summary>
    /// The same in points of the price index. A share that paid and then left was held under the old divisor,
    /// so its dividend is worth what it was then.
    /// </summary>
    public double DividendPoints(OpeningBook book, SeriesKind kind, double divisorBefore, double divisorAfter) =>
        (Dividends(book.Paying, book.Day, kind) / divisorAfter)
        + (Dividends(book.PayingLeavers, book.Day, kind) / divisorBefore);

    /// <param name="outlook">If there is one, it covers the state's basket on both days.</param>
    public Step Close(IndexState state, DateOnly day, Outlook? outlook = null)
    {
        var (book, updates) = Open(state, day, outlook);
        var live = book.After();
        if (live.Positions.Length == 0)
        {
            throw new RefusalException($"On {day.Iso()} the last constituent leaves, so the index has no level.");
        }

        var before = book.Entries.Count > 0 ? book.ValueBefore(outlook) : 1;
        var (adjustments, growth) = Adjustments(book, state, before);
        var divisor = adjustments.Length > 0 ? adjustments[^1].DivisorAfter : state.Divisor;
        var value = outlook?.ValueOf(live, day) ?? live.Value(quotes, day);
        var series = new Dictionary<string, SeriesState>(quotes.Rules.Series.Count);
        var closed = state with
        {
            Date = day,
            Live = live,
            Divisor = divisor,
            PriceLevel = value / divisor,
            ShareUpdates = updates.Count == 0 ? [] : StillNeeded(updates, state, day),
            Reviews = state.Reviews.Count == 0 ? [] : Opened(state, day, updates),
            Series = series,
        };

        for (var index = 0; index < quotes.Rules.Series.Count; index++)
        {
            var rules = quotes.Rules.Series[index];
            if (state.Series.TryGetValue(rules.Code, out var last))
            {
                series[rules.Code] = Next(rules, last);
            }
            else if (
                day >= (rules.BaseDate ?? day)
                && (rules.Underlying is null || series.ContainsKey(rules.Underlying.Code))
            )
            {
                var level = rules.BaseValue ?? closed.PriceLevel;
                series[rules.Code] = StartSeries(rules, level, value);
            }
        }

        return new Step(closed) { Levels = Levels(series, day), Adjustments = adjustments };

        SeriesState Next(SeriesRules rules, SeriesState last)
        {
            if (rules.Underlying is { Code: var code })
            {
                var (was, now) = (state.Series[code].Level, series[code].Level);
                if (rules.Hedging is not { } hedging)
                {
                    return new SeriesState(
                        rules.Decrement?.Next(last.Level, was > 0 ? now / was : 0, day.DayNumber - state.Date.DayNumber)
                            ?? now
                    );
                }

                var hedge =
                    last.Hedge is { } open && open.NextRoll > state.Date
                        ? open
                        : Hedging.Roll(state.Live, quotes, state.Date, last.Level, was);
                return new SeriesState(hedging.Level(hedge, now, quotes, day), Hedge: hedge);
            }

            if (rules.Kind == SeriesKind.Price)
            {
                return new SeriesState(
                    last.Level == state.PriceLevel
                        ? closed.PriceLevel
                        : last.Level * closed.PriceLevel / state.PriceLevel
                );
            }

            if (last.Divisor is not { } own)
            {
                var points = DividendPoints(book, rules.Kind, state.Divisor, divisor);
                var reinvested = last.Level * (closed.PriceLevel + points) / state.PriceLevel;
                return new SeriesState(Returns.RoundLevel(reinvested));
            }

            // A leaver counts in the value before at its exit price and the dividend that it paid on the way.
            var ofStayers = Dividends(book.Paying, day, rules.Kind) / before;
            var ofLeavers = Dividends(book.PayingLeavers, day, rules.Kind) / before;
            own = Returns.RoundDivisor(own * (growth - ofStayers) / (1 + ofLeavers), state.BaseDivisor);
            return new SeriesState(Returns.RoundLevel(value / own), own);
        }
    }

    public double DivisorAfter(OpeningBook book, IndexState state) =>
        Adjustments(book, state, book.ValueBefore()).Rows.LastOrDefault()?.DivisorAfter ?? state.Divisor;

    public SeriesState StartSeries(SeriesRules rules, double level, double value) =>
        new(
            level,
            Returns.HasOwnCoefficients && rules.Kind is SeriesKind.Net or SeriesKind.Gross ? value / level : null
        );

    /// <summary>In the rule book's order.</summary>
    public IReadOnlyList<Level> Levels(Dictionary<string, SeriesState> series, DateOnly day)
    {
        var levels = new Level[series.Count];
        for (int index = 0, count = 0; count < levels.Length; index++)
        {
            var code = quotes.Rules.Series[index].Code;
            if (series.TryGetValue(code, out var own))
            {
                levels[count++] =
                    double.IsFinite(own.Level) && own.Level >= 0
                        ? new Level(day, code, own.Level)
                        : throw new RefusalException(
                            $"On {day.Iso()} the level of {code} comes out as {own.Level.Plain()}. Check that day's dividends and exchange rates."
                        );
            }
        }

        return levels;
    }

    /// <summary>One that has been applied is kept while a review could still be priced again from before it.</summary>
    private static ShareUpdate[] StillNeeded(IReadOnlyList<ShareUpdate> updates, IndexState state, DateOnly day) =>
        [
            .. updates.Where(update =>
                update.From > day || state.Reviews.Any(review => update.From > review.Dates.Pricing)
            ),
        ];

    private double Dividends(IEnumerable<Line> lines, DateOnly day, SeriesKind kind)
    {
        var sum = 0.0;
        foreach (var line in lines)
        {
            var tax = kind == SeriesKind.Net ? Returns.WithholdingRate(line.Security, day, quotes.Market) : 0;
            sum += line.Held * line.Dividend * (1 - tax);
        }

        return sum;
    }

    /// <summary>The reviews under way, with the day's events applied to their pending compositions.</summary>
    private OpenReview[] Opened(IndexState state, DateOnly day, IReadOnlyList<ShareUpdate> updates) =>
        [
            .. state.Reviews.Select(review =>
                review.Pending is { } pending
                    ? review with
                    {
                        Pending = Opening.Apply(quotes, pending, state.Date, day, updates).After(),
                    }
                    : review
            ),
        ];

    /// <summary>The day's one divisor change, shown event by event: each row moves it by that event's change in value.</summary>
    private (Adjustment[] Rows, double Growth) Adjustments(OpeningBook book, IndexState state, double before)
    {
        var rows = book.Entries.Count == 0 ? [] : new Adjustment[book.Entries.Count];
        var (after, divisor) = (before, state.Divisor);
        for (var index = 0; index < rows.Length; index++)
        {
            var entry = book.Entries[index];
            after += entry.ValueChange;
            var next =
                entry.ValueChange == 0
                    ? divisor
                    : Returns.RoundDivisor(state.Divisor * after / before, state.BaseDivisor);
            rows[index] = new Adjustment(
                book.Day,
                entry.Security.Id,
                entry.Type,
                entry.Rule,
                entry.Detail,
                divisor,
                next
            );
            divisor = next;
        }

        return divisor is > 0 and < double.PositiveInfinity
            ? (rows, after / before)
            : throw new RefusalException(
                $"On {book.Day.Iso()} the events of {Words.Some(book.Entries.Select(entry => entry.Security.Id).Distinct())} leave the index without value. Check their terms."
            );
    }
}
