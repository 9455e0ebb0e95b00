using IndexPortal.Engine.Reviews;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Ops.Reviews;

/// <summary>How the tables of a review's steps write their figures.</summary>
internal static class FunnelText
{
    /// <summary>How many securities a step removed, or a dash for none.</summary>
    public static string Removed(FunnelStage stage) =>
        stage.Before == stage.After ? "–" : Show.Number(stage.Before - stage.After, 0);
}
