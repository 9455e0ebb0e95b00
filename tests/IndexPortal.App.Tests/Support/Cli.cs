using IndexPortal.App.Commands;

namespace IndexPortal.App.Tests.Support;

/// <summary>One call of the command, in this process.</summary>
public sealed record Cli(int Status, string Out, string Error)
{
    public static async Task<Cli> RunAsync(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var status = await CommandLine.RunAsync(arguments, new Terminal(output, error), CancellationToken.None);
        return new Cli(status, output.ToString().ReplaceLineEndings("\n"), error.ToString());
    }

    /// <summary>A result file's rows by header. Only for columns before the first quoted one.</summary>
    public static List<Dictionary<string, string>> Rows(string path)
    {
        var lines = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
