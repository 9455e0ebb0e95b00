using System.Numerics;

namespace IndexPortal.Engine.Labels;

/// <summary>Article 7(4) to (6): what a run of met and missed years does to the label.</summary>
/// <param name="Misses">A bit for each of the last ten years, the latest lowest.</param>
internal readonly record struct LabelHistory(uint Misses, int Losses, bool IsLost)
{
    public const int WindowYears = 10;
    public const int MostMisses = 2;

    private const uint LastTwoYears = 0b11;

    public Standing Standing =>
        Losses > 1 ? Standing.LostForGood
        : IsLost ? Standing.Lost
        : (Misses & 1) == 1 ? Standing.MissToMakeUp
        : Standing.Kept;

    /// <summary>A year without data may have gone either way, so both are followed.</summary>
    public static HashSet<LabelHistory> After(IEnumerable<LabelHistory> possible, LabelResult year) =>
        [
            .. possible.SelectMany(history =>
                year == LabelResult.NoData
                    ? new[] { history.Then(missed: false), history.Then(missed: true) }
                    : [history.Then(year == LabelResult.Fail)]
            ),
        ];

    private LabelHistory Then(bool missed)
    {
        var misses = ((Misses << 1) | (missed ? 1u : 0)) & ((1u << WindowYears) - 1);
        if (IsLost)
        {
            return new(misses, Losses, IsLost: Losses > 1 || (misses & LastTwoYears) != 0);
        }

        var loses = missed && ((misses & LastTwoYears) == LastTwoYears || BitOperations.PopCount(misses) > MostMisses);
        return new(misses, loses ? Losses + 1 : Losses, loses);
    }
}
