using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>The broad indices that the rule books draw on: the largest companies of each region.</summary>
internal sealed class ParentIndices(Stage stage)
{
    private static readonly (string Name, int Size, Region[] Regions)[] Indices =
    [
        ("Eurozone 300", 300, [Region.Eurozone]),
        ("Europe 500", 500, [Region.Eurozone, Region.OtherEurope]),
        ("North America 500", 500, [Region.NorthAmerica]),
        ("Asia Pacific 500", 500, [Region.AsiaPacific]),
    ];

    /// <summary>Each membership is one row, which its end replaces.</summary>
    private readonly Dictionary<(string, string, DateOnly), (MarketTables Tables, int Index)> rows = [];

    /// <summary>The Monday after the third Friday of next month.</summary>
    public static DateOnly NextChange(DateOnly day)
    {
        var fifteenth = new DateOnly(day.Year, day.Month, 15).AddMonths(1);
        return EuronextCalendar.Instance.Next(fifteenth.AddDays((DayOfWeek.Friday - fifteenth.DayOfWeek + 7) % 7));
    }

    public void Review(DateOnly from)
    {
        foreach (var (name, size, regions) in Indices)
        {
            var ranked = stage
                .Companies.Where(company => company.MainLine is null && regions.Contains(company.Country.Region))
                .OrderByDescending(company => stage.CapEur(company) * company.FreeFloat);
            foreach (var (rank, company) in ranked.Index())
            {
                if (rank < size && company.MemberSince.TryAdd(name, from))
                {
                    Write(name, company, from, null);
                }
                else if (rank >= size)
                {
                    End(name, company, from.AddDays(-1));
                }
            }
        }
    }

    public void Follow(Company child, Company parent)
    {
        foreach (var name in parent.MemberSince.Keys)
        {
            child.MemberSince[name] = stage.Day;
            Write(name, child, stage.Day, null);
        }
    }

    public void Drop(Company company)
    {
        foreach (var name in company.MemberSince.Keys.ToList())
        {
            End(name, company, stage.Day);
        }
    }

    private void End(string name, Company company, DateOnly lastDay)
    {
        if (company.MemberSince.Remove(name, out var since))
        {
            Write(name, company, since, lastDay < since ? since : lastDay);
        }
    }

    private void Write(string name, Company company, DateOnly from, DateOnly? to)
    {
        var (row, tables) = (new MemberRow(name, company.Id, from, to, Stage.Origin), stage.Tables);
        if (rows.TryGetValue((name, company.Id, from), out var earlier) && earlier.Tables == tables)
        {
            tables.Members[earlier.Index] = row;
        }
        else
        {
            rows[(name, company.Id, from)] = (tables, tables.Members.Count);
            tables.Members.Add(row);
        }
    }
}
