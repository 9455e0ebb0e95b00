using System.ComponentModel;
using System.Runtime.CompilerServices;
using IndexPortal.Operations;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;

namespace IndexPortal.Web.Api;

/// <summary>The levels of the day. They change with each cycle, without a commit.</summary>
internal static class LiveApi
{
    public static void MapLiveApi(this IEndpointRouteBuilder app)
    {
        var series = app.MapGroup("/api/v1/indices/{series}")
            .AddEndpointFilter(Problems.Translate)
            .WithTags("Data")
            .ProducesProblem(StatusCodes.Status404NotFound);
        series
            .MapGet("live", ([AsParameters] SeriesRequest request, LiveLevels levels) =>
                Latest(request.Code, levels, request.Demo.IsDemo)
            )
            .Published(KeptUntil.LiveCycle)
            .WithSummary("The latest level, with its time and status");
        series
            .MapGet("live/stream", Stream)
            .RequireRateLimiting(PublicRateLimit.Streams)
            .WithSummary("The same as server-sent events: one at once, then one every 15 seconds");
        series
            .MapGet("intraday", Intraday)
            .Published(KeptUntil.LiveCycle)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .WithSummary("A day's levels as they were published, the earliest first");
        series
            .MapGet("ohlc", Bars)
            .Published(KeptUntil.LiveCycle)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .WithSummary("Each closed day's open, high, low and close; a day without an opening has only its close");
    }

    public static DateTimeOffset Utc(DateTime time) => new(time.Ticks, TimeSpan.Zero);

    private static LiveJson Latest(string code, LiveLevels levels, bool simulated) =>
        levels.Latest(code) is { } level
            ? new LiveJson(
                level.Series,
                Utc(level.Time),
                level.Level,
                level.Status,
                level.IsOfficialClose,
                level.Change,
                level.Open,
                level.High,
                level.Low,
                Disclosure.Basis(simulated, level.IsBackTested)
            )
            : throw new NotFoundException("level of such a series");

    private static ServerSentEventsResult<LiveJson> Stream(
        [AsParameters] SeriesRequest request,
        LiveLevels levels,
        LiveBoard board,
        IHostApplicationLifetime lifetime
    )
    {
        // An unknown series is refused before the stream's status goes out.
        var simulated = request.Demo.IsDemo;
        var code = Latest(request.Code, levels, simulated).Series;
        return TypedResults.ServerSentEvents(Follow(lifetime.ApplicationStopping));

        // The enumerator's own token, the client going away, is linked with this one.
        async IAsyncEnumerable<LiveJson> Follow([EnumeratorCancellation] CancellationToken cancellation)
        {
            while (!cancellation.IsCancellationRequested)
            {
                var next = board.NextOrStall(cancellation);
                yield return Latest(code, levels, simulated);
                await next;
            }
        }
    }

    private static List<TickJson> Intraday(
        [AsParameters] SeriesRequest request,
        [Description("Default: the latest day that has any.")] string? date,
        LiveLevels levels
    )
    {
        var basis = Disclosure.Basis(request.Demo.IsDemo, backTested: false);
        return
        [
            .. levels
                .Ticks(request.Find(), Problems.Date(date, "date"))
                .Select(tick => new TickJson(Utc(tick.Time), tick.Level, tick.Status, basis)),
        ];
    }

    private static List<BarJson> Bars(
        [AsParameters] SeriesRequest request,
        [Description("The first date, inclusive.")] string? from,
        [Description("The last date, inclusive.")] string? to,
        LiveLevels levels
    )
    {
        var (series, first, last) = (request.Find(), Problems.Date(from, "from"), Problems.Date(to, "to"));
        var basis = request.Basis(series);
        return first > last
            ? throw new BadHttpRequestException("'from' is after 'to'.")
            :
            [
                .. levels
                    .Bars(series, first, last)
                    .Select(bar => new BarJson(bar.Date, bar.Open, bar.High, bar.Low, bar.Close, basis(bar.Date))),
            ];
    }

    private sealed record LiveJson(
        string Series,
        DateTimeOffset Time,
        double Level,
        LiveStatus Status,
        bool IsOfficialClose,
        double? Change,
        double? Open,
        double? High,
        double? Low,
        string Basis
    );

    private sealed record TickJson(DateTimeOffset Time, double Level, LiveStatus Status, string Basis);

    private sealed record BarJson(DateOnly Date, double? Open, double? High, double? Low, double Close, string Basis);
}
