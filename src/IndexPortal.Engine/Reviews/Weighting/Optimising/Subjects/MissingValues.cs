using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>How an average treats a company that has no value. It is never taken as zero.</summary>
internal sealed class MissingValues
{
    private readonly Treatment treatment;

    /// <summary>The field whose groups each have their own stand-in. Null if the whole parent has one.</summary>
    private readonly Field? within;

    public MissingValues(StepSetting setting)
    {
        treatment = setting.Find("missing")?.Choice<Treatment>() ?? Treatment.Stop;
        within = setting.FindField("average_within");
        if (within is not null && treatment != Treatment.ParentAverage)
        {
            throw setting["average_within"].Error("'average_within' goes with 'missing: parent_average'. Add that.");
        }
    }

    private enum Treatment
    {
        Stop,

        /// <summary>The average is over the other companies, in the index and in the parent.</summary>
        LeaveOut,

        /// <summary>The company gets the weighted average of the parent's members that have a value.</summary>
        ParentAverage,
    }

    public string Proviso => treatment == Treatment.Stop ? "" : $"; a company without a value {Effect}";

    private string Effect
    {
        get
        {
            var group = within is null ? "" : $" of its {within.Label}";
            return treatment == Treatment.LeaveOut ? "is left out" : $"takes the parent's average{group}";
        }
    }

    /// <summary>Keeps a field's values. A missing one stops the review, or is listed in a warning.</summary>
    public void Freeze(Freezer freezer, string parent, Field field)
    {
        var scope = freezer.Scope;
        foreach (var company in freezer.WithUniverse(parent).Where(one => scope.FindNumber(field, one) is null))
        {
            if (treatment == Treatment.Stop)
            {
                throw scope.Refusal(
                    $"{company.Id} has no {field.Label} on {scope.Date.Iso()}. Add its '{field.Name}', screen such "
                        + $"securities out before the {parent} is named, or give the limit a rule under 'missing'."
                );
            }

            scope.Warn($"a company without {field.Label} {Effect}", company);
        }

        freezer.KeepWithGaps(parent, field);
        if (within is not null)
        {
            freezer.KeepUniverse(parent, within);
        }
    }

    /// <summary>Each company's value or its stand-in. One that is left out has no entry.</summary>
    public Dictionary<Security, double> Values(ParentIndex parent, Field field)
    {
        var portfolio = parent.Portfolio;
        var values = parent
            .Companies.Where(company => portfolio.HasValue(field, company))
            .ToDictionary(company => company, company => portfolio.Number(field, company));
        if (treatment == Treatment.ParentAverage)
        {
            foreach (var peers in parent.Companies.GroupBy(GroupOf, Spellings.AnyCase))
            {
                FillIn([.. peers], values, parent, field);
            }
        }

        return values;

        string GroupOf(Security company) => within is null ? "" : portfolio.Label(within, company);
    }

    private void FillIn(List<Security> peers, Dictionary<Security, double> values, ParentIndex parent, Field field)
    {
        var known = peers.FindAll(values.ContainsKey);
        var coverage = known.Sum(parent.WeightOf);
        var total = known.Sum(peer => parent.WeightOf(peer) * values[peer]);
        foreach (var company in peers.Except(known))
        {
            if (coverage <= 0)
            {
                var group = within is null ? "" : $" in its {within.Label}";
                throw parent.Portfolio.Refusal(
                    $"{company.Id} has no {field.Label}, and nor has any company of the {parent.Name}{group}, "
                        + $"so no average can stand in. Add its '{field.Name}', or override it by an exception."
                );
            }

            values[company] = total / coverage;
        }
    }
}
