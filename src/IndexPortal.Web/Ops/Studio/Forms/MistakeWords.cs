using System.Text.RegularExpressions;
using IndexPortal.Files.RuleBooks.Forms;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Ops.Studio.Forms;

/// <summary>Rewords the reader's refusals for a form, which has labels where the YAML has lines and keys.</summary>
internal static partial class MistakeWords
{
    private const string StillNeeded = "Still needed: ";

    /// <summary>Whether a reworded mistake only says that the form is not complete yet.</summary>
    public static bool IsGap(string words) => words.StartsWith(StillNeeded, StringComparison.Ordinal);

    /// <param name="keys">The form's keys, or null for a step of an unknown kind.</param>
    public static string Of(string mistake, FormKeys? keys)
    {
        var cause = Origin().Replace(mistake, "");
        if (TestWithoutValue().IsMatch(cause))
        {
            return StillNeeded + "one test, with its value.";
        }

        if (LackingKey().Match(cause) is { Success: true } lacking && LabelOf(lacking, keys) is { } needed)
        {
            return $"{StillNeeded}“{needed}”.";
        }

        return Show.Sentence(
            LeadingKey().Replace(cause, key => LabelOf(key, keys) is { } label ? $"“{label}”" : key.Value)
        );
    }

    /// <summary>Null unless the key has one label throughout the form.</summary>
    private static string? LabelOf(Match match, FormKeys? keys)
    {
        var named = (keys?.AtAnyDepth() ?? []).Where(key => key.Name == match.Groups["key"].Value);
        var labels = named.Select(key => key.Words.Holds == Holds.FieldFigure ? "Value" : key.Words.Label);
        return labels.Distinct().ToList() is [var only] ? only : null;
    }

    [GeneratedRegex(@"^The draft, line \d+: ", RegexOptions.Multiline)]
    private static partial Regex Origin();

    [GeneratedRegex(@"^'\w+' needs '(?<key>\w+)'\. Add it\.$")]
    private static partial Regex LackingKey();

    [GeneratedRegex(@"^a test of '.*' needs exactly one of ")]
    private static partial Regex TestWithoutValue();

    [GeneratedRegex(@"^'(?<key>\w+)'(?= is | must )")]
    private static partial Regex LeadingKey();
}
