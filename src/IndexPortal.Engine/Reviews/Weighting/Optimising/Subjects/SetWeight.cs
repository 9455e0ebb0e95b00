using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>The weight of the stocks that pass a test, such as those in NACE sections A to H and L.</summary>
internal sealed class SetWeight : Subject
{
    private readonly Condition test;

    /// <summary>The test's result, 1 or 0, as a field that can be frozen.</summary>
    private readonly Field passes;

    /// <param name="number">The entry's place among the limits, which tells its frozen results from others.</param>
    public SetWeight(StepSetting setting, int number)
    {
        test = Condition.Read(setting["of"], setting.Context.Fields);
        passes = new ComputedField($"test of limit {number}", test.Requirement, Engine.Unit.Number, Passes);
    }

    public override string Noun => $"the stocks with {test.Requirement}";

    public override string Measure => $"The weight of {Noun}";

    public override IReadOnlyList<Field> Fields => [test.Field];

    public override void Freeze(Freezer freezer, string parent)
    {
        var scope = freezer.Scope;
        freezer.KeepUniverse(parent, passes);
        test.WarnOfSlips(scope);
        if (freezer.WithUniverse(parent).All(company => scope.Number(passes, company) == 0))
        {
            scope.Warn($"a limit is on {Noun}, and the {parent} has none");
        }
        else if (test is ListCondition list)
        {
            // A value that some security outside the parent has is no slip.
            var known = test.Field is DataField ? scope.Market.Securities : freezer.WithUniverse(parent);
            foreach (var stranger in list.Unmatched(known, scope))
            {
                scope.Warn($"a limit lists the {test.Field.Label} '{stranger}', which no company has");
            }
        }
    }

    public override IReadOnlyList<Gauge> Gauges(ParentIndex parent)
    {
        return [new Gauge(Group: "", parent.SumOf(OneIfIn), parent.Average(OneIfIn))];

        double OneIfIn(Security company) => parent.Portfolio.Number(passes, company);
    }

    private Value Passes(Security company, ReviewScope scope)
    {
        var holds = test.Holds(company, scope) ?? throw test.Undecided(company, scope);
        return new Value(holds ? 1 : 0);
    }
}
