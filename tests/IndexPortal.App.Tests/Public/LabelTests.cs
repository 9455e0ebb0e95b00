using System.Text.Json;

namespace IndexPortal.App.Tests.Public;

/// <summary>
/// The label monitor in public. Each company of <see cref="TinyHome"/> is worth €100m, so the launch's intensity is
/// 0.25 and that of 2022 is 0.2.
/// </summary>
[Collection(ReviewStages.Collection)]
public sealed class LabelTests(ReviewStages stages)
{
    private const string Route = "/api/v1/indices/TINY/labels";

    [Fact]
    public async Task A_priced_review_is_not_tested_before_its_composition_is_announced_and_no_company_is_named()
    {
        var home = await stages.SelectionAnnounced;
        var report = await home.Portal.GetJsonAsync(Route);
        var page = await home.GetAsync("/indices/TINY/climate");

        Assert.Equal(
            ("2021-12-01", 1),
            (report.GetProperty("effective_date").GetString(), report.GetProperty("years").GetArrayLength())
        );
        Assert.Equal(0.25, Test(report, "intensity").GetProperty("value").GetDouble(), 10);
        Assert.Equal(
            """{"requirement":"coal","article":"12(1)(d)","result":"fail","value":1,"limit":0,"missing":0,"companies":null}""",
            Test(report, "coal").GetRawText()
        );
        Assert.Equal(
            """{"requirement":"oil","article":"12(1)(e)","result":"no_data","value":null,"limit":0,"missing":4,"companies":null}""",
            Test(report, "oil").GetRawText()
        );
        Assert.Equal("fail", report.GetProperty("fund_names")[3].GetProperty("result").GetString());
        Assert.Contains("from year-end to year-end", page, StringComparison.Ordinal);
        Assert.All([page, report.GetRawText()], text =>
            Assert.Contains("not legal advice", text, StringComparison.Ordinal)
        );
        Assert.DoesNotMatch(@"Alpha|12\.34", page + report.GetRawText());
    }

    [Fact]
    public async Task An_announced_composition_is_tested_and_a_setting_names_the_company_as_text()
    {
        var home = await stages.CompositionAnnouncedWithResearch;
        var report = await home.Portal.GetJsonAsync(Route);

        Assert.Equal("2022-06-30", report.GetProperty("effective_date").GetString());
        Assert.Equal(0.2, Test(report, "intensity").GetProperty("value").GetDouble(), 10);
        Assert.Equal("""["A"]""", Test(report, "coal").GetProperty("companies").GetRawText());
        Assert.Contains(
            "&lt;b&gt;Alpha&lt;/b&gt;",
            await home.GetAsync("/indices/TINY/climate"),
            StringComparison.Ordinal
        );

        // No enterprise value has moved since the end of 2021, and 2022 has not ended.
        var year = report.GetProperty("years")[1];
        Assert.Equal(
            ("pass", 1, false),
            (
                year.GetProperty("result").GetString(),
                year.GetProperty("inflation").GetDouble(),
                year.GetProperty("is_final").GetBoolean()
            )
        );
        Assert.Equal(
            ("year_end", 2021),
            (report.GetProperty("reading").GetString(), report.GetProperty("tested_year").GetInt32())
        );
    }

    private static JsonElement Test(JsonElement report, string requirement) =>
        report
            .GetProperty("labels")[1]
            .GetProperty("tests")
            .EnumerateArray()
            .Single(test => test.GetProperty("requirement").GetString() == requirement);
}
