using System.CommandLine;
using IndexPortal.Files.Reading;

namespace IndexPortal.App.Commands;

/// <summary>The options that settle what cannot be told from a file.</summary>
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
        "an encoding such as windows-1252",
        name => new Mapping { Encoding = name }.FindEncoding() is null ? null : name
    );

    public ReaderOptions(Command command)
    {
        foreach (var option in new Option[] { mappings, dateOrder, decimalMark, encoding })
        {
            command.Add(option);
        }
    }

    public IReadOnlyList<Mapping> Mappings(ParseResult call) =>
        [.. (call.GetValue(mappings) ?? []).SelectMany(Mapping.Load)];

    public Mapping Defaults(ParseResult call) =>
        new()
        {
            DateOrder = call.GetValue(dateOrder),
            DecimalMark = call.GetValue(decimalMark),
            Encoding = call.GetValue(encoding),
        };

    public MarketReader Reader(ParseResult call) => new(Mappings(call), Defaults(call));
}
