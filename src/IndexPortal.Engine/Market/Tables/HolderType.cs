namespace IndexPortal.Engine.Market.Tables;

/// <summary>
/// The kinds of holder. A row of the kind <see cref="ForeignLimit"/> is no holding: it gives the most that foreigners
/// may own.
/// </summary>
public enum HolderType
{
    Company,
    Government,
    Private,
    Restricted,
    Fund,
    Pension,
    Employee,
    Treasury,
    ForeignLimit,
}
