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

    [GeneratedRegex(@"(\.(csv|tsv|txt|xls[xm]?|parquet|xml))?(\.gz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();

    [GeneratedRegex("[0-9]{4}-?[0-9]{2}-?[0-9]{2}")]
    private static partial Regex Date();
}
