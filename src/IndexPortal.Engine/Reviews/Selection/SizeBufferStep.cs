using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>A least size as a part of the whole index: a lower one to stay than to enter.</summary>
internal sealed class SizeBufferStep(StepSetting setting) : SelectionStep(setting)
{
    private readonly double stay = setting["stay"].Number(0, 1);
    private readonly Field stayBase = setting.Field("stay_of");
    private readonly double enter = setting["enter"].Number(0, 1);
    private readonly Field enterBase = setting.Field("enter_of");
    private readonly int launchCount = setting["at_launch"]["count"].Whole(1, 100_000);
    private readonly Ranking launchRanking = new(setting["at_launch"], setting.Context.Fields);

    public override string Description =>
        $"A constituent needs a free float market capitalisation of {stay.Percent()} of the index's {stayBase.Label}, a newcomer {enter.Percent()} of its {enterBase.Label}";

    public override void Apply(Funnel funnel)
    {
        var scope = funnel.Scope;
        var index =
            scope.Current.Positions.Length > 0
                ? scope.Current.Positions.Select(position => position.Security).ToList()
                : [.. launchRanking.Rank(funnel.Pool, scope).Take(launchCount)];

        // A company spun off that day has no share count yet, and is about to leave.
        var (toStay, toEnter) = (stay * Total(stayBase), enter * Total(enterBase));
        foreach (var security in funnel.Pool)
        {
            var (least, part, aim) = scope.Current.Contains(security)
                ? (toStay, stay, "stay")
                : (toEnter, enter, "enter");
            var size = scope.Number(BuiltInFields.Ffmc, security);
            if (Decimals.Below(size, least))
            {
                var text =
                    $"free float market capitalisation {Words.ShowBeside(size, least, Unit.Euro)} is below {Words.Show(least, Unit.Euro)}, the {part.Percent()} of the index needed to {aim}";
                funnel.Exclude(security, new Reason(text, BuiltInFields.Ffmc, new Value(size), least.Plain()));
            }
        }

        double Total(Field field) => index.Select(security => scope.FindNumber(field, security)).OfType<double>().Sum();
    }
}
