using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Public;

[Collection(DemoPortal.Collection)]
public sealed class ParentPageTests(DemoPortal demo)
{
    private const string Api = "/api/v1/indices/CLAEG/parent";
    private const string Mark = "Eurozone 300 members (our calculation)";

    private Portal Portal => demo.Portal;

    [Fact]
    public async Task The_return_of_the_parent_follows_from_its_levels_and_the_page_links_to_its_largest_underweight()
    {
        var levels = (await Portal.GetJsonAsync($"{Api}/levels?date=2022-06-17")).EnumerateArray().ToList();
        var figures = await Portal.GetJsonAsync($"{Api}?date=2022-06-17");
        var page = await Portal.Http.GetStringAsync("/indices/CLAEG?date=2022-06-17");

        var growth =
            levels[^1].GetProperty("parent_level").GetDouble() / levels[0].GetProperty("parent_level").GetDouble();
        var whole = figures.GetProperty("periods").EnumerateArray().Last();
        Assert.Equal("2022-06-17", levels[^1].GetProperty("date").GetString());
        Assert.Equal(growth - 1, whole.GetProperty("return").GetProperty("parent").GetDouble(), precision: 12);

        var id = figures.GetProperty("portfolio").GetProperty("underweights")[0].GetProperty("id").GetString();
        Assert.Contains($"/companies/{id}?index=climate-ambition-50", page, StringComparison.Ordinal);
        Assert.Contains(Mark, page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("levels")]
    [InlineData("periods")]
    [InlineData("portfolio")]
    [InlineData("companies")]
    [InlineData("industries")]
    [InlineData("countries")]
    [InlineData("research")]
    public async Task Each_row_of_a_download_says_that_the_parent_is_ours(string table)
    {
        var csv = await Portal.Http.GetStringAsync($"{Api}/{table}.csv?date=2019-06-17");
        var workbook = await Portal.Http.GetByteArrayAsync($"{Api}/{table}.xlsx?date=2019-06-17");

        var rows = csv.Trim().Split('\n').Skip(1).ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.Contains($"{Mark},simulated back-tested", row, StringComparison.Ordinal));
        Assert.Equal("PK"u8.ToArray(), workbook[..2]);
    }
}
