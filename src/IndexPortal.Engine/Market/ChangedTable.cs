namespace IndexPortal.Engine.Market;

/// <summary>The tables in which two markets are compared.</summary>
public enum ChangedTable
{
    Prices,
    Fx,
    Actions,
    Shares,
    Holdings,
    Research,
    Securities,
    Members,
    Withholding,
    Holidays,
    Interest,
    Covariances,
    Levels,
}
