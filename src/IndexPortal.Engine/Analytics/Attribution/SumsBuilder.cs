namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>Adds up the <see cref="AttributionSums"/> of one run of days, leg by leg.</summary>
internal sealed class SumsBuilder(Classification classification)
{
    // Each is in the order in which its names were met, which fixes the order of every sum.
    private readonly OrderedDictionary<string, CompanyAccount> companies = [];
    private readonly OrderedDictionary<string, GroupAccount> industries = [];
    private readonly OrderedDictionary<string, GroupAccount> countries = [];

    private SideGrowth indexGrowth = SideGrowth.None;
    private SideGrowth parentGrowth = SideGrowth.None;
    private DateOnly today;
    private int days;

    /// <summary>Adds a day. Where only one side has exits, the other stands still through them.</summary>
    public void Add(DayReturn index, DayReturn parent)
    {
        MoveTo(index.Date);
        if (index.Exits is not null || parent.Exits is not null)
        {
            Add(index.Exits ?? index.Session.Standing(), parent.Exits ?? parent.Session.Standing(), countsAsDays: 0);
        }

        Add(index.Session, parent.Session, countsAsDays: 1);
        indexGrowth = indexGrowth.Then(SideGrowth.Of(index));
        parentGrowth = parentGrowth.Then(SideGrowth.Of(parent));
        days++;
    }

    public AttributionSums Build() =>
        new()
        {
            Days = days,
            Index = indexGrowth,
            Parent = parentGrowth,
            Industries = [.. industries.Values.Select(account => account.Sums)],
            Countries = [.. countries.Values.Select(account => account.Sums)],
            Companies = [.. companies.Values.Select(account => account.Sums)],
        };

    private static GroupAccount AccountOf(OrderedDictionary<string, GroupAccount> groups, string name)
    {
        if (!groups.TryGetValue(name, out var account))
        {
            account = new GroupAccount(name);
            groups.Add(name, account);
        }

        return account;
    }

    /// <summary>Puts each company into the groups that it is in on the day.</summary>
    private void MoveTo(DateOnly day)
    {
        var isReclassified = days > 0 && classification.ChangesBetween(today, day);
        today = day;
        if (!isReclassified)
        {
            return;
        }

        foreach (var (id, account) in companies)
        {
            account.Industry = IndustryOf(id);
            account.Country = CountryOf(id);
        }
    }

    private void Add(Leg index, Leg parent, int countsAsDays)
    {
        foreach (var stake in index.Stakes)
        {
            AccountOf(stake.Id).Index.Add(stake.Weight, stake.Contribution);
        }

        foreach (var stake in parent.Stakes)
        {
            AccountOf(stake.Id).Parent.Add(stake.Weight, stake.Contribution);
        }

        var factor = Carino.Factor(index.Return, parent.Return);
        foreach (var company in companies.Values)
        {
            company.Settle(parent.Return, factor, countsAsDays);
        }

        foreach (var group in industries.Values.Concat(countries.Values))
        {
            group.Settle(parent.Return, factor, countsAsDays);
        }
    }

    private CompanyAccount AccountOf(string id)
    {
        if (!companies.TryGetValue(id, out var account))
        {
            account = new CompanyAccount(id, IndustryOf(id), CountryOf(id));
            companies.Add(id, account);
        }

        return account;
    }

    private GroupAccount IndustryOf(string id) => AccountOf(industries, classification.IndustryOf(id, today));

    private GroupAccount CountryOf(string id) => AccountOf(countries, classification.CountryOf(id, today));
}
