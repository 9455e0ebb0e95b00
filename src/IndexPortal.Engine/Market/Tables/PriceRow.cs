namespace IndexPortal.Engine.Market.Tables;

/// <summary>One close, with the line of the file that gave it.</summary>
public readonly record struct PriceRow(DateOnly Date, double Close, double? Volume, int Line);
