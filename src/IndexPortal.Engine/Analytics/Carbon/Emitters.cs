namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>A constituent that has carbon data.</summary>
/// <param name="Weight">Its weight among the <see cref="Emitters"/> that it belongs to.</param>
internal sealed record Emitter(string Id, string? Industry, double Weight, CarbonFacts Facts)
{
    public EmissionFigure Figure => new(Id, Facts.Tonnes);
}

/// <summary>Constituents that have carbon data, in order of id, with their weights scaled to add up to one.</summary>
internal sealed class Emitters
{
    private Emitters(List<Emitter> members)
    {
        var weight = members.Sum(member => member.Weight);
        Weight = weight;
        Members = members.ConvertAll(member => member with { Weight = member.Weight / weight });
    }

    public IReadOnlyList<Emitter> Members { get; }

    /// <summary>What they weighed together in the set that they were taken from.</summary>
    public double Weight { get; }

    public bool IsEmpty => Members.Count == 0;

    /// <summary>The weighted average of tonnes over enterprise value.</summary>
    public EmissionSum Intensity => field ??= AverageOver(facts => facts.EnterpriseValue);

    /// <summary>The weighted average of tonnes over market capitalisation.</summary>
    public EmissionSum OwnedTonnes => AverageOver(facts => facts.MarketCap);

    /// <summary>The holdings that are covered. The others are left out, and never count as zero.</summary>
    public static Emitters Of(IEnumerable<CarbonHolding> holdings)
    {
        var members = new List<Emitter>();
        foreach (var held in holdings.OrderBy(held => held.Id, StringComparer.Ordinal))
        {
            if (held is { Facts: { } facts, Weight: > 0 })
            {
                members.Add(new Emitter(held.Id, held.Industry, held.Weight, facts));
            }
        }

        return new Emitters(members);
    }

    public HashSet<string> Ids() => [.. Members.Select(member => member.Id)];

    public Emitters Where(Func<Emitter, bool> belongs) => new([.. Members.Where(belongs)]);

    private EmissionSum AverageOver(Func<CarbonFacts, double> size) =>
        new(Members.Select(member => new EmissionTerm(member.Figure, member.Weight / size(member.Facts))));
}
