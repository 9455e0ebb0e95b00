using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Labels;

/// <summary>
/// What is known of companies on one day, in the regulation's terms. A figure that is missing or makes no sense is
/// null: a rule book's stand-ins do not apply here.
/// </summary>
internal sealed class CompanyFacts(ReviewScope scope)
{
    /// <summary>The sections of NACE Rev. 2 that have a high climate impact by Article 3.</summary>
    private const string HighImpactSections = "ABCDEFGHL";

    private const char FirstNaceSection = 'A';
    private const char LastNaceSection = 'U';
    private const double EurosPerMillion = 1e6;
    private const double MostPercent = 100;

    private readonly Dictionary<LabelInput, DataField> fields = Enum.GetValues<LabelInput>()
        .ToDictionary(
            input => input,
            input => new DataField(scope.Quotes.Rules.Label.Column(input), input.Name(), Unit.Number)
        );

    /// <summary>Whether the company has had a close by this day.</summary>
    public bool IsListed(Security security) => security.Prices.RowOn(scope.Date) >= 0;

    /// <summary>The free float market capitalisation, in euro.</summary>
    public double? Ffmc(Security security) => MarketFigure(BuiltInFields.Ffmc, security);

    /// <summary>The enterprise value including cash of Article 1(d), in €m. Null unless it is above zero.</summary>
    public double? EnterpriseValue(Security security)
    {
        var marketCap = MarketFigure(BuiltInFields.MarketCap, security) / EurosPerMillion;
        var debt = Amount(LabelInput.Debt, security);
        var preferredShares = ZeroIfMissing(LabelInput.PreferredShares, security);
        var minorityInterests = ZeroIfMissing(LabelInput.MinorityInterests, security);
        var value = marketCap + debt + preferredShares + minorityInterests;
        return value > 0 ? value : null;
    }

    /// <summary>The intensity of Article 1(c): the emissions of all three scopes over the enterprise value.</summary>
    public double? Intensity(Security security)
    {
        var emissions =
            Amount(LabelInput.Scope1, security)
            + Amount(LabelInput.Scope2, security)
            + Amount(LabelInput.Scope3, security);
        return emissions / EnterpriseValue(security);
    }

    /// <summary>
    /// Whether the company's NACE section has a high climate impact. The section's letter can stand alone or before
    /// its division: "C" or "C20.1".
    /// </summary>
    public bool? IsHighImpact(Security security)
    {
        var code = Read(LabelInput.Nace, security).Text?.ToUpperInvariant();
        if (string.IsNullOrEmpty(code))
        {
            return null;
        }

        var section = code[0];
        var isNaceCode = section is >= FirstNaceSection and <= LastNaceSection && !code[1..].Any(char.IsLetter);
        return isNaceCode ? HighImpactSections.Contains(section, StringComparison.Ordinal) : null;
    }

    /// <summary>An input that is "yes" or "no".</summary>
    public bool? Flag(LabelInput input, Security security) =>
        Read(input, security).Text?.ToUpperInvariant() switch
        {
            "YES" => true,
            "NO" => false,
            _ => null,
        };

    /// <summary>An input from 0 to 100.</summary>
    public double? Percent(LabelInput input, Security security)
    {
        var percent = Amount(input, security);
        return percent <= MostPercent ? percent : null;
    }

    /// <summary>An input that cannot be negative.</summary>
    private double? Amount(LabelInput input, Security security)
    {
        var amount = Read(input, security).Number;
        return amount >= 0 ? amount : null;
    }

    private double? ZeroIfMissing(LabelInput input, Security security)
    {
        var value = Read(input, security);
        return value.IsMissing ? 0 : value.Number;
    }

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
