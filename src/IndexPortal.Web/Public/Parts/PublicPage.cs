using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Web.Api;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Public.Parts;

/// <summary>
/// A page whose whole state is in its address. What cannot be read there is refused, never replaced by a guess.
/// </summary>
[Published(KeptUntil.Commit)]
public abstract class PublicPage : ComponentBase
{
    private static readonly DateOnly ExampleDate = new(2021, 1, 29);

    [CascadingParameter]
    public HttpContext? Http { get; set; }

    [Inject]
    public required NavigationManager Navigation { get; set; }

    /// <summary>What is wrong with the request, for the page to show. Null if nothing was refused.</summary>
    protected string? Problem { get; private set; }

    /// <summary>Reads the number of a list's page. Anything but a positive whole number gives the first.</summary>
    protected static int PageNumber(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? Math.Max(1, number) : 1;

    /// <summary>Whether each word of the search is in one of the texts. An empty search matches everything.</summary>
    protected static bool Matches(string? search, params string?[] texts)
    {
        var words = (search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.All(IsInAText);

        bool IsInAText(string word) =>
            texts.Any(text => text is not null && text.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>
    /// Reads a date from the address. It gives null if there is none. It also gives null, and refuses the request,
    /// if the text is not a date in this format or lies outside the years that the calendars cover.
    /// </summary>
    protected DateOnly? ReadDate(string? text, string format = "yyyy-MM-dd")
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        var culture = CultureInfo.InvariantCulture;
        var isDate = DateOnly.TryParseExact(text, format, culture, DateTimeStyles.None, out var date);
        if (isDate && date.Year is > TradingCalendar.FirstYear and < TradingCalendar.LastYear)
        {
            return date;
        }

        Refuse($"The date in the address cannot be read. Write it like {ExampleDate.ToString(format, culture)}.");
        return null;
    }

    /// <summary>Answers with status 400, and keeps the reason in <see cref="Problem"/>.</summary>
    protected void Refuse(string problem)
    {
        Problem = problem;
        Http?.Response.StatusCode = StatusCodes.Status400BadRequest;
    }
}
