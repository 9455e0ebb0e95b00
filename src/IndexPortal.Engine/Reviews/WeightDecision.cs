namespace IndexPortal.Engine.Reviews;

/// <summary>
/// What one weighting step did to a selected security's weight, and why. It stands beside the security's
/// <see cref="Decision"/>, which says why it was selected. The reason quotes research values, so it is for staff only.
/// </summary>
/// <param name="Rule">The section of the step.</param>
/// <param name="Before">The weight before the step, 0…1.</param>
/// <param name="After">The weight after the step, 0…1. A later step may change it again.</param>
public sealed record WeightDecision(string Id, string Rule, double Before, double After, string Reason);
