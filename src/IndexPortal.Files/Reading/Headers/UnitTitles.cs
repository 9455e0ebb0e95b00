using System.Text.RegularExpressions;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>A unit that a caption gives for some of our columns, which are not read in it.</summary>
/// <param name="Unit">The unit in words, such as "thousands".</param>
/// <param name="Scale">What a mapping must multiply the figures by; null if no scale can put them right.</param>
internal sealed record StatedUnit(string Caption, string Unit, List<string> Columns, string? Scale);

/// <summary>
/// Finds a caption that leaves no doubt about the unit of a column that is read. "Shares in thousands" does, and
/// "Market value in millions" above the same table does not.
/// </summary>
internal sealed partial class UnitTitles(Layout layout, TableKind table, Mapping mapping)
{
    public const string Pence = "pence";

    private const string Multiples = "thousands:1000 millions:1000000 billions:1000000000";
    private const string MillionsOfEuros = "thousands:0.001 billions:1000 dollars pounds";
    private const string PartsOfPercent = "basis_points:0.01 fractions:100";
    private const string Closes = "price prices close closes closing quotes";
    private const string Payments = "dividend dividends";

    /// <summary>Words that name no subject, so that "All figures are in thousands" is about every figure.</summary>
    private static readonly string[] Fillers =
    [
        .. "all figures amounts values data numbers are is in as".Split(' '),
        .. "shown stated given expressed quoted unit units note".Split(' '),
    ];

    private static readonly Subject[] Subjects =
    [
        new(TableKind.Shares, "shares", "share shares outstanding issued count counts", Multiples, IsMain: true),
        new(TableKind.Composition, "shares", "share shares outstanding issued count counts", Multiples, IsMain: true),
        new(TableKind.Prices, "volume", "volume volumes", Multiples, IsMain: false),
        new(TableKind.Prices, "close", Closes, Multiples, IsMain: false),
        new(TableKind.Prices, "close", Closes, Pence, IsMain: true),
        new(TableKind.Actions, "amount", Payments, Pence, IsMain: true),
        new(TableKind.Actions, "amount", Payments, "percent", IsMain: true),
        new(TableKind.Fx, "rate forward_1m reference_rate", "rate rates", "percent euros_per_unit", IsMain: true),
        new(TableKind.Interest, "percent", "rate rates interest fixings", PartsOfPercent, IsMain: true),
        new(TableKind.Withholding, "rate", "rate rates tax", PartsOfPercent, IsMain: true),
        new(TableKind.Holdings, "percent", "holdings stakes", PartsOfPercent, IsMain: true),
        new(TableKind.Research, "scope1 scope2 scope3 oil_gas_emissions", "emissions", Multiples, IsMain: false),
        new(TableKind.Research, "revenue", "revenue revenues sales", MillionsOfEuros, IsMain: true),
        new(TableKind.Research, "debt", "debt", MillionsOfEuros, IsMain: true),
    ];

    /// <summary>Each unit that the captions state for a column, unless the mapping scales that column.</summary>
    public List<StatedUnit> In(IEnumerable<string> captions) =>
        [
            .. from caption in captions
            where !Reservation().IsMatch(caption)
            from match in Unit().Matches(caption)
            from subject in Subjects
            let stated = subject.Table == table ? Stated(caption, match, subject) : null
            where stated is not null
            select stated,
        ];

    private static string NameOf(Match match) => match.Groups.Values.Last(group => group.Success).Name;

    private StatedUnit? Stated(string caption, Match match, Subject subject)
    {
        var unit = NameOf(match);
        var entry = subject.Units.Split(' ').Select(pair => pair.Split(':')).FirstOrDefault(pair => pair[0] == unit);
        var columns = subject.Columns.Split(' ').Where(IsReadUnscaled).ToList();
        var isStated = entry is not null && columns.Count > 0 && IsAbout(caption, match, subject);
        return isStated ? new StatedUnit(caption, unit.Replace('_', ' '), columns, entry?.ElementAtOrDefault(1)) : null;
    }

    private bool IsReadUnscaled(string name) =>
        !mapping.Scale.ContainsKey(name)
        && (layout.Wide == name || layout.AllColumns.Any(column => column.Name == name && column.IsInFile));

    /// <summary>Whether the words before a unit name the subject, or name none.</summary>
    private bool IsAbout(string caption, Match unit, Subject subject)
    {
        var names = subject.Words.Split(' ');
        var before = WordsOf(caption[..unit.Index]);
        if (before.Count == 0)
        {
            // "In millions of euros" is about money, and "In thousands of tonnes" is not.
            var after = WordsOf(caption[(unit.Index + unit.Length)..]).Where(word => word != "of");
            return subject.IsMain && after.All(word => names.Contains(word));
        }

        // "UK prices in pence" is about only some of a table's securities.
        var mayBePart = NameOf(unit) == Pence && layout["id"] is not { IsInFile: false };
        return mayBePart ? before.TrueForAll(names.Contains) : names.Contains(before[^1]);
    }

    private bool IsUnitOfResearch(string word) =>
        table == TableKind.Research && word is "eur" or "euro" or "euros" or "million" or "millions";

    private List<string> WordsOf(string text) =>
        [
            .. Word()
                .Matches(text)
                .Select(word => word.Value.ToLowerInvariant())
                .Where(word => !Fillers.Contains(word) && !IsUnitOfResearch(word)),
        ];

    /// <summary>A unit, in a group that is named after it. BN and GBX by themselves are tickers.</summary>
    [GeneratedRegex(
        @"(?<thousands>\bthousands?\b|(?<=\(|\bin )['’]?000['’]?s?(?![0-9]))"
            + @"|(?<millions>\bmillions?\b|(?<=[ (])(?-i:[Mm]io|mn)\b|(?-i:\(m\)))"
            + @"|(?<billions>\bbillions?\b|(?<=[ (])(?-i:bn)\b)"
            + @"|(?<pence>\bpence\b|(?<=\()(?-i:GBp)\b|(?<=\bin )(?-i:GBp|GBX)\b)"
            + @"|(?<dollars>(?<=\(|\bin )(USD\b|(US )?dollars\b|(US)?\$))"
            + @"|(?<pounds>(?<=\(|\bin )((?-i:GBP)\b|pounds\b|£))"
            + @"|(?<basis_points>\bbasis points\b|(?<=\(|\bin )bps?\b)"
            + @"|(?<fractions>\b(decimal )?fractions\b|(?<=\b(as|in) )decimals\b)"
            + @"|(?<euros_per_unit>\b(euros?|EUR) per (one |1 )?(unit( of)?( \w+)?( currency)?|(?-i:[A-Z]{3}))\b)"
            + @"|(?<percent>\bper ?cent\b|(?<=\(|\bin )%)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Unit();

    /// <summary>A word that takes back or narrows what a caption says, or a figure such as "5 million".</summary>
    [GeneratedRegex(
        @"\b(except|unless|not|or|for|where|if)\b|[0-9] ?(thousand|million|billion|mio|mn|bn|pence|per ?cent|basis)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Reservation();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    /// <summary>Some columns of a table. Each list is of words between spaces.</summary>
    /// <param name="Words">What a caption calls them.</param>
    /// <param name="Units">The units that they are not read in, each with the scale that converts it, if any.</param>
    /// <param name="IsMain">Whether a caption that names no subject is about them.</param>
    private sealed record Subject(TableKind Table, string Columns, string Words, string Units, bool IsMain);
}
