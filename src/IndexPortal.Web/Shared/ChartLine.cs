namespace IndexPortal.Web.Shared;

/// <param name="X">ISO dates, or numbers.</param>
public sealed record ChartLine(string Name, IReadOnlyList<object> X, IReadOnlyList<double> Y, bool IsMuted = false, bool IsDashed = false);
