using System.CommandLine;
using IndexPortal.Files.Reading;

namespace IndexPortal.App.Commands;

/// <summary>The options that say how to read market files, where that cannot be told from a file itself.</summary>
internal sealed class ReaderOptions
{
    private readonly Option<string[]> mappings = new("--mapping")
    {
        Description = "A file of mappings for vendors' own layouts. Can be repeated.",
        HelpName = "FILE",
    };
    private readonly Option<DateOrder?> dateOrder = Options.Choice<DateOrder>(
        "--date-order",
        "How to read dates such as 03/04/2021."
    );
    private readonly Option<DecimalMark?> decimalMark = Options.Choice<DecimalMark>(
        "--decimal",
        "The decimal mark in numbers such as 1,234."
    );
    private readonly Option<string> encoding = Options.Parsed(
        "--encoding",
        "NAME",
        "The encoding of text files that are not Unicode.",
        expected: "an encoding such as windows-1252",
        parse: name => IsEncoding(name) ? name : null
    );

    public void AddTo(Command command)
    {
        command.Add(mappings);
        command.Add(dateOrder);
        command.Add(decimalMark);
        command.Add(encoding);
    }

    public IReadOnlyList<Mapping> Mappings(ParseResult call)
    {
        var files = call.GetValue(mappings) ?? [];
        return [.. files.SelectMany(Mapping.Load)];
    }

    /// <summary>The date order, decimal mark and encoding of the call, or null if it gives none of them.</summary>
    public Mapping? GivenDefaults(ParseResult call)
    {
        var defaults = Defaults(call);
        return defaults is { DateOrder: null, DecimalMark: null, Encoding: null } ? null : defaults;
    }

    public MarketReader Reader(ParseResult call) => new(Mappings(call), Defaults(call));

    private static bool IsEncoding(string name) => new Mapping { Encoding = name }.FindEncoding() is not null;

    private Mapping Defaults(ParseResult call) =>
        new()
        {
            DateOrder = call.GetValue(dateOrder),
            DecimalMark = call.GetValue(decimalMark),
            Encoding = call.GetValue(encoding),
        };
}
