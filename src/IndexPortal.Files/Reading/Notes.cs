using System.Text.RegularExpressions;
using IndexPortal.Files.Reading.Headers;

namespace IndexPortal.Files.Reading;

/// <summary>
/// Judges prose that stands between rows of data. A note can be skipped. A heading cannot, if it may change what the
/// rows under it mean.
/// </summary>
internal sealed partial class Notes(Layout layout, TableSchema schema, Mapping mapping)
{
    /// <summary>Whether each row says all about itself, so that no heading can give it another subject.</summary>
    private bool RowsStandAlone =>
        layout.Wide is null && schema.RequiredNames.All(name => layout[name] is { IsInFile: true });

    private bool RowsAreDated => layout.Columns.Values.Any(column => column.IsDate && column.IsInFile);

    /// <summary>Whether a text says what figures are in, as "in pence" and "in thousands" do.</summary>
    public static bool NamesUnit(string text) => Unit().IsMatch(text);

    /// <summary>Why a row cannot be skipped, to follow "it stands between rows of data and". Null if it can.</summary>
    /// <param name="isAboveHeader">Whether the header is repeated under it.</param>
    public string? Objection(IReadOnlyList<string> cells, bool isAboveHeader)
    {
        var text = string.Join(", ", cells.Where(cell => cell.Length > 0));
        if (NamesUnit(text))
        {
            return "names a unit, which the rows after it may be in";
        }

        if (HeadsCancelledEvents(text))
        {
            return "may head a list of cancelled events";
        }

        var id = cells.ElementAtOrDefault(layout["id"]?.Index ?? -1) ?? "";
        if (id.Length > 0 && id.All(char.IsAsciiLetterUpper))
        {
            return "may be a security whose row is incomplete";
        }

        if (RowsStandAlone || RunningText.IsSentence(text) || Asides.StartsLikeFooter(text))
        {
            return null;
        }

        var isHeading = isAboveHeader || text.EndsWith(':') || !text.Any(char.IsLower);
        return isHeading || !RowsAreDated ? "may be a row itself, or the heading of another list" : null;
    }

    /// <summary>Why a subtitle or a footer refuses the file, as the same words would in a title; or null.</summary>
    public string? ObjectionAsCaption(IReadOnlyList<string> cells, bool isAboveData)
    {
        var text = string.Join(", ", cells.Where(cell => cell.Length > 0));
        if (isAboveData && HeadsCancelledEvents(text))
        {
            return $"'{text}' heads a list of cancelled events. {SheetNames.CancelledRemedy}";
        }

        var stated = mapping.HeaderLine is null ? new UnitTitles(layout, schema.Kind, mapping).In([text]) : [];
        return stated.Find(unit => unit.Unit != UnitTitles.Pence) is { } wrong
            ? Captions.Objection(wrong, layout.HeaderLine)
            : null;
    }

    private bool HeadsCancelledEvents(string text) =>
        SheetNames.LacksCancellations(layout, schema.Kind) && Captions.HeadsCancelledEvents(text);

    [GeneratedRegex(
        @"\b(in|en)\s+((\w+\s)?(dollars|euros?|pounds|pence|cents|francs|yen|thousands|millions|billions|milliers"
            + @"|tausend|mio|percent|basis points)\b"
            + @"|(?-i:USD|EUR|GB[PpX]|CHF|JPY|CAD|AUD|SEK|NOK|DKK)\b|[$€£¥%]|'?000)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Unit();
}
