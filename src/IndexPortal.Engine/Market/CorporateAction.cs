using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market;

/// <summary>An event: a row of the actions table whose terms are complete and whose securities are known.</summary>
/// <param name="Other">The buyer in a bid, or the company spun off.</param>
public sealed record CorporateAction(ActionRow Terms, Security Security, Security? Other)
{
    public DateOnly Date => Terms.Date;

    public ActionType Type => Terms.Type;

    /// <summary>The new shares for each old one, which the rule books call r.</summary>
    internal double Ratio => (Terms.New / Terms.Old) ?? throw Lacks("new and old");

    /// <summary>
    /// The currency of its amount and its price: the row's, or else the security's on the event's date.
    /// </summary>
    internal string Currency => Terms.Currency ?? Security.CurrencyOn(Date);

    internal bool HasAmount => Terms.Amount is not null;

    internal Money Amount => new(Terms.Amount ?? throw Lacks("amount"), Currency);

    internal bool HasPrice => Terms.Price is not null;

    internal Money Price => new(Terms.Price ?? throw Lacks("price"), Currency);

    /// <summary>The part of the share capital that a tender buys back, which the rule books call p.</summary>
    internal double Part => (Terms.Percent / 100) ?? throw Lacks("percent");

    /// <summary>The company that a spin-off hands out.</summary>
    internal Security SpunOff => Other ?? throw Refusal("names no new company.");

    /// <summary>How many shares one share becomes.</summary>
    internal double SplitFactor =>
        Type switch
        {
            ActionType.Split => Ratio,
            ActionType.Bonus or ActionType.Scrip => 1 + Ratio,
            _ => 1,
        };

    public override string ToString() => $"the {Type.Name()} of {Security.Id} on {Date.Iso()}";

    /// <summary>
    /// Its terms in words, such as "1 for 5, at 12.5". A price shows its currency if the row names one.
    /// </summary>
    public string DescribeTerms()
    {
        var ofOther = Other is null ? "" : $" of {Other.Id}";
        string?[] parts =
        [
            HasAmount ? Amount.ToString() : null,
            Terms is { New: { } added, Old: { } old } ? $"{added.Plain()}{ofOther} for {old.Plain()}" : null,
            Terms.Percent is { } percent ? $"{percent.Plain()}%" : null,
            Terms.Price is { } price ? $"at {price.Plain()} {Terms.Currency}".TrimEnd() : null,
            Terms.Fungible ? null : "not fungible",
            Terms.AfterClose ? "published after the close" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>True if the other row of this security, date and type has the very same terms.</summary>
    internal bool IsRepeatOf(CorporateAction other) =>
        Other == other.Other
        && Currency == other.Currency
        && (Type != ActionType.Bid || Terms.Announced == other.Terms.Announced)
        && Terms.Amount == other.Terms.Amount
        && Terms.New / Terms.Old == other.Terms.New / other.Terms.Old
        && Terms.Price == other.Terms.Price
        && Terms.Percent == other.Terms.Percent
        && Terms.Fungible == other.Terms.Fungible
        && Terms.AfterClose == other.Terms.AfterClose;

    /// <summary>True if a share can have both this event and another of its type on one day.</summary>
    internal bool CanRecurBeside(CorporateAction other) =>
        Type is ActionType.Dividend or ActionType.SpecialDividend or ActionType.OtherRight
        || (Type == ActionType.SpinOff && Other != other.Other);

    /// <summary>A refusal that names this event and its row, and goes on with the cause.</summary>
    internal RefusalException Refusal(string cause) => new($"{Terms.Origin}: {this} {cause}");

    internal RefusalException LacksValueOfNewCompany(DateOnly date) =>
        Refusal(
            $"hands out {SpunOff.Id}, which has no close on or before {date.Iso()}. "
                + "Add its close, or give its estimated value in 'price'."
        );

    private RefusalException Lacks(string column) => Refusal($"has no {column}.");
}
