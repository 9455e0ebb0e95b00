using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Labels;

/// <summary>Companies on one day, in the regulation's terms. What is missing or makes no sense is null: a rule book's stand-ins do not apply.</summary>
internal sealed class CompanyFacts(ReviewScope scope)
{
    /// <summary>Article 3, in NACE Rev. 2.</summary>
    private const string HighImpactSections = "ABCDEFGHL";

    private readonly Dictionary<LabelInput, DataField> fields = Enum.GetValues<LabelInput>()
        .ToDictionary(
            input => input,
            input => new DataField(scope.Quotes.Rules.Label.Column(input), input.Name(), Unit.Number)
        );

    public bool IsListed(Security security) => security.Prices.RowOn(scope.Date) >= 0;

    public double? Ffmc(Security security) => MarketFigure(BuiltInFields.Ffmc, security);

    /// <summary>Article 1(d), in €m.</summary>
    public double? EnterpriseValue(Security security) =>
        (MarketFigure(BuiltInFields.MarketCap, security) / 1e6)
            + Amount(LabelInput.Debt, security)
            + WhereGiven(LabelInput.PreferredShares, security)
            + WhereGiven(LabelInput.MinorityInterests, security)
            is { } value
                and > 0
            ? value
            : null;

    /// <summary>Article 1(c).</summary>
    public double? Intensity(Security security) =>
        (
            Amount(LabelInput.Scope1, security)
            + Amount(LabelInput.Scope2, security)
            + Amount(LabelInput.Scope3, security)
        ) / EnterpriseValue(security);

    /// <summary>From a section's letter, alone or before its division: "C", "C20.1".</summary>
    public bool? IsHighImpact(Security security) =>
        Read(LabelInput.Nace, security).Text?.ToUpperInvariant() is [>= 'A' and <= 'U' and var section, .. var rest]
        && !rest.Any(char.IsLetter)
            ? HighImpactSections.Contains(section, StringComparison.Ordinal)
            : null;

    public bool? Flag(LabelInput input, Security security) =>
        Read(input, security).Text?.ToUpperInvariant() switch
        {
            "YES" => true,
            "NO" => false,
            _ => null,
        };

    public double? Percent(LabelInput input, Security security) =>
        Amount(input, security) is { } percent and <= 100 ? percent : null;

    private double? Amount(LabelInput input, Security security) =>
        Read(input, security).Number is { } amount and >= 0 ? amount : null;

    private double? WhereGiven(LabelInput input, Security security) =>
        Read(input, security) is { IsMissing: false } value ? value.Number : 0;

    private Value Read(LabelInput input, Security security) =>
        fields[input].IsDelivered(scope.Market) ? scope.Value(fields[input], security) : Value.Missing;

    private double? MarketFigure(Field field, Security security)
    {
        try
        {
            return scope.FindNumber(field, security);
        }
        catch (RefusalException)
        {
            // Its currency has no rate on that day.
            return null;
        }
    }
}
