using System.CommandLine;
using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.App.Commands;

/// <summary>Kinds of option that several commands have.</summary>
internal static class Options
{
    public static Option<string> RuleBook() =>
        new("--rulebook")
        {
            Description = "A shipped rule book's id, or a YAML file.",
            HelpName = "ID|FILE",
            Required = true,
        };

    public static Option<string> Folder(string name, string description) =>
        Parsed(name, "DIR", description, "the path of a folder", text => text.Length > 0 ? text : null, required: true);

    public static Option<Home> Home()
    {
        var option = Parsed(
            "--home",
            "DIR",
            "The folder with the database and all other state.",
            "the path of a folder",
            text => text.Length > 0 ? new Home(Path.GetFullPath(text)) : null
        );
        option.DefaultValueFactory = _ => new Home(
            Path.GetFullPath(
                Environment.GetEnvironmentVariable("INDEXPORTAL_HOME")
                    ?? Path.Combine(
                        Environment.GetFolderPath(
                            Environment.SpecialFolder.LocalApplicationData,
                            Environment.SpecialFolderOption.DoNotVerify
                        ),
                        "IndexPortal"
                    )
            )
        );
        return option;
    }

    public static Option<DateOnly?> Date(string name, string description, bool required = false) =>
        new(name)
        {
            Description = description,
            HelpName = "YYYY-MM-DD",
            Required = required,
            CustomParser = result =>
                Parse<DateOnly?>(result, "a date such as 2021-01-29", text =>
                    DateOnly.TryParseExact(
                        text,
                        "yyyy-MM-dd",
                        CultureInfo.InvariantCulture,
                        DateTimeStyles.None,
                        out var date
                    ) && IsKnownYear(date.Year)
                        ? date
                        : null
                ),
        };

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new(name)
        {
            Description = description,
            HelpName = string.Join('|', Names.All<T>()),
            CustomParser = result => Parse(result, string.Join(" or ", Names.All<T>()), Names.Parse<T>),
        };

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

    /// <summary>A name that is neither a shipped id nor a path is a wrong call; a file that is missing or has a mistake is not.</summary>
    public static RuleBookFile LoadRuleBook(string idOrPath)
    {
        try
        {
            return RuleBookFile.Load(idOrPath);
        }
        catch (RefusalException refusal)
            when (!File.Exists(idOrPath) && !Path.HasExtension(idOrPath) && Path.GetFileName(idOrPath) == idOrPath)
        {
            throw new WrongCallException(refusal.Message);
        }
    }

    private static T? Parse<T>(
        System.CommandLine.Parsing.ArgumentResult result,
        string expected,
        Func<string, T?> parse
    )
    {
        var value = parse(result.Tokens[0].Value);
        if (value is null)
        {
            result.AddError($"{result.Argument.Name} must be {expected}, not '{result.Tokens[0].Value}'.");
        }

        return value;
    }
}
