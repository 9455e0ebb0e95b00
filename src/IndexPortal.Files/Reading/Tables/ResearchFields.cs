using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>The research fields of the public contract, whose values are checked. Any other field holds numbers or text as they come.</summary>
internal static class ResearchFields
{
    private const string Rating = "ethibel_rating";
    private static readonly NumberRange Amount = NumberRange.NotNegative;
    private static readonly NumberRange OtherPercent = NumberRange.Any with { PercentSign = 1 };
    private static readonly NumberRange Other = NumberRange.Any with { PercentSign = 0.01 };

    private static readonly Dictionary<string, NumberRange> Numbers = new()
    {
        ["esg_score"] = NumberRange.Any,
        ["energy_transition_score"] = NumberRange.Any,
        ["scope1"] = Amount,
        ["scope2"] = Amount,
        ["scope3"] = Amount,
        ["oil_gas_emissions"] = Amount,
        ["revenue"] = Amount,
        ["debt"] = Amount,
        ["preferred_shares"] = Amount,
        ["minority_interests"] = NumberRange.Any,
        ["energy_tj"] = Amount,
        ["fleet_gco2_km"] = Amount,
        ["disclosure_factor"] = new(0.01, 100, "a factor around 1", 0.01),
        ["trust_metric"] = NumberRange.Fraction,
        ["carbon_budget_pct"] = OtherPercent,
        ["tobacco_revenue_pct"] = NumberRange.Percent,
        ["coal_revenue_pct"] = NumberRange.Percent,
        ["oil_revenue_pct"] = NumberRange.Percent,
        ["gas_revenue_pct"] = NumberRange.Percent,
        ["high_carbon_power_revenue_pct"] = NumberRange.Percent,
    };

    private static readonly HashSet<string> Flags =
    [
        "ungc_breach",
        "oecd_breach",
        "environmental_harm",
        "controversial_weapons",
        "nuclear_generation",
        "controversial_activity",
    ];
    private static readonly Dictionary<string, string> ByKey = Numbers
        .Keys.Concat(Flags)
        .Append(Rating)
        .ToDictionary(TableSchema.Key);

    public static string? Known(string headerKey) => ByKey.GetValueOrDefault(headerKey);

    public static NumberRange? Range(string field) => Numbers.GetValueOrDefault(field);

    /// <summary>Null leaves the earlier value standing. Only <c>NA</c> withdraws it; a vendor's other marks count as an empty cell.</summary>
    public static Value? Read(Cursor row, Column column)
    {
        var cell = row.Cell(column);
        if (Marks.IsNoValue(cell))
        {
            return cell.Equals("NA", StringComparison.OrdinalIgnoreCase) ? Value.Missing : null;
        }

        if (
            Flags.Contains(column.Name)
            || bool.TryParse(cell, out _) && Range(column.Name) is null && column.Name != Rating
        )
        {
            return new Value(row.FindFlag(column) == true ? "yes" : "no");
        }

        if (column.Name == Rating)
        {
            return cell.ToString().ToUpperInvariant() is [>= 'A' and <= 'E' or 'M'] rating
                ? new Value(rating)
                : throw Cursor.Bad(column, $"'{cell}' is not a rating. The ratings are A to E, and M.");
        }

        var range = Range(column.Name)
            ?? (
                !row.HoldsNumber(column) ? null
                : column.Name.EndsWith("pct", StringComparison.Ordinal) ? OtherPercent
                : Other
            );
        return range is null ? new Value(cell.ToString()) : new Value(row.Number(column, range));
    }
}
