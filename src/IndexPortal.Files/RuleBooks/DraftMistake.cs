using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Files.RuleBooks;

/// <summary>One problem with a draft's text, and the line that an editor should mark for it.</summary>
/// <param name="Line">Counted from 1. It is null if no one line is known to cause the problem.</param>
public sealed partial record DraftMistake(int? Line, string Message)
{
    private const string SectionKey = "section";

    /// <summary>What keeps a text from being read as a rule book. It is empty if the text reads.</summary>
    public static IReadOnlyList<DraftMistake> In(string yaml)
    {
        try
        {
            RuleBookDraft.File(yaml).Read();
            return [];
        }
        catch (RefusalException refusal)
        {
            return Locate(yaml, refusal);
        }
    }

    /// <summary>Finds the line of each problem that came up in reading a text, or in running its review.</summary>
    public static IReadOnlyList<DraftMistake> Locate(string yaml, RefusalException refusal) =>
        [.. refusal.Problems.Select(problem => Locate(yaml, problem))];

    public override string ToString() => Line is null ? Message : $"Line {Line}: {Message}";

    private static DraftMistake Locate(string yaml, string problem)
    {
        if (CitesLine().Match(problem) is { Success: true } cited)
        {
            var line = int.Parse(cited.Groups["line"].Value, CultureInfo.InvariantCulture);
            return new DraftMistake(line, cited.Groups["cause"].Value);
        }

        return new DraftMistake(LineOfStep(yaml, problem), problem);
    }

    /// <summary>
    /// The line of the step at which a review stopped. A review cites only a section, which several steps can share,
    /// so the name that the problem quotes decides between them.
    /// </summary>
    private static int? LineOfStep(string yaml, string problem)
    {
        var steps = StepsIn(yaml).FindAll(step => IsCited(step, problem));
        if (QuotesName().Match(problem) is { Success: true } quoted)
        {
            var name = quoted.Groups["name"].Value;
            var values = steps.SelectMany(step => step.Entries()).Select(entry => entry.Value);
            if (values.FirstOrDefault(value => Mentions(value, name)) is { } mention)
            {
                return mention.Origin.Line;
            }
        }

        return steps is [var only] ? only.Origin.Line : null;
    }

    private static List<Setting> StepsIn(string yaml)
    {
        try
        {
            return [.. Within(RuleBookDraft.Parse(yaml)).Where(part => part.IsMap && part.Find("step") is not null)];
        }
        catch (RefusalException)
        {
            // The text is no YAML, so it has no steps to point at.
            return [];
        }
    }

    /// <summary>A setting and all that it holds, at any depth.</summary>
    private static IEnumerable<Setting> Within(Setting setting)
    {
        var parts = setting switch
        {
            { IsMap: true } => setting.Entries().Select(entry => entry.Value),
            { IsList: true } => setting.Items(),
            _ => [],
        };
        return parts.SelectMany(Within).Prepend(setting);
    }

    /// <summary>The single values in a setting. A key without a value has no items, and so gives none.</summary>
    private static IEnumerable<string> TextsIn(Setting setting) =>
        from part in Within(setting)
        where !part.IsMap && !part.IsList
        from value in part.Items()
        select value.Text();

    private static bool IsCited(Setting step, string problem) =>
        step.Find(SectionKey) is { } section
        && TextsIn(section)
            .Any(text =>
                problem.Contains($"stops at {text}:", StringComparison.Ordinal)
                || problem.Contains($"stops at §{text}:", StringComparison.Ordinal)
            );

    private static bool Mentions(Setting value, string name) =>
        TextsIn(value).Any(text => BetweenNames().Split(text).Contains(name));

    [GeneratedRegex("^" + RuleBookDraft.Name + @", line (?<line>[0-9]{1,9}): (?<cause>.*)$", RegexOptions.Singleline)]
    private static partial Regex CitesLine();

    [GeneratedRegex(@"'(?<name>\w+)'")]
    private static partial Regex QuotesName();

    [GeneratedRegex(@"\W+")]
    private static partial Regex BetweenNames();
}
