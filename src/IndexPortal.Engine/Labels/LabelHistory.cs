using System.Numerics;

namespace IndexPortal.Engine.Labels;

/// <summary>
/// What a run of met and missed years of the trajectory does to the label, by Article 7(4) to (6). The label is lost
/// by two misses in a row, or by three in ten years. Two years without a miss win it back, but only once.
/// </summary>
/// <param name="Misses">
/// One bit for each of the last ten years, which is set for a miss. The latest is the lowest.
/// </param>
/// <param name="Losses">How often the label has been lost.</param>
internal readonly record struct LabelHistory(uint Misses, int Losses, bool IsLost)
{
    public const int WindowYears = 10;

    /// <summary>The most misses that the label survives within the window.</summary>
    public const int MostMisses = 2;

    // The bits of Misses that stand for some years.
    private const uint LatestYear = 0b1;
    private const uint LastTwoYears = 0b11;
    private const uint WholeWindow = (1u << WindowYears) - 1;

    public Standing Standing
    {
        get
        {
            if (IsLostForGood)
            {
                return Standing.LostForGood;
            }

            if (IsLost)
            {
                return Standing.Lost;
            }

            return (Misses & LatestYear) == 0 ? Standing.Kept : Standing.MissToMakeUp;
        }
    }

    private bool IsLostForGood => Losses > 1;

    /// <summary>
    /// The histories that are possible one year later. A year without data may have gone either way, so both are
    /// followed.
    /// </summary>
    public static HashSet<LabelHistory> After(IEnumerable<LabelHistory> possible, LabelResult year)
    {
        var next = new HashSet<LabelHistory>();
        foreach (var history in possible)
        {
            if (year is LabelResult.Pass or LabelResult.NoData)
            {
                next.Add(history.Then(missed: false));
            }

            if (year is LabelResult.Fail or LabelResult.NoData)
            {
                next.Add(history.Then(missed: true));
            }
        }

        return next;
    }

    private LabelHistory Then(bool missed)
    {
        var earlierMisses = (Misses << 1) & WholeWindow;
        var misses = missed ? earlierMisses | LatestYear : earlierMisses;
        if (IsLost)
        {
            var isWonBack = !IsLostForGood && (misses & LastTwoYears) == 0;
            return new LabelHistory(misses, Losses, IsLost: !isWonBack);
        }

        var isSecondInARow = (misses & LastTwoYears) == LastTwoYears;
        var isOneTooMany = missed && BitOperations.PopCount(misses) > MostMisses;
        return isSecondInARow || isOneTooMany
            ? new LabelHistory(misses, Losses + 1, IsLost: true)
            : new LabelHistory(misses, Losses, IsLost: false);
    }
}
