using System.Text;
using Spectre.Console;

namespace IndexPortal.App.Commands;

/// <summary>Reports what is being done, and how much of the whole is finished, from 0 to 1.</summary>
internal delegate void Progress(string stage, double done);

/// <summary>Where a command writes.</summary>
/// <param name="Out">Takes the results.</param>
/// <param name="Error">Takes the warnings and errors.</param>
/// <param name="IsInteractive">Whether a person is watching, on a terminal that can draw a progress bar.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive = false)
{
    public static Terminal Console()
    {
        System.Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var isInteractive = !System.Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(System.Console.Out, System.Console.Error, isInteractive);
    }

    public void Line(string text) => Out.WriteLine(Printable(text));

    public void Errors(IEnumerable<string> lines) => Write("error", lines);

    public void Warnings(IEnumerable<string> lines) => Write("warning", lines);

    /// <summary>Does the work and shows its progress: as a bar if interactive, or else a line for each stage.</summary>
    public T WithProgress<T>(Func<Progress, T> work) =>
        IsInteractive ? Bar().Start(context => work(MoveBar(context))) : work(PrintStages());

    public Task WithProgressAsync(Func<Progress, Task> work) =>
        IsInteractive ? Bar().StartAsync(context => work(MoveBar(context))) : work(PrintStages());

    private static Spectre.Console.Progress Bar() =>
        AnsiConsole
            .Progress()
            .AutoClear(enabled: true)
            .Columns(
                new ProgressBarColumn(),
                new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            );

    private static Progress MoveBar(ProgressContext context)
    {
        var bar = context.AddTask("Starting", maxValue: 1);
        return (stage, done) =>
        {
            bar.Description = Markup.Escape(Printable(stage));
            bar.Value = done;
        };
    }

    private Progress PrintStages()
    {
        var shown = "";
        return (stage, _) =>
        {
            if (stage != shown)
            {
                shown = stage;
                Line(stage);
            }
        };
    }

    /// <summary>
    /// Replaces control characters with spaces. Messages quote cells of delivered files, and a cell must not be able
    /// to steer the terminal.
    /// </summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    private void Write(string kind, IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Error.WriteLine($"{kind}: {Printable(line)}");
        }
    }
}
