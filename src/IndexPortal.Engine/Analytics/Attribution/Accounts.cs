namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>What the two sides have in one group in the current leg, and the group's sums so far.</summary>
internal sealed class GroupAccount(string name)
{
    // These are fields, and changed in place, since each is touched for every company on every day.
    public Exposure Index;
    public Exposure Parent;

    public GroupSums Sums { get; private set; } = new(name, default, 0, 0, IndexGrowth: 1, ParentGrowth: 1);

    /// <summary>Adds the current leg to the sums, and starts the next.</summary>
    /// <param name="factor">The leg's <see cref="Carino"/> factor.</param>
    /// <param name="days">What its weights count for in the average: 1 for a session, and 0 for the exits.</param>
    public void Settle(double parentReturn, double factor, int days)
    {
        var leg = new GroupSums(
            name,
            Effects.Of(Index, Parent, parentReturn).Times(factor),
            days * Index.Weight,
            days * Parent.Weight,
            IndexGrowth: 1 + (Index.Return ?? 0),
            ParentGrowth: 1 + (Parent.Return ?? 0)
        );
        Sums = Sums.Then(leg);
        Index = default;
        Parent = default;
    }
}

/// <summary>The same for one company, with the groups that it is in.</summary>
internal sealed class CompanyAccount(string id, GroupAccount industry, GroupAccount country)
{
    public Exposure Index;
    public Exposure Parent;

    private double effect;
    private double indexWeights;
    private double parentWeights;
    private double growth = 1;

    public CompanySums Sums => new(id, effect, indexWeights, parentWeights, growth);

    public GroupAccount Industry { get; set; } = industry;

    public GroupAccount Country { get; set; } = country;

    /// <summary>Adds the current leg to the company's sums and to its groups, and starts the next.</summary>
    public void Settle(double parentReturn, double factor, int days)
    {
        var extraWeight = Index.Weight - Parent.Weight;
        effect += factor * (Index.Contribution - Parent.Contribution - (extraWeight * parentReturn));
        indexWeights += days * Index.Weight;
        parentWeights += days * Parent.Weight;
        growth *= 1 + (Parent.Return ?? Index.Return ?? 0);
        AddTo(Industry);
        AddTo(Country);
        Index = default;
        Parent = default;
    }

    private void AddTo(GroupAccount group)
    {
        group.Index.Add(Index.Weight, Index.Contribution);
        group.Parent.Add(Parent.Weight, Parent.Contribution);
    }
}
