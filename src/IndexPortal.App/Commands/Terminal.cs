using System.Text;
using Spectre.Console;

namespace IndexPortal.App.Commands;

/// <summary>Told what is being done and how much of the whole is finished, 0…1.</summary>
internal delegate void Progress(string stage, double done);

/// <summary>Where a command writes. Results go to <see cref="Out"/>, warnings and errors to <see cref="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive = false)
{
    public static Terminal Console()
    {
        System.Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Terminal(
            System.Console.Out,
            System.Console.Error,
            !System.Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
        );
    }

    public void Line(string text) => Out.WriteLine(Printable(text));

    public void Errors(IEnumerable<string> lines) => Write("error", lines);

    public void Warnings(IEnumerable<string> lines) => Write("warning", lines);

    /// <summary>A bar on a terminal; otherwise a plain line for each stage.</summary>
    public T WithProgress<T>(Func<Progress, T> work) =>
        IsInteractive ? Bar().Start(context => work(Moving(context))) : work(Lines());

    public Task WithProgressAsync(Func<Progress, Task> work) =>
        IsInteractive ? Bar().StartAsync(context => work(Moving(context))) : work(Lines());

    private static Spectre.Console.Progress Bar() =>
        AnsiConsole
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn(),
                new PercentageColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            );

    private static Progress Moving(ProgressContext context)
    {
        var bar = context.AddTask("Starting", maxValue: 1);
        return (stage, done) => (bar.Description, bar.Value) = (Markup.Escape(Printable(stage)), done);
    }

    private Progress Lines()
    {
        var shown = "";
        return (stage, _) =>
        {
            if (stage != shown)
            {
                Line(shown = stage);
            }
        };
    }

    /// <summary>Messages quote cells, and a cell must not be able to steer the terminal.</summary>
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
