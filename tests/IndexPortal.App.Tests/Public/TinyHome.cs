using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.App.Tests.Public;

/// <summary>
/// A real home with five companies of one size, all at 100, with carbon intensities of 10, 20, 30, 40 and 400. A to D
/// launch the index on 1 Dec 2021.
/// D's score then falls, so it leaves in the review of 2022: cut-off 20 May, selection announced 22 June, priced 24
/// June, composition announced 28 June, effective 30 June.
/// </summary>
internal sealed class TinyHome : IDisposable
{
    private const string RuleBook = """
        id: tiny
        name: Tiny
        currency: EUR
        calendar: euronext
        base_date: 2021-12-01
        base_value: 1000
        series: [{code: TINY, name: Tiny, kind: price}]
        parent: {universe: universe}
        corporate_actions: {section: "6"}
        corrections: {section: "7", restate_within: 120 months}
        reviews:
          annual:
            name: Annual review
            section: "5"
            dates:
              cut_off: penultimate Friday of May
              announcement: 6 trading days before effective
              pricing: 4 trading days before effective
              composition_announcement: 2 trading days before effective
              effective: last trading day of June
            selection:
              - {step: candidates, section: "5.1"}
              - {step: universe, section: "5.1", name: universe}
              - {step: screen, section: "5.2", field: esg_score, at_least: 30}
            weighting:
              - {step: weigh, section: "5.3", by: ffmc}
              - {step: climate_impact, section: "5.4", field: nace, high: [C], at_least_as_in: universe, max: 100%}
              - step: decarbonise
                section: "5.5"
                intensity: scope1
                universe: universe
                share_of_universe: 70%
                trajectory: {base_year: 2021, yearly_cut: 7%}
                move_within: climate_impact_section
                reweighting: {stocks_per_batch: 5, cuts_per_stock: 3, cut: 10%, max: 100%, least_intensity: 0.01, most_batches: 10, least_progress: 0.000001}
              - {step: listed_shares, section: "5.6", shares_on: pricing, free_float_on: cut_off}
              - {step: capping_from_weights, section: "5.6"}
        """;

    /// <summary>
    /// The launch has 40%, 30%, 20% and 10%: a quarter each, less a point for each tonne above the mean of 25. When D
    /// leaves with its 10%, the limit on turnover must give way.
    /// </summary>
    private const string OptimisedWeighting = """
            weighting:
              - step: optimise
                section: "5.3"
                parent: universe
                minimise: relative_distance
                limits:
                  - {limit: average, name: emissions, field: scope1, at_most: 20}
                  - {limit: turnover, name: turnover, at_most: 5%}
                give_way: {how: in_turns, most_turns: 5, order: [{name: turnover, by: 12.5%}]}
              - {step: listed_shares, section: "5.6", shares_on: pricing, free_float_on: cut_off}
              - {step: capping_from_weights, section: "5.6"}
        """;

    private readonly Scratch scratch = new();

    private TinyHome(DateOnly through, Dictionary<string, string> environment, string moreResearch, bool optimises)
    {
        var weightingAt = RuleBook.IndexOf("    weighting:", StringComparison.Ordinal);
        var ruleBook = optimises ? RuleBook[..weightingAt] + OptimisedWeighting : RuleBook;
        if (moreResearch is not null)
        {
            scratch.Write("data/research-more.csv", moreResearch);
        }

        scratch.Write(
            "data/securities.csv",
            "id,currency,name,industry,nace\nA,EUR,=1+1 <b>Alpha</b>,Energy,C\nB,EUR,Beta,Banks,C\nC,EUR,Gamma,Banks,C\nD,EUR,Delta,Banks,C\nE,EUR,Epsilon,Energy,C\n"
        );
        scratch.Write(
            "data/shares.csv",
            "date,id,shares,free_float\n" + string.Concat("ABCDE".Select(id => $"2021-01-04,{id},1000000,1\n"))
        );
        scratch.Write(
            "data/research.csv",
            "date,id,esg_score,scope1\n2021-01-04,A,60,10\n2021-01-04,B,60,20\n2021-01-04,C,60,30\n2021-01-04,D,60,40\n2021-01-04,E,10,400\n2022-03-01,D,23.45,40\n"
        );
        scratch.Write(
            "data/prices.csv",
            Prices(EuronextCalendar.Instance.Between(new DateOnly(2021, 11, 1), through), 100)
        );
        Portal = new Portal(
            scratch["home"],
            ["--data", scratch["data"], "--rulebook", scratch.Write("tiny.yaml", ruleBook)],
            environment
        );
    }

    public Portal Portal { get; }

    public static async Task<TinyHome> StartAsync(
        int dayInJune2022,
        Dictionary<string, string> environment = null,
        string moreResearch = null,
        bool optimises = false
    )
    {
        var home = new TinyHome(new DateOnly(2022, 6, dayInJune2022), environment, moreResearch, optimises);
        try
        {
            await home.Portal.ReadyAsync();
            return home;
        }
        catch
        {
            home.Dispose();
            throw;
        }
    }

    public static string Prices(IEnumerable<DateOnly> days, int alpha) =>
        "date,id,close\n"
        + string.Concat(days.SelectMany(_ => "ABCDE", (day, id) => $"{day.Iso()},{id},{(id == 'A' ? alpha : 100)}\n"));

    public Task<string> GetAsync(string path) => Portal.Http.GetStringAsync(path);

    public void Dispose()
    {
        Portal.Dispose();
        scratch.Dispose();
    }
}
