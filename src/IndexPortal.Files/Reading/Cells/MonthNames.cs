namespace IndexPortal.Files.Reading.Cells;

/// <summary>The names of the months in English, French, German, Dutch, Spanish and Italian.</summary>
internal static class MonthNames
{
    private static readonly string[][] ByMonth =
    [
        ["january", "janvier", "januar", "jänner", "januari", "enero", "gennaio"],
        ["february", "février", "fevrier", "februar", "februari", "febrero", "febbraio"],
        ["march", "mars", "märz", "mrz", "maart", "mrt", "marzo"],
        ["april", "avril", "abril", "aprile"],
        ["may", "mai", "mei", "mayo", "maggio"],
        ["june", "juin", "juni", "junio", "giugno"],
        ["july", "juillet", "juli", "julio", "luglio"],
        ["august", "août", "aout", "augustus", "agosto"],
        ["september", "septembre", "septiembre", "settembre"],
        ["october", "octobre", "oktober", "octubre", "ottobre"],
        ["november", "novembre", "noviembre"],
        ["december", "décembre", "decembre", "dezember", "diciembre", "dicembre"],
    ];

    /// <summary>
    /// The month, from 1 to 12, that has a name starting with the text. Returns null if no month has one, or if
    /// several do: "jui" starts both juin and juillet.
    /// </summary>
    public static int? Find(string start)
    {
        var months = Enumerable.Range(1, ByMonth.Length).Where(month => HasName(month, start)).ToList();
        return months.Count == 1 ? months[0] : null;
    }

    private static bool HasName(int month, string start) =>
        ByMonth[month - 1].Any(name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
}
