namespace IndexPortal.Operations.Intraday;

/// <summary>The settings of live publication.</summary>
public sealed class LiveSettings
{
    /// <summary>The length of one cycle. A shorter silence could not be noticed.</summary>
    private const int LeastSilenceSeconds = 15;

    private const int MostKeepDays = 3650;

    /// <summary>Without a trade in any constituent for this long, an index's levels are indicative.</summary>
    public int SilentAfterSeconds { get; set; } = 60;

    /// <summary>Without a rate for a currency that it needs for this long, an index's levels are indicative.</summary>
    public int RateSilentAfterSeconds { get; set; } = 900;

    /// <summary>A price more than this many times its last, or less than its last divided by it, is absurd.</summary>
    public double AbsurdFactor { get; set; } = 2;

    /// <summary>Live levels are deleted after so many days.</summary>
    public int KeepDays { get; set; } = 30;

    /// <summary>What is wrong with the settings; null if nothing is.</summary>
    internal string? Fault()
    {
        var isValid =
            SilentAfterSeconds >= LeastSilenceSeconds
            && RateSilentAfterSeconds >= LeastSilenceSeconds
            && AbsurdFactor > 1
            && KeepDays is >= 1 and <= MostKeepDays;
        if (isValid)
        {
            return null;
        }

        return $"SilentAfterSeconds and RateSilentAfterSeconds must be {LeastSilenceSeconds} or more, "
            + $"AbsurdFactor above 1, and KeepDays from 1 to {MostKeepDays}";
    }
}
