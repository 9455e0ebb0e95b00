using System.ComponentModel;
using IndexPortal.Operations;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Mvc;

namespace IndexPortal.Web.Api;

/// <summary>The series that a route is about, with the services that find and describe it.</summary>
internal sealed record SeriesRequest(
    [property: FromRoute(Name = "series"), Description("The series' code, such as CLAEP.")] string Code,
    Catalogue Catalogue,
    DemoHome Demo
)
{
    public PublishedSeries Find() => Catalogue.Find(Code) ?? throw new NotFoundException("such series");

    /// <summary>Gives a function that says whether a day's figures are live, back-tested or simulated.</summary>
    public Func<DateOnly, string> Basis(PublishedSeries series)
    {
        var simulated = Demo.IsDemo;
        return date => Disclosure.Basis(simulated, date <= series.BackTestedThrough);
    }
}

/// <summary>The parameters that choose which closes of a series are wanted.</summary>
internal sealed record LevelsQuery(
    [property: FromQuery(Name = "from"), Description("The first date, inclusive.")] string? From,
    [property: FromQuery(Name = "to"), Description("The last date, inclusive.")] string? To,
    [property: FromQuery(Name = "first_published"), Description("true gives a restated level as it first came out.")]
        bool? FirstPublished
);

/// <summary>The parameter that chooses one close.</summary>
internal sealed record DateQuery(
    [property: FromQuery(Name = "date"), Description("The last close on or before this date. Default: the latest.")]
        string? Text
)
{
    public DateOnly? Date() => Problems.Date(Text, "date");

    public Factsheet FindFactsheet(Factsheets factsheets, PublishedSeries series) =>
        factsheets.Of(series, Date()) ?? throw new NotFoundException($"level of {series.Series.Code} on that date");
}

/// <summary>The parameter that narrows a list to one index.</summary>
internal sealed record IndexQuery(
    [property: FromQuery(Name = "index"), Description("Only this index, by its id, such as world-select-75.")]
        string? Text,
    Library Library
)
{
    /// <summary>The id of the index that was asked for, or null if none was.</summary>
    public string? Id()
    {
        if (string.IsNullOrEmpty(Text))
        {
            return null;
        }

        var index = Library.Indices().FirstOrDefault(rules => rules.Id == Text);
        return index?.Id ?? throw new NotFoundException("such index");
    }
}
