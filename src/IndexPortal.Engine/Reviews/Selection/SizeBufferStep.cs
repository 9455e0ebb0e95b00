using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>
/// The step <c>size_buffer</c> asks for a least size, as a part of the whole index. A constituent needs less to stay
/// than a newcomer needs to enter.
/// </summary>
internal sealed class SizeBufferStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly double stayPart = setting["stay"].Number(0, 1);
    private readonly Field stayBase = setting.Field("stay_of");
    private readonly double enterPart = setting["enter"].Number(0, 1);
    private readonly Field enterBase = setting.Field("enter_of");
    private readonly int launchCount = setting.Within(setting["at_launch"]).Count();
    private readonly Ranking launchRanking = new(setting.Within(setting["at_launch"]));

    public override string Description =>
        $"A constituent needs a free float market capitalisation of {stayPart.Percent()} of the index's "
        + $"{stayBase.Label}, a newcomer {enterPart.Percent()} of its {enterBase.Label}";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        var index = IndexToCompareWith(funnel);
        var toStay = new Hurdle("stay", stayPart, stayPart * Total(stayBase, index, scope));
        var toEnter = new Hurdle("enter", enterPart, enterPart * Total(enterBase, index, scope));
        foreach (var security in funnel.Pool)
        {
            var hurdle = scope.Current.Contains(security) ? toStay : toEnter;
            funnel.Margins?.Size(security, hurdle.LeastSize, hurdle.Aim);
            var size = scope.Number(BuiltInFields.Ffmc, security);
            if (Decimals.Below(size, hurdle.LeastSize))
            {
                funnel.Exclude(security, TooSmall(size, hurdle));
            }
        }
    }

    /// <summary>
    /// Adds up a field, and leaves out missing values. A company that was spun off that day has no share count yet,
    /// and is about to leave.
    /// </summary>
    private static double Total(Field field, List<Security> securities, ReviewScope scope) =>
        securities.Select(security => scope.FindNumber(field, security)).OfType<double>().Sum();

    private static Reason TooSmall(double size, Hurdle hurdle)
    {
        var least = hurdle.LeastSize;
        var text =
            $"free float market capitalisation {Words.ShowBeside(size, least, Unit.Euro)} is below "
            + $"{Words.Show(least, Unit.Euro)}, the {hurdle.Part.Percent()} of the index needed to {hurdle.Aim}";
        return new Reason(text, BuiltInFields.Ffmc, new Value(size), least.Plain());
    }

    /// <summary>The current constituents. A launch has none, so the best of the pool stand in for them.</summary>
    private List<Security> IndexToCompareWith(Funnel funnel)
    {
        var positions = funnel.Scope.Current.Positions;
        if (positions.Length > 0)
        {
            return [.. positions.Select(position => position.Security)];
        }

        var ranked = launchRanking.Rank(funnel.Pool, funnel.Scope);
        return [.. ranked.Securities.Take(launchCount)];
    }

    /// <summary>The size that a company needs to stay or to enter, as a part of the index and in euro.</summary>
    private sealed record Hurdle(string Aim, double Part, double LeastSize);
}
