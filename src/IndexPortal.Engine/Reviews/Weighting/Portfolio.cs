using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews.Fields;
using IndexPortal.Engine.Reviews.Weighting.Carbon;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>A weighting under way, on a review's pricing date. Each weighting step works on it in turn.</summary>
/// <remarks>
/// A step changes the <see cref="Picks"/>, and most steps need little else. They read the cut-off's figures with
/// <see cref="Number"/>, <see cref="Label"/> and <see cref="Universe"/>, which have only what some step's
/// <see cref="WeightingStep.Freeze"/> has kept. They read the pricing date's closes with <see cref="Price"/>.
/// A step that meets a cap or a target calls <see cref="MustHold"/>, and one that cannot throws a
/// <see cref="Refusal"/>.
/// </remarks>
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

    /// <summary>The index as it stands on the pricing date. It is empty at a launch.</summary>
    public Basket Live => live;

    /// <summary>The day whose shares <see cref="Live"/> has. It is later if the review is priced late.</summary>
    public DateOnly LiveDate { get; init; } = dates.Pricing;

    /// <summary>The section of the step that is running. Decisions and refusals cite it.</summary>
    public string Section { get; set; } = "";

    /// <summary>
    /// The selected companies, in order of id. A step sets their weights, shares and factors, but leaves the list as it
    /// is: its order fixes that of every sum. Only <see cref="Swap"/> and the step <c>optimise</c> change who is in it.
    /// </summary>
    public List<Pick> Picks { get; private set; } = Pick.All(selection.Selected);

    /// <summary>
    /// The companies that can be swapped in, in order of id. Only a review with climate targets has any.
    /// </summary>
    public List<Security> Reserve { get; } = [.. selection.Reserve];

    /// <summary>How many stocks have been swapped so far.</summary>
    public int Swaps { get; private set; }

    /// <summary>The decisions that overturn those of the selection.</summary>
    public List<Decision> Decisions { get; } = [];

    /// <summary>The warnings that the review's report will show.</summary>
    public List<ReviewWarning> Warnings { get; } = [];

    /// <summary>The exceptions approved for this review.</summary>
    public List<Ruling> Rulings { get; } = quotes.Directions.For(dates);

    /// <summary>The exception that lets this review miss a cap or a target. Null if there is none.</summary>
    public Ruling? AcceptedShortfall => Rulings.Find(ruling => ruling.Kind == RulingKind.AcceptShortfall);

    /// <summary>
    /// What earlier reviews have left for this one. A step replaces it to leave something for later ones.
    /// </summary>
    public ReviewMemory Memory { get; set; } = memory;

    /// <summary>Spun-off companies that come over from the live index still waiting for their test.</summary>
    public IReadOnlyList<SpinOff> SpinOffs { get; set; } = [];

    /// <summary>What the step <c>climate_impact</c> has found, for <c>decarbonise</c>.</summary>
    public ClimateImpact? ClimateImpact { get; set; }

    /// <summary>The result of the step <c>decarbonise</c> or <c>optimise</c>, for the report.</summary>
    public ClimateResult? Climate { get; set; }

    /// <summary>The record of the step <c>optimise</c>, for the report.</summary>
    public OptimisationReport? Optimisation { get; set; }

    /// <summary>The swaps that the step <c>decarbonise</c> has made.</summary>
    public List<Replacement> Replacements { get; } = [];

    /// <summary>The caps and targets that the steps so far have met.</summary>
    public List<WeightLimit> Limits { get; } = [];

    /// <summary>Is called with the final weights, to bring the figures of the report into line with them.</summary>
    public Action<FinalWeights>? ReportOn { get; set; }

    /// <summary>A security's number of a field, as it was frozen at the cut-off.</summary>
    /// <exception cref="RefusalException">If the value is a text.</exception>
    public double Number(Field field, Security security)
    {
        var value = Frozen(field, security);
        return value.Number ?? throw Refusal(ReviewScope.NotANumber(field, security, value));
    }

    /// <summary>Whether a security has a value. Only <see cref="Freezer.KeepWithGaps"/> lets one lack it.</summary>
    public bool HasValue(Field field, Security security) => !Frozen(field, security).IsMissing;

    /// <summary>A security's frozen value as a text, such as the name of the group that it belongs to.</summary>
    public string Label(Field field, Security security) => Frozen(field, security).ToString();

    /// <summary>A security's frozen free float market capitalisation. Keeping a universe freezes it.</summary>
    public double Ffmc(Security security) => Number(BuiltInFields.Ffmc, security);

    /// <summary>The members of a universe, as they were frozen at the cut-off.</summary>
    public IReadOnlyList<Security> Universe(string name) => selection.Universes[name];

    public bool HasUniverse(string name) => selection.Universes.ContainsKey(name);

    /// <summary>A security's close on the pricing date, in the index's currency.</summary>
    public double Price(Security security) => quotes.Price(security, dates.Pricing);

    /// <summary>
    /// The number that an exception gives a security for a field, or null. Frozen values have it already, so only a
    /// step that reads the market of the pricing date needs to ask.
    /// </summary>
    public double? Overridden(Field field, Security security) =>
        Rulings.FindLast(ruling => ruling.Id == security.Id && ruling.Field == field.Name)?.Value.Number;

    /// <summary>Has a limit that the running step has met tested again on the final weights.</summary>
    /// <param name="step">The step's name in the rule book.</param>
    /// <param name="breach">Says how the final weights miss the limit, or gives null if they do not.</param>
    public void MustHold(string step, Func<FinalWeights, string?> breach) =>
        Limits.Add(new WeightLimit(Section, step, breach));

    /// <summary>Makes the error that a step throws to stop the review.</summary>
    /// <param name="cause">What is wrong and what to do about it. It follows "The review … stops at §5.3: ".</param>
    public RefusalException Refusal(string cause) => dates.Refusal(Section, cause);

    /// <summary>
    /// Replaces a pick by a company of the <see cref="Reserve"/>. All picks lose their weights, so the step must then
    /// return. The weighting starts again from its first step.
    /// </summary>
    public void Swap(Security leaver, Reason whyOut, Security joiner, Reason whyIn)
    {
        Decisions.Add(whyOut.For(leaver, Outcome.Excluded, Section));
        Decisions.Add(whyIn.For(joiner, Outcome.Selected, Section));
        Reserve.Remove(joiner);
        var selected = Picks.Select(pick => pick.Security == leaver ? joiner : pick.Security);
        Picks = Pick.All([.. selected.OrderBy(security => security.Key)]);
        Limits.Clear();
        Swaps++;
    }

    /// <summary>The composition that the picks make, once the last step has run.</summary>
    public Basket ToBasket()
    {
        var positions = new Position[Picks.Count];
        for (var index = 0; index < positions.Length; index++)
        {
            var pick = Picks[index];
            if (!double.IsFinite(pick.Shares * pick.FreeFloat * pick.Capping))
            {
                throw Refusal(
                    $"the shares and factors of {pick.Security.Id} cannot be worked out: "
                        + "a figure that they are divided by is zero."
                );
            }

            positions[index] = new Position(pick.Security, pick.Shares, pick.FreeFloat, pick.Capping);
        }

        return new Basket(positions, SpinOffs);
    }

    private Value Frozen(Field field, Security security) => selection.Figures[field.Name][security.Id];
}
