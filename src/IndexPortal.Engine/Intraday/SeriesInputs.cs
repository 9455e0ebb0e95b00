namespace IndexPortal.Engine.Intraday;

/// <summary>The rates that one series needs beside those of the constituents.</summary>
/// <param name="Currencies">The currencies whose rates take it into its own.</param>
/// <param name="Subjects">What a finding on one of those rates, or on an interest rate in it, is about.</param>
public sealed record SeriesInputs(string Series, IReadOnlyList<string> Currencies, IReadOnlyList<string> Subjects);
