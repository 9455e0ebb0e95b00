namespace IndexPortal.Engine.Optimisation;

/// <summary>How exactly one attempt at a problem works.</summary>
/// <param name="Tolerance">The part of its size by which a sum may be away from where it should be.</param>
/// <param name="Widening">The part of its size by which each end of each limit is moved outwards.</param>
/// <param name="MostBlur">The part of all unknowns together by which rounded prices may leave one in doubt.</param>
/// <param name="IsCareful">Whether it uses a <see cref="CarefulResponse"/>.</param>
/// <param name="MostSteps">The number of Newton steps after which it gives up.</param>
internal sealed record Precision(double Tolerance, double Widening, double MostBlur, bool IsCareful, int MostSteps);
