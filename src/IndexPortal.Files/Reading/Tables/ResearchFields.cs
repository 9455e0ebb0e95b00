using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>
/// Reads the values of research fields. The fields that the data format documents are checked. Any other field holds
/// numbers or text as they come.
/// </summary>
internal static class ResearchFields
{
    private const string Rating = "ethibel_rating";

    private static readonly NumberRange Amount = NumberRange.NotNegative;

    /// <summary>Any number, where 25% is read as 25.</summary>
    private static readonly NumberRange AnyPercent = NumberRange.Any with { PercentSign = 1 };

    /// <summary>Any number, where 25% is read as 0.25.</summary>
    private static readonly NumberRange AnyFraction = NumberRange.Any with
    {
        PercentSign = NumberRange.PercentAsFraction,
    };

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
        ["disclosure_factor"] = new(Least: 0.01, Most: 100, "a factor around 1", NumberRange.PercentAsFraction),
        ["trust_metric"] = NumberRange.Fraction,
        ["carbon_budget_pct"] = AnyPercent,
        ["tobacco_revenue_pct"] = NumberRange.Percent,
        ["coal_revenue_pct"] = NumberRange.Percent,
        ["oil_revenue_pct"] = NumberRange.Percent,
        ["gas_revenue_pct"] = NumberRange.Percent,
        ["high_carbon_power_revenue_pct"] = NumberRange.Percent,
    };

    private static readonly HashSet<string> InEuros = ["revenue", "debt", "preferred_shares", "minority_interests"];

    private static readonly HashSet<string> Flags =
    [
        "ungc_breach",
        "oecd_breach",
        "environmental_harm",
        "controversial_weapons",
        "prohibited_weapons",
        "nuclear_generation",
        "controversial_activity",
    ];

    private static readonly Dictionary<string, string> ByKey = Numbers
        .Keys.Concat(Flags)
        .Append(Rating)
        .ToDictionary(TableSchema.Key);

    /// <summary>The documented field that a header's key stands for, or null if there is none.</summary>
    public static string? Known(string headerKey) => ByKey.GetValueOrDefault(headerKey);

    /// <summary>The range of a documented field that holds numbers, or null for any other field.</summary>
    public static NumberRange? Range(string field) => Numbers.GetValueOrDefault(field);

    /// <summary>
    /// Reads a field's value in the current row. An empty cell gives null, which leaves the earlier value standing.
    /// Only <c>NA</c> ends the earlier value: a vendor's other marks for "no value" count as an empty cell.
    /// </summary>
    public static Value? Read(Cursor row, Column column)
    {
        var cell = row.Cell(column);
        if (Marks.IsNoValue(cell))
        {
            return cell.Equals("NA", StringComparison.OrdinalIgnoreCase) ? Value.Missing : null;
        }

        if (column.Name == Rating)
        {
            return ReadRating(column, cell);
        }

        if (Range(column.Name) is { } range)
        {
            var inEuros = InEuros.Contains(column.Name) ? row.FindNumberIn(Currencies.Euro, column, range) : null;
            return new Value(inEuros ?? row.Number(column, range));
        }

        if (Flags.Contains(column.Name) || bool.TryParse(cell, out _))
        {
            return new Value(row.FindFlag(column) == true ? "yes" : "no");
        }

        if (row.HoldsNumber(column))
        {
            var isInPercent = column.Name.EndsWith("pct", StringComparison.Ordinal);
            return new Value(row.Number(column, isInPercent ? AnyPercent : AnyFraction));
        }

        return new Value(cell.ToString());
    }

    private static Value ReadRating(Column column, ReadOnlySpan<char> cell)
    {
        var rating = cell.ToString().ToUpperInvariant();
        if (rating is not ("A" or "B" or "C" or "D" or "E" or "M"))
        {
            throw BadRowException.In(column, $"'{cell}' is not a rating. The ratings are A to E, and M.");
        }

        return new Value(rating);
    }
}
