namespace IndexPortal.Engine.Optimisation;

/// <summary>What the solver says of a <see cref="Problem"/>.</summary>
internal abstract record Answer;

/// <summary>The best x, with the price of each limit.</summary>
/// <remarks>
/// A price is how fast the objective would fall if the limit were eased. It is positive where the upper end binds,
/// negative where the lower end does, and 0 where neither does. So for each unknown these sum to 0: the objective's
/// slope, each limit's price times the unknown's coefficient, the distance's price times a number from −1 to 1 (the
/// sign of <c>x − from</c>, unless they are equal), and the price of its bound.
/// </remarks>
internal sealed record Solution(double[] X, double[] LimitPrices, double DistancePrice, double[] BoundPrices) : Answer;

/// <summary>
/// The proof that no x meets the limits. Add them up with these multipliers, which are signed as prices are: no x
/// within the bounds meets the result.
/// </summary>
internal sealed record NoSolution(double[] LimitMultipliers, double DistanceMultiplier) : Answer;

/// <summary>The solver found neither a solution nor a proof that there is none. Nothing may be concluded.</summary>
internal sealed record Undecided(string Cause) : Answer;
