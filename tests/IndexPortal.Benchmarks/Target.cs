namespace IndexPortal.Benchmarks;

internal static class Target
{
    public static void Report(string figures, bool isMet, string target) =>
        Console.WriteLine($"{figures}. Target, {target}: {(isMet ? "met" : "MISSED")}.");
}
