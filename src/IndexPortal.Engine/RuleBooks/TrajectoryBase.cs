namespace IndexPortal.Engine.RuleBooks;

/// <summary>What a carbon trajectory starts from.</summary>
/// <param name="Published">The WACI that the rule book gives for the base year, or null if it gives none.</param>
/// <param name="Intensity">The definition of the carbon intensity that it is measured in.</param>
internal sealed record TrajectoryBase(int Year, double? Published, string Intensity);
