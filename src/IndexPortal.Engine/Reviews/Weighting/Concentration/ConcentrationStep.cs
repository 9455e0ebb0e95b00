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

    /// <summary>The name that a line counts under: its id, unless <see cref="Freeze"/> finds another.</summary>
    private readonly Field company;

    public ConcentrationStep(StepSetting setting)
        : base(setting)
    {
        stated = ConcentrationLimits.Read(setting);
        buffer = ConcentrationLimits.ReadBuffer(setting);
        limits = stated.Less(buffer);
        ownField = setting.FindField("company");
        var name = ownField?.Name ?? SecurityRow.Company;
        company = new ComputedField($"{name} (or the line's id)", name, Unit.Number, (line, _) => new(line.Id));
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

    /// <summary>Names that differ only in capitals are one, and take the first spelling. Ids stay apart.</summary>
    public override void Freeze(Freezer freezer)
    {
        var scope = freezer.Scope;
        var lines = freezer.Selection.Selected.Concat(freezer.Selection.Reserve).ToList();
        var byCompany = lines.ToLookup(line => CompanyOf(line, scope), Spellings.AnyCase);
        var spellings = new Dictionary<string, string>(Spellings.AnyCase);
        foreach (var line in lines)
        {
            if (GivenName(line, byCompany, scope) is { } name)
            {
                spellings.TryAdd(name, name);
                scope.Set(company, line, new Value(spellings[name]));
            }
        }

        freezer.Keep(company);
    }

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

        portfolio.Limits.Add(
            new WeightLimit(Section, "concentration", final => limits.Breach(ByCompany(final)))
            {
                BreachByRounding = final => stated.Breach(ByCompany(final)),
            }
        );

        IEnumerable<KeyValuePair<string, double>> ByCompany(FinalWeights final) =>
            final.Stocks.AggregateBy(stock => NameOf(stock.Security), 0.0, (sum, stock) => sum + stock.Weight);

        string NameOf(Security security) => portfolio.Label(company, security);
    }

    /// <summary>A line's company in the securities table. It is empty if there is none.</summary>
    private static string CompanyOf(Security line, ReviewScope scope) =>
        line.AttributeOn(SecurityRow.Company, scope.Date) ?? "";

    /// <summary>
    /// A line's value of the rule book's own field, or else that of another line of its company, or else its company.
    /// Null if it has none of these.
    /// </summary>
    private string? GivenName(Security line, ILookup<string, Security> byCompany, ReviewScope scope)
    {
        var listed = CompanyOf(line, scope);
        var sisters = listed.Length == 0 ? [] : byCompany[listed];
        var own = ownField is null ? [] : sisters.Prepend(line).Select(one => scope.Value(ownField, one).ToString());
        return own.Append(listed).FirstOrDefault(name => name.Length > 0);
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
