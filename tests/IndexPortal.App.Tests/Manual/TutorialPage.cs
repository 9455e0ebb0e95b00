using System.Text.RegularExpressions;

namespace IndexPortal.App.Tests.Manual;

/// <summary>Takes the files and commands out of the code blocks of docs/tutorial.md.</summary>
internal static partial class TutorialPage
{
    /// <summary>
    /// What the page tells its reader to do, in order. The blocks marked "sh" are left out: they install the command
    /// for the whole machine, and make the folder to work in.
    /// </summary>
    public static List<Step> Steps()
    {
        var path = Path.Combine(Portal.Metadata("Repository"), "docs", "tutorial.md");
        var page = File.ReadAllText(path).ReplaceLineEndings("\n");
        return [.. CodeBlock().Matches(page).Where(block => block.Groups["language"].Value != "sh").Select(StepOf)];
    }

    private static Step StepOf(Match block)
    {
        var text = block.Groups["text"].Value;
        if (block.Groups["language"].Value == "console")
        {
            var commandAndOutput = text.Split('\n', count: 2);
            return new TypeCommand(commandAndOutput[0].TrimStart('$', ' '), commandAndOutput[1]);
        }

        var name = block.Groups["name"];
        Assert.True(name.Success, $"The sentence before this block must end with the file's name:\n{text}");
        return new SaveFile(name.Value, text);
    }

    /// <summary>A fenced block, with the file name and colon that may end the sentence before it.</summary>
    [GeneratedRegex(@"(`(?<name>[^`\s]+)`:\n\n)?```(?<language>\w+)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    /// <summary>One thing that the reader does.</summary>
    internal abstract record Step;

    /// <summary>The reader saves a file, under a name relative to the working folder.</summary>
    internal sealed record SaveFile(string Name, string Text) : Step;

    /// <summary>The reader types a command, and expects the output that the page shows.</summary>
    internal sealed record TypeCommand(string Line, string Output) : Step;
}
