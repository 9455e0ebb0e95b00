using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Labels;
using static IndexPortal.Engine.Labels.LabelResult;

namespace IndexPortal.Engine.Tests.Labels;

/// <summary>
/// The example of docs/climate-labels.md. The index ends 2024 with A and B, worth €1,000m and €3,000m, and 2025 with A
/// and C, worth €1,200m and €3,200m. C was worth €1,500m a year before. A close of 100 is €1,000m.
/// </summary>
public class YearEndTests
{
    private static readonly ReviewDates Launch = ReviewDates.Launch(Day("2024-12-31"));
    private static readonly ReviewDates Second = ReviewDates.Launch(Day("2025-06-30"));

    [Fact]
    public void Each_year_ends_own_constituents_give_the_intensity_and_the_inflation()
    {
        var report = Report(Market(), "2026-01-02");

        Near(150, report.Years[0].Intensity); // ½ × 200 + ½ × 100
        Near(130, report.Years[1].Intensity); // 0.4 × 175 + 0.6 × 100
        Near(1.1, report.Years[1].Inflation); // 2,200 ÷ 2,000
        Near(143, report.Years[1].AdjustedIntensity);
        Near(139.5, report.Years[1].Limit);
        Assert.Equal((PathReading.YearEnd, 2025, Fail), (report.Reading, report.TestedYear, Trajectory(report)));
        Assert.Equal((Pass, Standing.MissToMakeUp), (report.Years[1].UnadjustedResult, report.Years[1].Standing));
    }

    [Fact]
    public void The_same_companies_at_both_ends_count_a_newcomers_rise() =>
        // 4,400 ÷ 2,500
        Near(1.76, Report(Market(), "2026-01-02", "label: {reading: same_companies}").Years[1].Inflation);

    [Fact]
    public void The_last_review_can_be_chosen_instead() =>
        // ½ × 210 + ½ × 320,000 ÷ 1,500
        Near(105 + (320.0 / 3), Report(Market(), "2026-01-02", "label: {reading: last_review}").Years[1].Intensity);

    [Fact]
    public void A_year_that_has_not_ended_shows_its_review_and_is_not_tested()
    {
        var report = Report(Market(), "2025-12-31");

        Near(0.625, report.Years[1].Inflation); // 1,250 ÷ 2,000
        Assert.Equal((false, 2024, Pass), (report.Years[1].IsFinal, report.TestedYear, Trajectory(report)));
    }

    [Fact]
    public void A_reviews_drift_is_set_against_a_limit_in_the_values_of_its_own_cut_off() =>
        Near(139.5 / 0.625, Drift.LimitOf(Report(Market(), "2026-01-02"), ClimateLabel.ClimateTransition));

    [Fact]
    public void A_gap_at_one_year_end_leaves_that_year_without_data_but_not_the_next()
    {
        var market = Market().Research("C", Day("2025-12-01"), "debt=-1").Research("C", Day("2026-02-02"), "debt=0");
        var report = Report(market, "2027-01-04");

        Assert.Equal([Pass, NoData, Fail], report.Years.Select(year => year.Result));
        Near(143, report.Years[2].AdjustedIntensity);
    }

    [Fact]
    public void Too_few_companies_give_no_figure_away() =>
        Assert.All(Report(Market(), "2026-01-02", leastCompanies: 3).Years.Skip(1), year =>
            Assert.Equal((null, null, null), (year.Intensity, year.Inflation, year.InflationSinceBase))
        );

    private static TestMarket Market() =>
        new TestMarket(Day("2024-12-31"))
            .Company("A", 100, "shares=1e7; debt=0; scope1=200000")
            .Company("B", 300, "shares=1e7; debt=0; scope1=300000")
            .Company("C", 150, "shares=1e7; debt=0; scope1=320000")
            .Company("Z", 100, "shares=1e7; debt=0; scope1=1e8")
            .Research("A", Day("2025-03-03"), "scope1=210000")
            .Close("A", Day("2025-12-31"), 120)
            .Close("C", Day("2025-12-31"), 320);

    private static Constituent Held(string id, double weight) => new(id, 1, 1, 1, 100, "EUR", 1, weight);

    private static LabelResult Trajectory(LabelReport report) =>
        report.Labels[0].Tests.Single(test => test.Requirement == Requirement.Trajectory).Result;

    private static LabelReport Report(TestMarket market, string closed, string block = "", int leastCompanies = 1)
    {
        Constituent[] first = [Held("A", 0.5), Held("B", 0.5)];
        Constituent[] reviewed = [Held("A", 0.5), Held("C", 0.5)];
        Constituent[] drifted = [Held("A", 0.4), Held("C", 0.6)];
        var past = new IndexPast(
            [Launch, Second],
            dates => new LabelReview(dates, dates == Launch ? first : reviewed, []),
            day => day.Year == 2024 ? first : drifted,
            Day(closed)
        );
        return new LabelMonitor(Steps(more: block), market.Build(), leastCompanies).Report(past);
    }
}
