using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Sorts the types of corporate action.</summary>
internal static class EventTypes
{
    /// <summary>Whether it is a dividend, ordinary or special. The gate takes any other for a capital event.</summary>
    public static bool IsDividend(ActionType? type) => type is ActionType.Dividend or ActionType.SpecialDividend;
}
