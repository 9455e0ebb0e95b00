namespace IndexPortal.Engine.Market;

/// <summary>Which way round a rate is written when it is rounded.</summary>
internal enum Quotation
{
    UnitsPerEuro,
    EurosPerUnit,
}
