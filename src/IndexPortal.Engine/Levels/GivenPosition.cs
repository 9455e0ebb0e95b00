using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Levels;

/// <summary>A row of a composition that is taken over.</summary>
public sealed record GivenPosition(string Id, double Shares, double FreeFloat, double Capping, Origin Origin);
