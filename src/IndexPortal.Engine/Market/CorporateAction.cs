using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market;

/// <summary>In the order that events on one share apply within a day.</summary>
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

/// <summary>A row of the actions table whose terms are complete and whose securities are known.</summary>
/// <param name="Other">The buyer in a bid, or the company spun off.</param>
public sealed record CorporateAction(ActionRow Terms, Security Security, Security? Other)
{
    public DateOnly Date => Terms.Date;

    public ActionType Type => Terms.Type;

    /// <summary>r: new shares for each old one.</summary>
    internal double Ratio => (Terms.New / Terms.Old) ?? throw Lacks("new and old");

    internal double Amount => Terms.Amount ?? throw Lacks("amount");

    internal string AmountCurrency => Terms.Currency ?? Security.CurrencyOn(Date);

    internal double Price => Terms.Price ?? throw Lacks("price");

    /// <summary>p: the part of the share capital that a tender buys back.</summary>
    internal double Part => (Terms.Percent / 100) ?? throw Lacks("percent");

    internal double SplitFactor => Type switch
    {
        ActionType.Split => Ratio,
        ActionType.Bonus or ActionType.Scrip => 1 + Ratio,
        _ => 1,
    };

    public override string ToString() => $"the {Type.Name()} of {Security.Id} on {Date.Iso()}";

    /// <summary>Such as "1 for 5, at 12.5".</summary>
    public string DescribeTerms() => string.Join(", ", new[]
    {
        Terms.Amount is { } amount ? $"{amount.Plain()} {AmountCurrency}" : null,
        Terms is { New: { } added, Old: { } old } ? $"{added.Plain()}{(Other is null ? "" : $" of {Other.Id}")} for {old.Plain()}" : null,
        Terms.Percent is { } percent ? $"{percent.Plain()}%" : null,
        Terms.Price is { } price ? $"at {price.Plain()}" : null,
        Terms.Fungible ? null : "not fungible",
    }.OfType<string>());

    internal RefusalException Refusal(string cause) => new($"{Terms.Origin}: {this} {cause}");

    private RefusalException Lacks(string column) => Refusal($"has no {column}.");
}
