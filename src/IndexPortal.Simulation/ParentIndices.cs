using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>The broad indices that the rule books draw on: the largest companies of each region.</summary>
internal sealed class ParentIndices(Stage stage)
{
    private static readonly ParentIndex[] Indices =
    [
        new("Eurozone 300", Size: 300, [Region.Eurozone]),
        new("Europe 500", Size: 500, [Region.Eurozone, Region.OtherEurope]),
        new("North America 500", Size: 500, [Region.NorthAmerica]),
        new("Asia Pacific 500", Size: 500, [Region.AsiaPacific]),
    ];

    /// <summary>Where each membership's row is, so that it can be replaced when the membership ends.</summary>
    private readonly Dictionary<Membership, (MarketTables Tables, int Position)> rows = [];

    /// <summary>The day on which a review takes effect: the trading day after the third Friday of next month.</summary>
    public static DateOnly NextChange(DateOnly day)
    {
        const int earliestThirdFriday = 15;
        var thirdFriday = new DateOnly(day.Year, day.Month, earliestThirdFriday).AddMonths(1);
        while (thirdFriday.DayOfWeek != DayOfWeek.Friday)
        {
            thirdFriday = thirdFriday.AddDays(1);
        }

        return EuronextCalendar.Instance.Next(thirdFriday);
    }

    /// <summary>
    /// Chooses each index's members by today's free-float capitalisation, to apply from the given day.
    /// </summary>
    public void Review(DateOnly from)
    {
        foreach (var index in Indices)
        {
            var ranked = stage
                .Companies.Where(company => company.MainLine is null && index.Regions.Contains(company.Country.Region))
                .OrderByDescending(company => stage.CapEur(company) * company.FreeFloat);
            foreach (var (rank, company) in ranked.Index())
            {
                if (rank >= index.Size)
                {
                    End(index.Name, company, from.AddDays(-1));
                }
                else if (!company.MemberSince.ContainsKey(index.Name))
                {
                    Begin(index.Name, company, from);
                }
            }
        }
    }

    /// <summary>Adds a spun-off company to every index that its parent is in.</summary>
    public void Follow(Company child, Company parent)
    {
        foreach (var name in parent.MemberSince.Keys)
        {
            Begin(name, child, stage.Day);
        }
    }

    /// <summary>Takes a company out of every index after today.</summary>
    public void Drop(Company company)
    {
        foreach (var name in company.MemberSince.Keys.ToList())
        {
            End(name, company, stage.Day);
        }
    }

    private void Begin(string name, Company company, DateOnly firstDay)
    {
        company.MemberSince[name] = firstDay;
        Write(new Membership(name, company.Id, firstDay), to: null);
    }

    private void End(string name, Company company, DateOnly lastDay)
    {
        if (company.MemberSince.Remove(name, out var since))
        {
            Write(new Membership(name, company.Id, since), to: lastDay < since ? since : lastDay);
        }
    }

    private void Write(Membership membership, DateOnly? to)
    {
        var row = new MemberRow(membership.Index, membership.Id, membership.From, to, Stage.Origin);
        var tables = stage.Tables;
        if (rows.TryGetValue(membership, out var earlier) && earlier.Tables == tables)
        {
            tables.Members[earlier.Position] = row;
        }
        else
        {
            rows[membership] = (tables, tables.Members.Count);
            tables.Members.Add(row);
        }
    }

    /// <summary>An index of at most so many companies from some regions.</summary>
    private sealed record ParentIndex(string Name, int Size, Region[] Regions);

    /// <summary>One company's stay in one index.</summary>
    private sealed record Membership(string Index, string Id, DateOnly From);
}
