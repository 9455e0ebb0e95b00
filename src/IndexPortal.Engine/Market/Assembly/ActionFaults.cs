using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Says what is wrong with the terms of a row of the actions table. Each fault is worded to follow the event's name,
/// and null means that there is none.
/// </summary>
internal static class ActionFaults
{
    /// <summary>The first fault of an event.</summary>
    public static string? Of(CorporateAction action)
    {
        if (InTerms(action.Terms) is { } fault)
        {
            return fault;
        }

        return action.Other == action.Security
            ? "names the security itself as 'other_id'. Name the other company."
            : null;
    }

    private static string? InTerms(ActionRow row) =>
        row.Type switch
        {
            ActionType.Dividend or ActionType.SpecialDividend or ActionType.OtherRight => InAmount(row),
            ActionType.Split or ActionType.Bonus or ActionType.Scrip => InRatio(row),
            ActionType.Rights when row.Price == 0 => InRatio(row),
            ActionType.Rights => InRatio(row) ?? InPrice(row),
            ActionType.Tender => InPrice(row) ?? InPercent(row),
            ActionType.SpinOff => InRatio(row) ?? InNewCompany(row),
            ActionType.Removal when row.Price < 0 =>
                "has a negative price. Give 0 or more, or leave it empty for the last close.",
            ActionType.Bid => InBid(row),
            _ => null,
        };

    private static string? InAmount(ActionRow row) => UnlessPositive(row.Amount, "amount");

    private static string? InPrice(ActionRow row) => UnlessPositive(row.Price, "price");

    private static string? InRatio(ActionRow row) => UnlessPositive(row.New, "new") ?? UnlessPositive(row.Old, "old");

    private static string? InPercent(ActionRow row)
    {
        if (UnlessPositive(row.Percent, "percent") is { } fault)
        {
            return fault;
        }

        return row.Percent >= 100 ? "buys back 100% or more. Give 'percent' below 100." : null;
    }

    private static string? InNewCompany(ActionRow spinOff)
    {
        if (spinOff.OtherId is null)
        {
            return "names no new company. Give 'other_id'.";
        }

        return spinOff.Price is null ? null : InPrice(spinOff);
    }

    private static string? InBid(ActionRow bid)
    {
        if (bid.Amount < 0)
        {
            return "has a negative amount. Give the cash for each share.";
        }

        if (bid.Announced > bid.Date)
        {
            return "was announced after it became unconditional. Correct 'announced'.";
        }

        var offersShares = bid.New is not null || bid.Old is not null;
        if (offersShares)
        {
            return InRatio(bid) ?? InShareOffer(bid);
        }

        var offersCash = bid.Amount > 0;
        return bid.OtherId is not null && !offersCash
            ? "names a buyer but offers neither cash nor shares. Give 'amount', or 'new' and 'old'."
            : null;
    }

    private static string? InShareOffer(ActionRow bid)
    {
        if (bid.OtherId is null)
        {
            return "offers shares but names no buyer. Give 'other_id'.";
        }

        return bid.Amount > 0 && bid.Announced is null
            ? "mixes cash and shares, so its treatment depends on the day its terms were published. Give 'announced'."
            : null;
    }

    private static string? UnlessPositive(double? value, string column) =>
        value switch
        {
            null => $"has no '{column}'. Fill it in.",
            > 0 and < double.PositiveInfinity => null,
            _ => $"has {value.Value.Plain()} for '{column}'. It must be above zero.",
        };
}
