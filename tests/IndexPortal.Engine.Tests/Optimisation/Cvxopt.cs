using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Tests.Optimisation;

/// <summary>Solves problems with cvxopt, an interior-point solver that has nothing in common with ours.</summary>
internal static class Cvxopt
{
    public const string Missing = "This needs Debian's package python3-cvxopt.";

    private const string Python = "/usr/bin/python3";

    private static readonly JsonSerializerOptions OpenEndsAsText = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static bool IsInstalled { get; } =
        File.Exists(Python) && Run(["-c", "import cvxopt"], input: "").ExitCode == 0;

    /// <summary>Solves all the problems in one process. With no tolerance, cvxopt uses its own.</summary>
    public static Result[] Solve(IReadOnlyList<Problem> problems, double? tolerance, int repeats = 1)
    {
        var script = Path.Combine(AppContext.BaseDirectory, "Optimisation", "solve_with_cvxopt.py");
        var request = JsonSerializer.Serialize(new Request(problems, tolerance, repeats), OpenEndsAsText);
        var (exitCode, output, errors) = Run([script], request);
        return exitCode == 0
            ? JsonSerializer.Deserialize<Result[]>(output)
            : throw new InvalidOperationException($"cvxopt failed: {errors}");
    }

    private static (int ExitCode, string Output, string Errors) Run(string[] arguments, string input)
    {
        var start = new ProcessStartInfo(Python, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var python = Process.Start(start);
        var errors = python.StandardError.ReadToEndAsync();
        python.StandardInput.Write(input);
        python.StandardInput.Close();
        var output = python.StandardOutput.ReadToEnd();
        python.WaitForExit();
        return (python.ExitCode, output, errors.Result);
    }

    /// <param name="Milliseconds">The median time of the solver's call alone.</param>
    public sealed record Result(double[] X, string Status, double Milliseconds)
    {
        public double GreatestDifference(Solution ours) => X.Zip(ours.X, (a, b) => Math.Abs(a - b)).Max();
    }

    private sealed record Request(IReadOnlyList<Problem> Problems, double? Tolerance, int Repeats);
}
