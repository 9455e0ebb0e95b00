using System.Text.RegularExpressions;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>Takes values from a file's name within its delivery, such as prices/AIR.PA.csv.</summary>
internal static partial class FileNames
{
    public static bool IsInSubfolder(string file) => file.Contains('/');

    /// <summary>The name without its folder and without the extensions that we know: AIR.PA.</summary>
    public static string Stem(string file) => Extension().Replace(Path.GetFileName(file), "");

    /// <summary>The first date in the name, written like 2021-03-04 or 20210304. Empty if there is none.</summary>
    public static string DateIn(string file) => Date().Match(Stem(file)).Value;

    /// <summary>
    /// That date or else, if the name has a year, the last day of that year. Empty if it has neither.
    /// </summary>
    public static string AsOf(string file)
    {
        var year = Year().Match(Stem(file));
        var date = DateIn(file);
        return date.Length == 0 && year.Success ? $"{year.Value}-12-31" : date;
    }

    /// <summary>The name of the folder that the file is in. Empty if it is in none.</summary>
    public static string Folder(string file) => file.Split('/') is [.., var folder, _] ? folder : "";

    /// <summary>
    /// The id that a file in a subfolder is named after. It is null for a part, and for any other file.
    /// </summary>
    public static string? IdIn(string file) => IsInSubfolder(file) && !IsPart(file) ? Stem(file) : null;

    /// <summary>Whether a file has a name such as data_0, which a program gives to every part of a table.</summary>
    public static bool IsPart(string file)
    {
        var stem = Stem(file);
        return PartName().IsMatch(stem) || (file.Contains('=') && PartNumber().IsMatch(stem));
    }

    [GeneratedRegex(
        "^((data|part|chunk|file|prices|history)([-_.]?[0-9].*)?$"
            + "|[0-9a-f]{32}|[0-9a-f]{8}(-[0-9a-f]{4}){3}|[0-9]{6}_[0-9])"
    )]
    private static partial Regex PartName();

    /// <summary>A part's number, as 0 or 00000001. A ticker of digits has from two to seven.</summary>
    [GeneratedRegex("^([0-9]|0+|[0-9]{8,})$")]
    private static partial Regex PartNumber();

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}(?![0-9])")]
    private static partial Regex Year();

    [GeneratedRegex(@"(\.(csv|tsv|txt|xls[xm]?|parquet|xml))?(\.gz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();

    [GeneratedRegex("[0-9]{4}-?[0-9]{2}-?[0-9]{2}")]
    private static partial Regex Date();
}
