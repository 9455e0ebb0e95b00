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
}

/// <summary>Names one value of the market data.</summary>
/// <param name="Subject">A security's id, a currency, a country or an exchange.</param>
/// <param name="Date">The date in its row; null for a row without one.</param>
/// <param name="Field">Its column. For an event it is the type, and for a membership the index.</param>
public sealed record DataKey(ChangedTable Table, string Subject, DateOnly? Date, string Field);

/// <summary>One value that two markets have differently.</summary>
/// <param name="Was">Null if the earlier market did not have it.</param>
/// <param name="Is">Null if the later market does not have it.</param>
public sealed record DataChange(DataKey Key, string? Was, string? Is)
{
    /// <summary>Such as "the close of A on 2024-06-05".</summary>
    public string DescribeKey()
    {
        var field = Key.Table == ChangedTable.Members ? $"membership in {Key.Field}" : Key.Field.Replace('_', ' ');
        return $"the {field} of {Key.Subject}{(Key.Date is { } date ? $" on {date.Iso()}" : "")}";
    }

    public override string ToString() =>
        (Was, Is) switch
        {
            (null, _) => $"{DescribeKey()} is given as {Is}",
            (_, null) => $"{DescribeKey()}, {Was}, is taken away",
            _ => $"{DescribeKey()} goes from {Was} to {Is}",
        };
}
