using System.ComponentModel;
using IndexPortal.Engine;
using IndexPortal.Files.Writing;
using IndexPortal.Operations;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Public.Pdf;
using IndexPortal.Web.Shared;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The public routes for the factsheet as PDF, the calendar as iCalendar and announcements as Atom.</summary>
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
            .WithSummary("The factsheet, for printing");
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
        var sheet = query.FindFactsheet(factsheets, series);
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
        var days = diary.Feed(index.Id(), dividends).Select(entry => ToFeedDay(entry, simulated));
        var name = $"{Wording.Mark(simulated, backTested: false)}Index calendar";
        var calendar = CalendarFeed.Write(name, days, clock.UtcNow.Date);
        return Results.Text(calendar, "text/calendar; charset=utf-8");
    }

    private static FeedDay ToFeedDay(DiaryEntry entry, bool simulated)
    {
        var mark = Wording.Mark(simulated, backTested: entry.Review?.IsBackTested == true);
        var summary = $"{mark}{entry.Subject}: {entry.What.ToLowerInvariant()}";
        var isCancelled = entry.Review?.Stage == PublicStage.Cancelled;
        return new FeedDay($"{entry.Id}@indexportal", entry.Date, summary, Describe(entry), isCancelled);
    }

    /// <summary>Describes a review's date, or an event with its terms and how each index treats it.</summary>
    private static string Describe(DiaryEntry entry)
    {
        if (entry.Review is not null)
        {
            return entry.Detail;
        }

        var indices = string.Join(", ", entry.Indices.Select(rules => rules.Name));
        var treatments = entry.Treatments.Select(told =>
        {
            var mark = Wording.Mark(simulated: false, told.IsBackTested);
            return $"{mark}{told.Index.Name}, notice no. {told.Notice}: {told.Text}".TrimEnd('.');
        });
        var terms = $"{entry.Detail} ({indices})".Trim();
        return string.Join(". ", treatments.Prepend(terms));
    }

    private static IResult Atom(
        [AsParameters] IndexQuery index,
        Notices notices,
        DemoHome demo,
        SiteSettings settings,
        HttpRequest request
    )
    {
        var id = index.Id();
        var simulated = demo.IsDemo;
        var site = settings.PublicUrl?.TrimEnd('/') ?? $"{request.Scheme}://{request.Host}{request.PathBase}";

        var title = $"{Wording.Mark(simulated, backTested: false)}Index announcements";
        var caveat = simulated ? Wording.Simulated : Wording.Ownership;
        var address = site + Links.To("/announcements.atom", ("index", id));
        var entries = notices.List(id).Items.Select(notice => ToFeedEntry(notice, site, simulated));
        var feed = AtomFeed.Write(title, caveat, address, [.. entries]);
        return Results.Text(feed, "application/atom+xml; charset=utf-8");
    }

    private static FeedEntry ToFeedEntry(Announcement notice, string site, bool simulated) =>
        new(
            Id: $"urn:indexportal:announcement:{notice.IndexId}:{notice.Number}",
            Link: site + Links.Notice(notice),
            Title: Wording.Mark(simulated, notice.IsBackTested) + notice.Title,
            Text: NoticeParagraph.WithFullAddresses(notice, site),
            Category: Show.Label(notice.Kind),
            notice.PublishedAt
        );
}
