using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>Makes the <see cref="DayExplanation"/> of one close.</summary>
internal sealed class DayExplainer
{
    private readonly Quotes quotes;
    private readonly Step close;

    /// <summary>The state that the close started from, or null for the launch.</summary>
    private readonly IndexState? before;

    /// <summary>The composition at the day's open, or null for the launch.</summary>
    private readonly OpeningBook? book;

    public DayExplainer(IndexState? before, Step close, Quotes quotes)
    {
        this.before = before;
        this.close = close;
        this.quotes = quotes;
        book = before is null ? null : new DayCloser(quotes).Open(before, State.Date).Book;
    }

    private IndexState State => close.State;

    public DayExplanation Explain()
    {
        var constituents = State.Live.Constituents(quotes, State.Date);
        var value = State.Live.Value(quotes, State.Date);
        IReadOnlyList<Contribution> lines = [.. State.Live.Positions.Zip(constituents, OfConstituent), .. OfLeavers()];
        var formulas = State
            .StartedSeries(quotes.Rules)
            .ToDictionary(rules => rules.Code, rules => $"{Formula(rules, value)} = {LevelOf(rules, State)}.");
        return new DayExplanation(
            State.Date,
            value,
            State.Divisor,
            State.PriceLevel,
            close.Adjustments,
            lines,
            formulas
        );
    }

    private static string LevelOf(SeriesRules rules, IndexState state) => state.Series[rules.Code].Level.Plain();

    private Contribution OfConstituent(Position position, Constituent atClose)
    {
        var held = position.Held();
        var atOpen = book?.Find(position.Security);
        var open = atOpen?.Close ?? atClose.Close;
        var openRate = atOpen?.Rate ?? atClose.Rate;
        var points = held * ((atClose.Close * atClose.Rate) - (open * openRate)) / State.Divisor;
        return new Contribution(
            atClose.Id,
            atClose.Currency,
            held,
            open,
            openRate,
            atClose.Close,
            atClose.Rate,
            atClose.Weight,
            points,
            RemarkOnClose(position.Security.Prices)
        );
    }

    /// <summary>Says what a price rests on, if that is not a close of the day.</summary>
    private string RemarkOnClose(PriceHistory prices)
    {
        var row = prices.RowOn(State.Date);
        if (row < 0)
        {
            return "estimated";
        }

        return prices.Date(row) == State.Date ? "" : $"close of {prices.Date(row).Iso()}";
    }

    /// <summary>What each leaver's exit price gained or lost against its close, under the old divisor.</summary>
    private IEnumerable<Contribution> OfLeavers()
    {
        if (before is null || book is null)
        {
            yield break;
        }

        foreach (var (line, exitPrice) in book.Exits)
        {
            var points = line.Held * (exitPrice - line.Close) * line.Rate / before.Divisor;
            yield return new Contribution(
                line.Security.Id,
                line.Currency,
                line.Held,
                Open: line.Close,
                OpenRate: line.Rate,
                Close: exitPrice,
                line.Rate,
                Weight: 0,
                points,
                "left at the open"
            );
        }
    }

    private string Formula(SeriesRules rules, double value) =>
        before is null || book is null || !before.Series.ContainsKey(rules.Code)
            ? "The series starts on this day, at its base value"
            : new SeriesFormulas(before, State, book, value).Of(rules);
}
