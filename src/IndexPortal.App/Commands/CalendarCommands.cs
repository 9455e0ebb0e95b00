using System.CommandLine;
using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Files.Writing;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal calendar</c> and <c>indexportal sessions</c>.</summary>
internal static class CalendarCommands
{
    public static Command Reviews(Terminal terminal)
    {
        var ruleBook = Options.RuleBook();
        var year = Options.Parsed<int?>("--year", "YYYY", "The year in which the reviews take effect.", "a year from 1900 to 2199", required: true, parse: text =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && Options.IsKnownYear(value) ? value : null);
        var command = new Command("calendar", "Prints a year's review dates as CSV.") { ruleBook, year };
        command.SetAction(call => CsvWriter.Write(
            terminal.Out,
            "cut_off,announcement,composition_announcement,effective,pricing,review",
            Options.LoadRuleBook(call.GetRequiredValue(ruleBook)).Read().ReviewsEffectiveIn(call.GetValue(year).GetValueOrDefault())
                .Select(dates => new CsvCell[] { dates.CutOff, dates.Announcement, dates.CompositionAnnouncement, dates.Effective, dates.Pricing, dates.Kind })));
        return command;
    }

    public static Command Sessions(Terminal terminal)
    {
        var (from, to) = (Options.Date("--from", "The first day.", required: true), Options.Date("--to", "The last day.", required: true));
        var command = new Command("sessions", "Prints Euronext's trading days as CSV, with their hours in Paris time.") { from, to };
        command.SetAction(call => CsvWriter.Write(
            terminal.Out,
            "date,open,close",
            from day in EuronextCalendar.Instance.Between(call.GetValue(@from).GetValueOrDefault(), call.GetValue(to).GetValueOrDefault())
            let session = EuronextCalendar.Instance.SessionOn(day).GetValueOrDefault()
            select new CsvCell[] { day, Time(session.Open), Time(session.Close) }));
        return command;
    }

    private static string Time(TimeOnly time) => time.ToString("HH:mm", CultureInfo.InvariantCulture);
}
