using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting.Carbon;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>A selected company while its weight and factors are being worked out.</summary>
internal sealed class Pick(Security security)
{
    public Security Security => security;

    public double Weight { get; set; }

    public double Shares { get; set; }

    /// <summary>What rounding to a whole number has multiplied the shares by.</summary>
    public double RoundedBy { get; set; } = 1;

    public double FreeFloat { get; set; } = 1;

    public double Capping { get; set; } = 1;

    public static List<Pick> All(IReadOnlyList<Security> securities)
    {
        var picks = new List<Pick>(securities.Count);
        foreach (var security in securities)
        {
            picks.Add(new Pick(security));
        }

        return picks;
    }
}

/// <summary>A weighting under way.</summary>
internal sealed class Portfolio(
    Quotes quotes,
    ReviewDates dates,
    FrozenSelection selection,
    Basket live,
    ReviewMemory memory
)
{
    public Quotes Quotes => quotes;

    public ReviewDates Dates => dates;

    /// <summary>The index as it stands on the pricing date.</summary>
    public Basket Live => live;

    /// <summary>The section being applied, for decisions and refusals.</summary>
    public string Section { get; set; } = "";

    /// <summary>In order of id.</summary>
    public List<Pick> Picks { get; private set; } = Pick.All(selection.Selected);

    public List<Security> Reserve { get; } = [.. selection.Reserve];

    public int Swaps { get; private set; }

    public List<Decision> Decisions { get; } = [];

    public List<ReviewWarning> Warnings { get; } = [];

    /// <summary>The exceptions approved for this review.</summary>
    public List<Ruling> Rulings { get; } = quotes.Directions.For(dates);

    public ReviewMemory Memory { get; set; } = memory;

    /// <summary>Spun-off companies that come over from the live index still waiting for their test.</summary>
    public IReadOnlyList<SpinOff> SpinOffs { get; set; } = [];

    public ClimateImpact? ClimateImpact { get; set; }

    public ClimateResult? Climate { get; set; }

    public List<Replacement> Replacements { get; } = [];

    /// <summary>The caps and targets that the steps so far have met.</summary>
    public List<WeightLimit> Limits { get; } = [];

    /// <summary>Brings the figures that the review reports into line with its final weights.</summary>
    public Action<FinalWeights>? ReportOn { get; set; }

    /// <summary>Has the final weights tested against a limit that the step being applied has met.</summary>
    public void MustHold(string step, Func<FinalWeights, string?> breach) =>
        Limits.Add(new WeightLimit(Section, step, breach));

    public IReadOnlyList<Security> Universe(string name) => selection.Universes[name];

    public double Number(Field field, Security security) =>
        selection.Figures[field.Name][security.Id] is var value && value.Number is { } number
            ? number
            : throw Refusal(
                $"{security.Id} has '{value}' for {field.Name}, where a number is needed. Correct the value."
            );

    public string Label(Field field, Security security) => selection.Figures[field.Name][security.Id].ToString();

    public double? Overridden(Field field, Security security) =>
        Rulings.FindLast(ruling => ruling.Id == security.Id && ruling.Field == field.Name)?.Value.Number;

    public double Ffmc(Security security) => Number(BuiltInFields.Ffmc, security);

    public RefusalException Refusal(string cause) => dates.Refusal(Section, cause);

    /// <summary>A company with a bid or removal by the pricing date is dropped and not replaced.</summary>
    public void DropLeavers(string section)
    {
        Section = section;
        var decided = Decisions.Count;
        foreach (var pick in Picks)
        {
            if (pick.Security.LeftBy(dates.Pricing) is { } exit)
            {
                var reason = new Reason(
                    $"it was selected, but has a {exit.Type.Name()} dated {exit.Date.Iso()}, by the pricing date {dates.Pricing.Iso()}; it is not replaced"
                );
                Decisions.Add(reason.For(pick.Security, Outcome.Excluded, section));
            }
            else if (RemovalOf(pick.Security) is { } ruling)
            {
                var reason = new Reason(
                    $"it was selected, but {ruling.Reference} removes it from {ruling.Date?.Iso()}, by the pricing date {dates.Pricing.Iso()}; it is not replaced"
                );
                Decisions.Add(reason.For(pick.Security, Outcome.Excluded, ruling.Rule));
            }
        }

        if (Decisions.Count > decided)
        {
            Picks.RemoveAll(pick => HasLeft(pick.Security));
        }

        Reserve.RemoveAll(HasLeft);
        if (Picks.Count == 0)
        {
            throw Refusal("every selected company has a bid or removal by the pricing date.");
        }

        bool HasLeft(Security security) =>
            security.LeftBy(dates.Pricing) is not null || RemovalOf(security) is not null;

        // One that expired before the cut-off leaves the company a candidate like any other.
        Ruling? RemovalOf(Security security) =>
            quotes.Directions.For(RulingKind.RemovalTerms, security, dates.CutOff) is { } ruling
            && ruling.Date <= dates.Pricing
                ? ruling
                : null;
    }

    /// <summary>Changes the selection, after which every weighting step runs again.</summary>
    public void Swap(Security leaver, Reason whyOut, Security joiner, Reason whyIn)
    {
        Decisions.AddRange(whyOut.For(leaver, Outcome.Excluded, Section), whyIn.For(joiner, Outcome.Selected, Section));
        Reserve.Remove(joiner);
        Picks =
        [
            .. Picks
                .Select(pick => pick.Security == leaver ? joiner : pick.Security)
                .OrderBy(security => security.Key)
                .Select(security => new Pick(security)),
        ];
        Limits.Clear();
        Swaps++;
    }

    public Basket ToBasket()
    {
        var positions = new Position[Picks.Count];
        for (var index = 0; index < positions.Length; index++)
        {
            var pick = Picks[index];
            positions[index] = double.IsFinite(pick.Shares * pick.FreeFloat * pick.Capping)
                ? new Position(pick.Security, pick.Shares, pick.FreeFloat, pick.Capping)
                : throw Refusal(
                    $"the shares and factors of {pick.Security.Id} cannot be worked out: a figure that they are divided by is zero."
                );
        }

        return new Basket(positions, SpinOffs);
    }
}
