using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Of a company's lines, only the one with the highest euro turnover counts.</summary>
internal sealed class MainListing(Setting setting)
{
    private readonly string section = setting.Section();
    private readonly int months = setting["months"].Whole(1, 120);
    private readonly int ignoredDays = setting["ignore_first_trading_days"].Whole(0, 250);

    public void Choose(IReadOnlyList<Security> lines, Funnel funnel)
    {
        var scope = funnel.Scope;
        var turnover = lines.ToDictionary(
            line => line,
            line => TurnoverEur(line, scope, scope.Date.AddMonths(-months), scope.Date)
        );
        var ranked = scope.BreakTies(lines.OrderByDescending(line => Decimals.Clean(turnover[line])));
        var most = turnover[ranked[0]];
        foreach (var line in ranked.Skip(1))
        {
            var text =
                $"the company's main listing is {ranked[0].Id}: turnover over {months} months is {Words.Show(most, Unit.Euro)} there and {Words.ShowBeside(turnover[line], most, Unit.Euro)} here";
            funnel.Exclude(line, new Reason(text, null, new Value(turnover[line]), most.Plain()), section);
        }
    }

    /// <summary>
    /// Turnover before a spin-off is shared out by the two companies' capitalisations after the new one's first day.
    /// A line listed later than the period starts loses its first days, and the rest is extrapolated.
    /// </summary>
    private double TurnoverEur(Security line, ReviewScope scope, DateOnly after, DateOnly through)
    {
        var spinOffs = line
            .Actions.Between(after, through)
            .ToArray()
            .Select(entry => entry.Value)
            .Where(action => action.Type == ActionType.SpinOff);
        if (line.SpunOffBy is { } origin && origin.Date > after && origin.Date <= through)
        {
            spinOffs = spinOffs.Prepend(origin);
        }

        if (spinOffs.MaxBy(action => action.Date) is { } spinOff)
        {
            var eve = spinOff.Date.AddDays(-1);
            var earlier = TurnoverEur(spinOff.Security, scope, after, eve);
            return (earlier * Share(line, spinOff, scope)) + Trading.TurnoverEur(line, scope, eve, through);
        }

        var calendar = scope.Quotes.Calendar;
        if (line.Prices.Count == 0 || line.Prices.Date(0) <= calendar.Next(after))
        {
            return Trading.TurnoverEur(line, scope, after, through);
        }

        var lastIgnored = calendar.Add(line.Prices.Date(0).AddDays(-1), ignoredDays);
        var counted = calendar.Between(lastIgnored.AddDays(1), through).Count();
        return counted == 0
            ? 0
            : Trading.TurnoverEur(line, scope, lastIgnored, through)
                / counted
                * calendar.Between(after.AddDays(1), through).Count();
    }

    /// <summary>The line's part of what one old share became on that day.</summary>
    private static double Share(Security line, CorporateAction spinOff, ReviewScope scope)
    {
        var parent = spinOff.Security;
        var parts = parent
            .Actions.Between(spinOff.Date.AddDays(-1), spinOff.Date)
            .ToArray()
            .Select(entry => entry.Value)
            .Where(action => action.Type == ActionType.SpinOff)
            .SelectMany(action => action.Other is { } child ? new[] { (Line: child, Shares: action.Ratio) } : [])
            .Append((Line: parent, Shares: 1.0))
            .ToList();
        var firstDay = parts.Max(part =>
            part.Line.Prices.Count > 0
            && part.Line.Prices.Date(0) > spinOff.Date
            && part.Line.Prices.Date(0) <= scope.Date
                ? part.Line.Prices.Date(0)
                : spinOff.Date
        );
        var values = parts.ToDictionary(
            part => part.Line,
            part => part.Shares * scope.Quotes.ToEuro(scope.Quotes.Close(part.Line, firstDay), part.Line, firstDay)
        );
        return values[line] / parts.Sum(part => values[part.Line]);
    }
}
