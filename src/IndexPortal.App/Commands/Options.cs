using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.App.Commands;

/// <summary>Makes and checks the kinds of option that several commands have.</summary>
internal static class Options
{
    public static Option<string> RuleBook() =>
        new("--rulebook")
        {
            Description = "A shipped rule book's id, or a YAML file.",
            HelpName = "ID|FILE",
            Required = true,
        };

    /// <summary>Makes a required option that names a folder.</summary>
    public static Option<string> Folder(string name, string description) =>
        Parsed<string>(name, "DIR", description, "the path of a folder", NullIfEmpty, required: true);

    /// <summary>Makes a required option that names a file.</summary>
    public static Option<string> File(string name, string description) =>
        Parsed<string>(name, "FILE", description, "the path of a file", NullIfEmpty, required: true);

    public static Option<Home> Home()
    {
        var option = Parsed(
            "--home",
            "DIR",
            "The folder with the database and all other state.",
            expected: "the path of a folder",
            parse: text => text.Length > 0 ? HomeIn(text) : null
        );
        option.DefaultValueFactory = _ => HomeIn(DefaultHomeFolder());
        return option;
    }

    public static Option<DateOnly?> Date(string name, string description, bool required = false) =>
        Parsed<DateOnly?>(name, "YYYY-MM-DD", description, "a date such as 2021-01-29", ParseDate, required);

    /// <summary>Makes an option whose value is one of an enum's names.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var helpName = string.Join('|', Names.All<T>());
        var expected = string.Join(" or ", Names.All<T>());
        return Parsed<T?>(name, helpName, description, expected, Names.Parse<T>);
    }

    /// <summary>
    /// Makes an option with a parser of its own, and a message that says what a wrong value should be.
    /// </summary>
    /// <param name="helpName">What stands for the value in the help.</param>
    /// <param name="expected">The words that follow "must be" in the message.</param>
    /// <param name="parse">Reads the value, or gives null if it is wrong.</param>
    public static Option<T> Parsed<T>(
        string name,
        string helpName,
        string description,
        string expected,
        Func<string, T?> parse,
        bool required = false
    ) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Required = required,
            CustomParser = result => Parse(result, expected, parse),
        };

    public static bool IsKnownYear(int year) => year is >= TradingCalendar.FirstYear and <= TradingCalendar.LastYear;

    /// <summary>
    /// Loads a shipped rule book or a file. A name that is neither a shipped id nor a path is a wrong call, whereas a
    /// file that is missing or has a mistake is refused as data is.
    /// </summary>
    public static RuleBookFile LoadRuleBook(string idOrPath)
    {
        try
        {
            return RuleBookFile.Load(idOrPath);
        }
        catch (RefusalException refusal) when (!IsPath(idOrPath))
        {
            throw new WrongCallException(refusal.Message);
        }
    }

    /// <summary>Refuses a call without <c>--from</c> if the rule book does not say when its index starts.</summary>
    public static void RequireOwnStartDate(RuleBook rules)
    {
        if (rules.BaseDate is null && !rules.StartsAtFirstPrice)
        {
            throw new WrongCallException($"{rules.Id} has no base date, so it needs a start date: give --from.");
        }
    }

    private static bool IsPath(string text) =>
        System.IO.File.Exists(text) || Path.HasExtension(text) || Path.GetFileName(text) != text;

    private static string? NullIfEmpty(string text) => text.Length > 0 ? text : null;

    private static Home HomeIn(string folder) => new(Path.GetFullPath(folder));

    private static string DefaultHomeFolder()
    {
        if (Environment.GetEnvironmentVariable("INDEXPORTAL_HOME") is { } folder)
        {
            return folder;
        }

        var userData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.Combine(userData, "IndexPortal");
    }

    private static DateOnly? ParseDate(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        var isDate = DateOnly.TryParseExact(text, "yyyy-MM-dd", culture, DateTimeStyles.None, out var date);
        return isDate && IsKnownYear(date.Year) ? date : null;
    }

    private static T? Parse<T>(ArgumentResult result, string expected, Func<string, T?> parse)
    {
        var text = result.Tokens[0].Value;
        var value = parse(text);
        if (value is null)
        {
            result.AddError($"{result.Argument.Name} must be {expected}, not '{text}'.");
        }

        return value;
    }
}
