using System.Globalization;
using System.Text;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.App.Tests.Support;

/// <summary>Small market data folders.</summary>
public static class Markets
{
    /// <summary>
    /// Two shares, one in pence. In euro, A goes 10, 11, 12 and B goes 10, 10, 5 × 2 after its split,
    /// so an equal-weight index goes 1000, 1050, 1100.
    /// </summary>
    public static string Tiny(Scratch scratch)
    {
        scratch.Write("data/securities.csv", "id,name,currency,country\nA,Alpha,EUR,FR\nB,<b>Beta</b>,GBX,GB\n");
        scratch.Write(
            "data/prices.csv",
            "date,id,close\n2024-01-02,A,10\n2024-01-02,B,800\n2024-01-03,A,11\n2024-01-03,B,800\n2024-01-04,A,12\n2024-01-04,B,400\n"
        );
        scratch.Write(
            "data/fx.csv",
            "date,currency,rate\n2024-01-02,GBP,0.8\n2024-01-03,GBP,0.8\n2024-01-04,GBP,0.8\n2024-01-05,GBP,0.8\n"
        );
        scratch.Write("data/actions.csv", "date,id,type,new,old\n2024-01-04,B,split,2,1\n");
        scratch.Write("data/members.csv", "index,id,from\nMembers,A,2024-01-01\nMembers,B,2024-01-01\n");
        return scratch["data"];
    }

    /// <summary>
    /// Twelve shares over the years up to 2024, and a rule book that picks the five dearest every month.
    /// </summary>
    public static (string Data, string RuleBook) Monthly(Scratch scratch, int years)
    {
        var random = new Random(7);
        var ids = Enumerable.Range(10, 12).Select(number => $"S{number}").ToList();
        var closes = ids.ToDictionary(id => id, _ => 50.0);
        var prices = new StringBuilder("date,id,close\n");
        foreach (
            var day in EuronextCalendar.Instance.Between(new DateOnly(2025 - years, 1, 2), new DateOnly(2024, 12, 31))
        )
        {
            ids.ForEach(id =>
                prices.Append(
                    CultureInfo.InvariantCulture,
                    $"{day.Iso()},{id},{closes[id] *= 0.98 + (0.04 * random.NextDouble()):F2}\n"
                )
            );
        }

        scratch.Write("data/prices.csv", prices.ToString());
        scratch.Write("data/securities.csv", "id,currency\n" + string.Concat(ids.Select(id => $"{id},EUR\n")));
        const string Months =
            "January, February, March, April, May, June, July, August, September, October, November, December";
        return (
            scratch["data"],
            scratch.Write(
                "monthly.yaml",
                $$"""
                extends: example-equal-weight
                reviews:
                  quarterly:
                    dates:
                      cut_off: first Friday of {{Months}}
                      pricing: 2 trading days before effective
                      composition_announcement: 2 trading days before effective
                      effective: third Friday of {{Months}}
                    selection:
                      - {step: take, section: Selection, count: 5, by: price}
                """
            )
        );
    }
}
