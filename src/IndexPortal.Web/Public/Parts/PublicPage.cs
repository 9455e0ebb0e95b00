using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Web.Api;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Public.Parts;

/// <summary>A page whose whole state is in its address. What cannot be read there is refused, never replaced by a guess.</summary>
[Published(KeptUntil.Commit)]
public abstract class PublicPage : ComponentBase
{
    [CascadingParameter]
    public HttpContext? Http { get; set; }

    [Inject]
    public required NavigationManager Navigation { get; set; }

    /// <summary>What is wrong with the address.</summary>
    protected string? Problem { get; private set; }

    protected static int PageNumber(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? Math.Max(1, number) : 1;

    protected static bool Matches(string? search, params string?[] texts) =>
        (search ?? "")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word => texts.Any(text => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true));

    protected DateOnly? ReadDate(string? text, string format = "yyyy-MM-dd")
    {
        if (
            DateOnly.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year is > TradingCalendar.FirstYear and < TradingCalendar.LastYear
        )
        {
            return date;
        }

        if (!string.IsNullOrEmpty(text))
        {
            Refuse(
                $"The date in the address cannot be read. Write it like {new DateOnly(2021, 1, 29).ToString(format, CultureInfo.InvariantCulture)}."
            );
        }

        return null;
    }

    protected void Refuse(string problem)
    {
        Problem = problem;
        Http?.Response.StatusCode = StatusCodes.Status400BadRequest;
    }
}
