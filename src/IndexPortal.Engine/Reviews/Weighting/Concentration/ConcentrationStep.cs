using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Concentration;

/// <summary>
/// The step <c>concentration</c> holds companies to limits such as 5/10/40. The lines of one company count together,
/// and keep their proportions.
/// </summary>
internal sealed class ConcentrationStep : ReweightingStep
{
    private readonly ConcentrationLimits stated;
    private readonly double buffer;

    /// <summary>The stated limits less the buffer. The weights are held to these.</summary>
    private readonly ConcentrationLimits limits;

    /// <summary>The field that the rule book names in place of the column <c>company</c>, if it does.</summary>
    private readonly Field? ownField;

    /// <summary>The name that a line counts under. It is never missing.</summary>
    private readonly Field company;

    public ConcentrationStep(StepSetting setting)
        : base(setting)
    {
        stated = ConcentrationLimits.Read(setting);
        buffer = ConcentrationLimits.ReadBuffer(setting);
        limits = stated.Less(buffer);
        ownField = setting.FindField("company");
        var name = ownField?.Name ?? SecurityRow.Company;
        company = new ComputedField($"{name} (or the line's id)", name, Unit.Number, CompanyOf);
    }

    public override string Description
    {
        get
        {
            var lines = ownField is null ? "a company's lines" : $"the lines of one {ownField.Label}";
            var buffered = buffer > 0 ? $". With a buffer of {buffer.Percent()}, at a review {limits.InWords}" : "";
            return $"With {lines} counted together, {stated.InWords}{buffered}. "
                + "The companies keep their order, and their weights change as little as possible";
        }
    }

    public override void Freeze(Freezer freezer) => freezer.Keep(company);

    public override void Apply(Portfolio portfolio)
    {
        var companies = portfolio
            .Picks.Where(pick => pick.Weight > 0)
            .GroupBy(pick => NameOf(pick.Security))
            .Select(lines => new Company(lines.Key, [.. lines], lines.Sum(pick => pick.Weight)))
            .OrderByDescending(one => Decimals.Clean(one.Weight))
            .ToList();
        if (limits.Breach(companies.Select(one => KeyValuePair.Create(one.Name, one.Weight))) is not null)
        {
            Reweigh(companies, portfolio);
        }

        portfolio.MustHold("concentration", final =>
            limits.Breach(
                final.Stocks.AggregateBy(stock => NameOf(stock.Security), 0.0, (sum, stock) => sum + stock.Weight)
            )
        );

        string NameOf(Security security) => portfolio.Label(company, security);
    }

    private Value CompanyOf(Security security, ReviewScope scope)
    {
        var given = ownField is null
            ? security.AttributeOn(SecurityRow.Company, scope.Date)
            : scope.Value(ownField, security).ToString();
        return new Value(string.IsNullOrEmpty(given) ? security.Id : given);
    }

    private void Reweigh(List<Company> companies, Portfolio portfolio)
    {
        var nearest = new NearestWeights([.. companies.Select(one => one.Weight)], limits);
        if (nearest.Find() is not { } weights)
        {
            throw portfolio.Refusal(
                $"{Words.Count(companies.Count, "company", "companies")} can hold only "
                    + $"{Words.ShowBeside(nearest.Room, 1, Unit.Fraction)} of the index if {limits.InWords}. "
                    + "Select more companies, include some by an exception, or loosen the limits or the buffer."
            );
        }

        foreach (var (place, one) in companies.Index())
        {
            var lines = one.Lines.Count > 1 ? $"its company {one.Name}, with {one.Lines.Count} lines," : "it";
            var reason = $"{lines} {Why(place, one.Weight, weights[place])}";
            foreach (var pick in one.Lines)
            {
                pick.Reweigh(pick.Weight / one.Weight * weights[place], Section, reason);
            }
        }
    }

    private string Why(int place, double before, double after)
    {
        if (Decimals.AtLeast(after, limits.MaxAt(place)))
        {
            return $"is held at the maximum of {limits.MaxAt(place).Percent()}";
        }

        if (limits.TotalAbove is { } total && Decimals.AtLeast(after, limits.Threshold))
        {
            var rule = $"the companies above {limits.Threshold.Percent()} may weigh {total.Percent()} together";
            if (Decimals.AtMost(after, limits.Threshold))
            {
                return $"is held at the threshold, since {rule}";
            }

            if (after < before)
            {
                return $"is scaled down pro rata, since {rule}";
            }
        }

        return "is scaled pro rata to make up for the companies that are held to a limit";
    }

    private sealed record Company(string Name, List<Pick> Lines, double Weight);
}
