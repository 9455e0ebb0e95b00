using System.ComponentModel;
using IndexPortal.Engine;
using IndexPortal.Files.Writing;
using IndexPortal.Operations;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Public.Pdf;
using IndexPortal.Web.Shared;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The PDF factsheet and the feeds.</summary>
internal static class Documents
{
    public static void MapDocuments(this IEndpointRouteBuilder app)
    {
        var documents = app.MapGroup("")
            .AddEndpointFilter(Problems.Translate)
            .Published()
            .WithTags("Documents")
            .ProducesProblem(StatusCodes.Status404NotFound);
        documents
            .MapGet("/indices/{series}/factsheet.pdf", Pdf)
            .Produces<Stream>(contentType: "application/pdf")
            .WithSummary("The factsheet, on two pages");
        documents
            .MapGet("/calendar.ics", Calendar)
            .Produces<Stream>(contentType: "text/calendar")
            .WithSummary("Review dates and announced corporate actions, as iCalendar");
        documents
            .MapGet("/announcements.atom", Atom)
            .Produces<Stream>(contentType: "application/atom+xml")
            .WithSummary("The latest 50 announcements, as Atom");
    }

    private static IResult Pdf(
        [AsParameters] SeriesRequest request,
        [AsParameters] DateQuery query,
        Factsheets factsheets,
        HttpResponse response
    )
    {
        var series = request.Find();
        var sheet = factsheets.Of(series, query.Date())
            ?? throw new NotFoundException($"level of {series.Series.Code} on that date");
        response.Headers.ContentDisposition = $"inline; filename=\"{series.Series.Code}-{sheet.Date.Iso()}.pdf\"";
        return Results.Bytes(FactsheetPdf.Write(sheet), "application/pdf");
    }

    private static IResult Calendar(
        [AsParameters] IndexQuery index,
        Diary diary,
        DemoHome demo,
        Clock clock,
        [Description("true adds ordinary dividends.")] bool dividends = false
    )
    {
        var simulated = demo.IsDemo;
        var days = diary
            .Feed(index.Id(), dividends)
            .Select(entry => new FeedDay(
                $"{entry.Id}@indexportal",
                entry.Date,
                $"{Wording.Mark(simulated, entry.Review?.IsBackTested == true)}{entry.Subject}: {entry.What.ToLowerInvariant()}",
                Describe(entry),
                entry.Review?.Stage == PublicStage.Cancelled
            ));
        return Results.Text(
            CalendarFeed.Write($"{Wording.Mark(simulated, false)}Index calendar", days, clock.UtcNow.Date),
            "text/calendar; charset=utf-8"
        );
    }

    private static string Describe(DiaryEntry entry)
    {
        if (entry.Review is not null)
        {
            return entry.Detail;
        }

        var indices = string.Join(", ", entry.Indices.Select(rules => rules.Name));
        var treatments = entry.Treatments.Select(told =>
            $"{Wording.Mark(false, told.IsBackTested)}{told.Index.Name}, notice no. {told.Notice}: {told.Text}"
        );
        var terms = $"{entry.Detail} ({indices})".Trim();
        return string.Join(". ", treatments.Select(text => text.TrimEnd('.')).Prepend(terms));
    }

    private static IResult Atom(
        [AsParameters] IndexQuery index,
        Notices notices,
        DemoHome demo,
        SiteSettings settings,
        HttpRequest request
    )
    {
        var (id, simulated, site) = (
            index.Id(),
            demo.IsDemo,
            settings.PublicUrl?.TrimEnd('/') ?? $"{request.Scheme}://{request.Host}{request.PathBase}"
        );
        var entries = notices
            .List(id)
            .Items.Select(notice => new FeedEntry(
                $"urn:indexportal:announcement:{notice.IndexId}:{notice.Number}",
                site + Links.Notice(notice),
                Wording.Mark(simulated, notice.IsBackTested) + notice.Title,
                NoticeParagraph.WithFullAddresses(notice, site),
                Show.Label(notice.Kind),
                notice.PublishedAt
            ));
        return Results.Text(
            AtomFeed.Write(
                $"{Wording.Mark(simulated, false)}Index announcements",
                simulated ? Wording.Simulated : Wording.Ownership,
                site + Links.To("/announcements.atom", ("index", id)),
                [.. entries]
            ),
            "application/atom+xml; charset=utf-8"
        );
    }
}
