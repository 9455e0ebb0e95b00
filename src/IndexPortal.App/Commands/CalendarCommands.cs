using System.CommandLine;
using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.Writing;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal calendar</c> and <c>sessions</c>: print review dates and trading days.</summary>
internal static class CalendarCommands
{
    public static Command Reviews(Terminal terminal)
    {
        var ruleBook = Options.RuleBook();
        var year = Options.Parsed<int?>(
            "--year",
            "YYYY",
            "The year in which the reviews take effect.",
            expected: "a year from 1900 to 2199",
            ParseYear,
            required: true
        );
        var command = new Command("calendar", "Prints a year's review dates as CSV.") { ruleBook, year };
        command.SetAction(call =>
        {
            var rules = Options.LoadRuleBook(call.GetRequiredValue(ruleBook)).Read();
            WriteReviews(terminal, rules, call.GetValue(year).GetValueOrDefault());
        });
        return command;
    }

    public static Command Sessions(Terminal terminal)
    {
        var exchange = new Option<string>("--exchange")
        {
            Description = "An exchange's code, such as XNYS. Without it: Euronext, with its hours in Paris time.",
            HelpName = "MIC",
        };
        var from = Options.Date("--from", "The first day.", required: true);
        var to = Options.Date("--to", "The last day.", required: true);
        var command = new Command("sessions", "Prints an exchange's trading days as CSV.") { exchange, from, to };
        command.SetAction(call =>
        {
            var first = call.GetValue(from).GetValueOrDefault();
            var last = call.GetValue(to).GetValueOrDefault();
            if (call.GetValue(exchange) is { } code)
            {
                WriteTradingDays(terminal, FindExchange(code), first, last);
            }
            else
            {
                WriteEuronextSessions(terminal, first, last);
            }
        });
        return command;
    }

    private static int? ParseYear(string text)
    {
        var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var year);
        return isNumber && Options.IsKnownYear(year) ? year : null;
    }

    private static void WriteReviews(Terminal terminal, RuleBook rules, int year)
    {
        var rows = rules.ReviewsEffectiveIn(year).Select(Cells);
        CsvWriter.Write(terminal.Out, "cut_off,announcement,composition_announcement,effective,pricing,review", rows);

        var namesExchange = !rules.FollowsPrices && rules.CalendarFor(market: null) is not EuronextCalendar;
        var endOfYear = new DateOnly(year, month: 12, day: 31);
        if (namesExchange && ExchangeCalendars.Shipped.IsOpen(rules.CalendarName, endOfYear) is null)
        {
            terminal.Warnings([
                $"The holidays of {rules.CalendarName} in {year} are not known, so these dates count weekdays.",
            ]);
        }
    }

    private static CsvCell[] Cells(ReviewDates dates) =>
        [dates.CutOff, dates.Announcement, dates.CompositionAnnouncement, dates.Effective, dates.Pricing, dates.Kind];

    private static void WriteEuronextSessions(Terminal terminal, DateOnly first, DateOnly last)
    {
        var rows =
            from day in EuronextCalendar.Instance.Between(first, last)
            let session = EuronextCalendar.Instance.SessionOn(day).GetValueOrDefault()
            select new CsvCell[] { day, Time(session.Open), Time(session.Close) };
        CsvWriter.Write(terminal.Out, "date,open,close", rows);
    }

    private static Exchange FindExchange(string code)
    {
        if (Exchange.Find(code) is { } exchange)
        {
            return exchange;
        }

        var codes = string.Join(", ", Exchange.All.Select(known => known.Code));
        throw new WrongCallException($"There is no calendar for the exchange '{code}'. Use one of {codes}.");
    }

    private static void WriteTradingDays(Terminal terminal, Exchange exchange, DateOnly first, DateOnly last)
    {
        if (last < first)
        {
            throw new WrongCallException($"--to ({last.Iso()}) must not be before --from ({first.Iso()}).");
        }

        if (first < exchange.KnownFrom || last > exchange.KnownThrough)
        {
            throw new RefusalException(
                $"The trading days of {exchange.Name} ({exchange.Code}) are known only from "
                    + $"{exchange.KnownFrom.Iso()} through {exchange.KnownThrough.Iso()}. "
                    + "Give --from and --to within that period."
            );
        }

        var rows = Enumerable
            .Range(0, last.DayNumber - first.DayNumber + 1)
            .Select(first.AddDays)
            .Where(day => exchange.IsOpenOn(day) == true)
            .Select(day => new CsvCell[] { day });
        CsvWriter.Write(terminal.Out, "date", rows);
    }

    private static string Time(TimeOnly time) => time.ToString("HH:mm", CultureInfo.InvariantCulture);
}
