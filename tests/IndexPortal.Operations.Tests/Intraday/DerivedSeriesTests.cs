using System.Globalization;
using IndexPortal.Engine.Intraday;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Tests.Intraday;

/// <summary>
/// The top index with a short series and one in dollars. At 3.6%, the short series earns two basis points a day, so
/// it stands at 1000.2 on 4 June.
/// </summary>
public class DerivedSeriesTests : LiveTest
{
    private const string Series = """
        series:
          - {code: TOP, name: Price, kind: price}
          - {code: SHORT, name: Short, kind: leveraged, of: TOP, factor: -1, interest: ESTR, days_in_year: 360}
          - {code: USD, name: In dollars, kind: price, currency: USD}
        """;

    [Fact]
    public void They_go_through_live_levels_evenings_files_a_correction_and_a_replay()
    {
        BeginWithSeries();

        // The index is up 1% and then down 2%, and the euro is up 4%.
        Quote("09:00:00", 1.3);
        Cycle("09:00:00", "A=102");
        Cycle("09:00:15", "A=96");
        Assert.Equal((1010, 980), (Now.High, Now.Low));
        Assert.Equal((990.4, 1020.4, 990.4), (Latest("SHORT").Open, Latest("SHORT").High, Latest("SHORT").Low));
        Assert.Equal((1050.4, 1019.2), (Latest("USD").High, Latest("USD").Level));

        RunTo(June(5), "A=96");
        Assert.Null(Level(June(5)));
        Supply("fx.csv", "date,currency,rate\n2024-06-05,USD,1.3");
        Near(1000.2 * 1.0202, Level(June(5), "SHORT"));
        Near(1019.2, Level(June(5), "USD"));

        RunTo(June(6));
        Supply("fx.csv", "date,currency,rate\n2024-06-06,USD,1.3");
        Mentions(Assert.Single(Board).Record.Verdict.Causes.Single().Text, "ESTR of 2024-06-05 has not come");
        Supply("interest.csv", "date,name,percent\n2024-06-05,ESTR,3.6");
        Near(1000.2 * 1.0202 * 1.0002, Level(June(6), "SHORT"));
        Assert.Null(Correction);

        var row = Row(June(5), "USD");
        Assert.Equal(("USD", "1.3", ""), (row["currency"], row["exchange_rate"], row["interest_percent"]));
        Near(196_000 * 1.3, Number(row["capitalisation"]));
        Near(200 * 1.25, Number(row["divisor"]));

        Supply("interest.csv", "date,name,percent\n2024-06-04,ESTR,3.78");
        Assert.Equal(("SHORT", June(5)), (Assert.Single(Correction.Effect.Series).Series, Correction.Effect.From));
        var cause = Assert.Single(new CorrectionCauses(Get<Store>(), Get<Markets>()).Values([Correction])).Change;
        Assert.Equal(("ESTR", "3.6", "3.78"), (cause.Key.Subject, cause.Was, cause.Is));
        ApproveCorrection();
        Near(1000.2 * 1.02021 * 1.0002, Level(June(6), "SHORT"));
        Assert.Equal("3.78", Row(June(5), "SHORT")["interest_percent"]);

        // The rate of the launch day is in every later level.
        Supply("fx.csv", "date,currency,rate\n2024-06-03,USD,1.26");
        ApproveCorrection();
        Near(980 * 1.3 / 1.26, Level(June(6), "USD"));
        Near(980, Level(June(6)));
        Assert.True(Get<Explainer>().Explain(Operator, "USD", June(6)).Reproduced);
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_silent_exchange_rate_makes_only_the_series_that_needs_it_indicative()
    {
        BeginWithSeries();

        Cycle("12:00:00", "A=102");

        Assert.Equal((LiveStatus.Open, LiveStatus.Open), (Now.Status, Latest("SHORT").Status));
        Assert.Equal((LiveStatus.Indicative, null), (Latest("USD").Status, Latest("USD").Open));
        Assert.Contains(Tasks, task => task.Detail.Contains("no rate for USD", StringComparison.Ordinal));
        Quote("12:00:10", 1.3);
        Cycle("12:00:15");
        Assert.Equal((LiveStatus.Open, 1050.4), (Latest("USD").Status, Latest("USD").Open));
    }

    [Fact]
    public void The_factsheet_of_a_series_that_has_reached_zero_has_no_undefined_figure()
    {
        History(June(3));
        History(June(6), "A=320");
        BeginWithSeries();

        var sheet = Get<Factsheets>().Of(Get<Catalogue>().Find("SHORT"));

        Assert.Equal((June(6), 0, null), (sheet.Date, sheet.Level, sheet.DayChange));
        Assert.Equal((-1, -1), (sheet.Horizons[^1].Return, sheet.Horizons[^1].MaxDrawdown.Depth));
        Assert.Equal((null, null), (sheet.Horizons[^1].Sharpe, Latest("SHORT").Change));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private void BeginWithSeries()
    {
        Data("fx.csv", "date,currency,rate\n2024-06-03,USD,1.25\n2024-06-04,USD,1.25");
        Data("interest.csv", "date,name,percent\n2024-06-03,ESTR,3.6\n2024-06-04,ESTR,3.6");
        Start(new RuleBookFile([new RuleBookText("series.yaml", Series), .. Live().Texts]));
    }

    private LiveLevel Latest(string series) => Get<LiveLevels>().Latest(series);

    private void Quote(string time, double dollarsPerEuro)
    {
        MoveTo(time);
        Desk.Take(Operator, [], [new Tick("USD", UtcNow, dollarsPerEuro)]);
    }

    /// <summary>A series' row in the latest file of a day's close.</summary>
    private Dictionary<string, string> Row(DateOnly day, string series)
    {
        var lines = Get<DailyFileShelf>().Read("top", day, DailyFileKind.IndexClose, null).Text.TrimEnd().Split('\n');
        var rows = lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary());
        return rows.Single(row => row["series"] == series);
    }
}
