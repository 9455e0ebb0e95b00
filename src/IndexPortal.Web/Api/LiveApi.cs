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

/// <summary>
/// The public API's routes for live levels. These change with each cycle of the calculation, without a commit.
/// </summary>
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

    /// <summary>Marks a stored time as UTC, so that it is written with its offset.</summary>
    public static DateTimeOffset Utc(DateTime time) => new(time.Ticks, TimeSpan.Zero);

    private static LiveJson Latest(string code, LiveLevels levels, bool simulated)
    {
        var level = levels.Latest(code) ?? throw new NotFoundException("level of such a series");
        return new LiveJson(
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
        );
    }

    private static ServerSentEventsResult<LiveJson> Stream(
        [AsParameters] SeriesRequest request,
        LiveLevels levels,
        LiveBoard board,
        IHostApplicationLifetime lifetime,
        HttpContext context
    )
    {
        // An unknown series is refused before the stream's status goes out.
        var simulated = request.Demo.IsDemo;
        var code = Latest(request.Code, levels, simulated).Series;
        var events = context.WantsOnlyHeaders()
            ? AsyncEnumerable.Empty<LiveJson>()
            : Follow(lifetime.ApplicationStopping);
        return TypedResults.ServerSentEvents(events);

        // The token is cancelled when the portal stops and, through the attribute, when the client goes away.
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
        var ticks = levels.Ticks(request.Find(), Problems.Date(date, "date"));
        return [.. ticks.Select(tick => new TickJson(Utc(tick.Time), tick.Level, tick.Status, basis))];
    }

    private static List<BarJson> Bars(
        [AsParameters] SeriesRequest request,
        [Description("The first date, inclusive.")] string? from,
        [Description("The last date, inclusive.")] string? to,
        LiveLevels levels
    )
    {
        var series = request.Find();
        var (first, last) = Problems.Period(from, to);
        var basisOn = request.Basis(series);
        var bars = levels.Bars(series, first, last);
        return
        [
            .. bars.Select(bar => new BarJson(bar.Date, bar.Open, bar.High, bar.Low, bar.Close, basisOn(bar.Date))),
        ];
    }

    /// <summary>A series' latest level, with the day's figures so far.</summary>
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

    /// <summary>One live level, as it was published.</summary>
    private sealed record TickJson(DateTimeOffset Time, double Level, LiveStatus Status, string Basis);

    /// <summary>One closed day's first, highest, lowest and closing levels.</summary>
    private sealed record BarJson(DateOnly Date, double? Open, double? High, double? Low, double Close, string Basis);
}
