namespace IndexPortal.Benchmarks;

/// <summary>Prints a benchmark's figures with the verdict on them, in one form for all benchmarks.</summary>
internal static class Target
{
    public static void Report(string figures, bool isMet, string target) =>
        Console.WriteLine($"{figures}. Target, {target}: {Verdict(isMet)}.");

    /// <summary>Also reports on an aim, which is a harder mark than the target.</summary>
    public static void Report(string figures, bool isMet, string target, bool isAimMet, string aim) =>
        Console.WriteLine($"{figures}. Target, {target}: {Verdict(isMet)}. Aim, {aim}: {Verdict(isAimMet)}.");

    private static string Verdict(bool isMet) => isMet ? "met" : "MISSED";
}
