using System.ComponentModel;
using IndexPortal.Operations;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Mvc;

namespace IndexPortal.Web.Api;

/// <summary>What every route about one series starts from.</summary>
internal sealed record SeriesRequest(
    [property: FromRoute(Name = "series"), Description("The series' code, such as CLAEP.")] string Code,
    Catalogue Catalogue,
    DemoHome Demo
)
{
    public PublishedSeries Find() => Catalogue.Find(Code) ?? throw new NotFoundException("such series");

    /// <summary>Names the basis of a day's figures.</summary>
    public Func<DateOnly, string> Basis(PublishedSeries series)
    {
        var simulated = Demo.IsDemo;
        return date => Disclosure.Basis(simulated, date <= series.BackTestedThrough);
    }
}

internal sealed record LevelsQuery(
    [property: FromQuery(Name = "from"), Description("The first date, inclusive.")] string? From,
    [property: FromQuery(Name = "to"), Description("The last date, inclusive.")] string? To,
    [property: FromQuery(Name = "first_published"), Description("true gives a restated level as it first came out.")]
        bool? FirstPublished
);

internal sealed record DateQuery(
    [property: FromQuery(Name = "date"), Description("The last close on or before this date. Default: the latest.")]
        string? Text
)
{
    public DateOnly? Date() => Problems.Date(Text, "date");
}

internal sealed record IndexQuery(
    [property: FromQuery(Name = "index"), Description("Only this index, by its id, such as world-select-75.")]
        string? Text,
    Library Library
)
{
    public string? Id() =>
        string.IsNullOrEmpty(Text)
            ? null
            : Library.Indices().FirstOrDefault(rules => rules.Id == Text)?.Id
                ?? throw new NotFoundException("such index");
}
