namespace IndexPortal.Engine.Market;

/// <summary>A value with its date.</summary>
public readonly record struct Dated<T>(DateOnly Date, T Value);
