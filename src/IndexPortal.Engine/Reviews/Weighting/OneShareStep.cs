namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>The step <c>one_share</c> holds one share of each company, which makes a price-weighted index.</summary>
internal sealed class OneShareStep(StepSetting setting) : ShareStep(setting)
{
    public override string Description => "The index holds one share of each constituent";

    public override void Apply(Portfolio portfolio)
    {
        foreach (var pick in portfolio.Picks)
        {
            pick.Shares = 1;
        }
    }
}
