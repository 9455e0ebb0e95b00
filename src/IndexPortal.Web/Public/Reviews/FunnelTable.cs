using IndexPortal.Engine.Reviews;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Reviews;

/// <summary>The table of a review's steps, with how many companies each took out and how many it left.</summary>
internal static class FunnelTable
{
    public static FigureTable Of(IReadOnlyList<FunnelStage> funnel) =>
        new("Step by step", ["Section", "Rule", "Out", "Left"], [.. funnel.Select(Row)]) { TextColumns = 2 };

    private static string[] Row(FunnelStage stage)
    {
        var takenOut = Math.Max(0, stage.Before - stage.After);
        return
        [
            stage.Rule,
            Sentence(stage.Description),
            Number(takenOut, decimals: 0),
            Number(stage.After, decimals: 0),
        ];
    }
}
