namespace IndexPortal.Engine.Market;

/// <summary>One value that two markets have differently.</summary>
/// <param name="Was">The value in the earlier market, or null if that did not have it.</param>
/// <param name="Is">The value in the later market, or null if that does not have it.</param>
public sealed record DataChange(DataKey Key, string? Was, string? Is)
{
    /// <summary>Names the value in words, such as "the close of A on 2024-06-05".</summary>
    public string DescribeKey()
    {
        var value = Key.Table switch
        {
            ChangedTable.Members => $"membership in {Key.Field} of {Key.Subject}",
            ChangedTable.Interest => $"interest rate {Key.Subject}",
            ChangedTable.Levels => $"level of {Key.Subject}",
            ChangedTable.Covariances => $"covariance of {Key.Field} in {Key.Subject}",
            _ => $"{Key.Field.Replace('_', ' ')} of {Key.Subject}",
        };
        var onDate = Key.Date is { } date ? $" on {date.Iso()}" : "";
        return $"the {value}{onDate}";
    }

    public override string ToString() =>
        (Was, Is) switch
        {
            (null, _) => $"{DescribeKey()} is given as {Is}",
            (_, null) => $"{DescribeKey()}, {Was}, is taken away",
            _ => $"{DescribeKey()} goes from {Was} to {Is}",
        };
}
