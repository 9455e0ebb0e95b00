using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>The rule that, of a company's lines, only the one with the highest turnover in euro counts.</summary>
internal sealed class MainListing(Setting setting)
{
    /// <summary>About a year of trading days.</summary>
    private const int MostIgnoredDays = 250;

    private readonly string section = setting.Section();
    private readonly int months = setting["months"].Whole(1, SettingLimits.MostMonths);
    private readonly int ignoredDays = setting["ignore_first_trading_days"].Whole(0, MostIgnoredDays);

    /// <summary>Excludes all of one company's lines but the most traded.</summary>
    public void Choose(IReadOnlyList<Security> lines, Funnel funnel)
    {
        var scope = funnel.Scope;
        var periodAfter = scope.Date.AddMonths(-months);
        var turnover = lines.ToDictionary(line => line, line => TurnoverEur(line, scope, periodAfter, scope.Date));
        var ranked = scope.BreakTies(lines.OrderByDescending(line => Decimals.Clean(turnover[line])));
        var main = ranked[0];
        var most = turnover[main];
        foreach (var line in ranked.Skip(1))
        {
            var text =
                $"the company's main listing is {main.Id}: turnover over {months} months is "
                + $"{Words.Show(most, Unit.Euro)} there and {Words.ShowBeside(turnover[line], most, Unit.Euro)} here";
            var reason = new Reason(text, Field: null, new Value(turnover[line]), most.Plain());
            funnel.Exclude(line, reason, section);
        }
    }

    /// <summary>The period's last spin-off in which the line is the parent or the new company.</summary>
    private static CorporateAction? LastSpinOff(Security line, DateOnly after, DateOnly through)
    {
        var spinOffs = SpinOffsFrom(line, after, through);
        if (line.SpunOffBy is { } origin && origin.Date > after && origin.Date <= through)
        {
            spinOffs = spinOffs.Prepend(origin);
        }

        return spinOffs.MaxBy(action => action.Date);
    }

    private static IEnumerable<CorporateAction> SpinOffsFrom(Security parent, DateOnly after, DateOnly through)
    {
        var entries = parent.Actions.Between(after, through).ToArray();
        return entries.Select(entry => entry.Value).Where(action => action.Type == ActionType.SpinOff);
    }

    /// <summary>
    /// The line's part of the value of all that one old share became. The pieces are valued on the first day on which
    /// each of them has traded.
    /// </summary>
    private static double PartOfOldShare(Security line, CorporateAction spinOff, ReviewScope scope)
    {
        var pieces = PiecesOfOldShare(spinOff);
        var day = pieces.Max(piece => FirstDayToValue(piece.Line, spinOff.Date, scope.Date));
        var values = pieces.ToDictionary(piece => piece.Line, piece => piece.Shares * CloseEur(piece.Line));
        return values[line] / pieces.Sum(piece => values[piece.Line]);

        double CloseEur(Security security) => scope.Quotes.ToEuro(scope.Quotes.Close(security, day), security, day);
    }

    /// <summary>
    /// What one share becomes on a spin-off's day: shares of each new company, and one of the parent.
    /// </summary>
    private static List<(Security Line, double Shares)> PiecesOfOldShare(CorporateAction spinOff)
    {
        var parent = spinOff.Security;
        var pieces = new List<(Security Line, double Shares)>();
        foreach (var action in SpinOffsFrom(parent, spinOff.Date.AddDays(-1), spinOff.Date))
        {
            if (action.Other is { } child)
            {
                pieces.Add((child, action.Ratio));
            }
        }

        pieces.Add((parent, 1.0));
        return pieces;
    }

    /// <summary>The spin-off's date, or the line's first close if that came later and by the cut-off.</summary>
    private static DateOnly FirstDayToValue(Security line, DateOnly spinOffDate, DateOnly cutOff)
    {
        if (line.Prices.Count == 0)
        {
            return spinOffDate;
        }

        var firstClose = line.Prices.Date(0);
        return firstClose > spinOffDate && firstClose <= cutOff ? firstClose : spinOffDate;
    }

    /// <summary>
    /// A line's turnover after the first day, through the second. The parent's turnover before a spin-off is shared
    /// out between the companies by their value.
    /// </summary>
    private double TurnoverEur(Security line, ReviewScope scope, DateOnly after, DateOnly through)
    {
        if (LastSpinOff(line, after, through) is { } spinOff)
        {
            var eve = spinOff.Date.AddDays(-1);
            var ofParent = TurnoverEur(spinOff.Security, scope, after, eve);
            var before = ofParent * PartOfOldShare(line, spinOff, scope);
            return before + Trading.TurnoverEur(line, scope, eve, through);
        }

        var isNew = line.Prices.Count > 0 && line.Prices.Date(0) > scope.Quotes.Calendar.Next(after);
        return isNew
            ? ExtrapolatedTurnoverEur(line, scope, after, through)
            : Trading.TurnoverEur(line, scope, after, through);
    }

    /// <summary>
    /// A line that was listed during the period loses its first days. The rest stand for the whole period.
    /// </summary>
    private double ExtrapolatedTurnoverEur(Security line, ReviewScope scope, DateOnly after, DateOnly through)
    {
        var calendar = scope.Quotes.Calendar;
        var lastIgnored = calendar.Add(line.Prices.Date(0).AddDays(-1), ignoredDays);
        var daysCounted = calendar.Between(lastIgnored.AddDays(1), through).Count();
        if (daysCounted == 0)
        {
            return 0;
        }

        var perDay = Trading.TurnoverEur(line, scope, lastIgnored, through) / daysCounted;
        var daysInPeriod = calendar.Between(after.AddDays(1), through).Count();
        return perDay * daysInPeriod;
    }
}
