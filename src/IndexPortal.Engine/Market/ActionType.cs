namespace IndexPortal.Engine.Market;

/// <summary>The types of event, in the order in which the events of one share apply within a day.</summary>
public enum ActionType
{
    Suspension,
    Resumption,
    Removal,
    Bid,
    Relisting,
    Split,
    Bonus,
    Scrip,
    Dividend,
    SpecialDividend,
    OtherRight,
    Rights,
    Tender,
    SpinOff,
}
