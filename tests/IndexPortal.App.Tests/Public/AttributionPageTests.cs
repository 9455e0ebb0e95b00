using System.Globalization;
using System.Net;
using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Public;

[Collection(DemoPortal.Collection)]
public sealed class AttributionPageTests(DemoPortal demo)
{
    private const string Day = "2022-06-17";

    private static readonly string[] Parts = ["allocation", "selection", "interaction", "overlay", "rounding"];

    private Portal Portal => demo.Portal;

    [Fact]
    public async Task The_page_and_the_api_have_the_factsheets_two_returns_and_the_parts_sum_to_their_difference()
    {
        var comparison = await Portal.GetJsonAsync($"/api/v1/indices/CLAEZ/parent?date={Day}");
        var answer = await Portal.GetJsonAsync($"/api/v1/indices/CLAEZ/attribution?range=3m&to={Day}");
        var page = await Portal.Http.GetStringAsync($"/indices/CLAEZ/attribution?range=3m&date={Day}");

        var returns = comparison
            .GetProperty("periods")
            .EnumerateArray()
            .Single(period => period.GetProperty("period").GetString() == "3 months")
            .GetProperty("return");
        var ofIndex = returns.GetProperty("index").GetDouble();
        var ofParent = returns.GetProperty("parent").GetDouble();
        Assert.Equal(ofIndex, answer.GetProperty("return").GetDouble());
        Assert.Equal(ofParent, answer.GetProperty("parent_return").GetDouble());
        Assert.Equal(ofIndex - ofParent, Parts.Sum(part => answer.GetProperty(part).GetDouble()), precision: 10);
        Assert.Matches($"(?s)This index</dt>.*?{Digits(ofIndex)}%.*?Parent: .*?{Digits(ofParent)}%", page);
    }

    [Theory]
    [InlineData("range=2y", HttpStatusCode.BadRequest, "'range' must be one of")]
    [InlineData("by=size", HttpStatusCode.BadRequest, "'by' must be")]
    [InlineData("from=2022-06-17&to=2022-06-16", HttpStatusCode.BadRequest, "must be before")]
    [InlineData("from=2022-06-17&to=2022-06-19", HttpStatusCode.UnprocessableEntity, "needs two closes")]
    public async Task A_choice_that_gives_no_attribution_is_told_why(string query, HttpStatusCode status, string cause)
    {
        var answer = await Portal.Http.GetAsync($"/api/v1/indices/CLAEZ/attribution?{query}");

        Assert.Equal(status, answer.StatusCode);
        Assert.Contains(cause, await answer.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    private static string Digits(double fraction) =>
        Math.Abs(100 * fraction).ToString("F2", CultureInfo.InvariantCulture);
}
