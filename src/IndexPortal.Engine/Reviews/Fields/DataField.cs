using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>A field that reads a column of the research table or, failing that, of the securities table.</summary>
/// <param name="ifMissing">The rule book's stand-in for a missing value.</param>
internal sealed class DataField(string name, string label, Unit unit, double? ifMissing = null)
    : Field(name, label, unit)
{
    /// <summary>The words by which a refusal is known to be about a field that no table has.</summary>
    public const string NeedsColumn = "it needs the column";

    public override bool IsDelivered(MarketData market)
    {
        if (market.ResearchColumns.Contains(Name) || market.SecurityColumns.Contains(Name))
        {
            return true;
        }

        var defaultsToCountry = Name is SecurityRow.Incorporation or SecurityRow.Domicile;
        return defaultsToCountry && market.SecurityColumns.Contains(SecurityRow.Country);
    }

    public override Value Of(Security security, ReviewScope scope)
    {
        var isResearch = scope.Market.ResearchColumns.Contains(Name);
        if (!isResearch && !IsDelivered(scope.Market))
        {
            WarnOrRefuseWithoutColumn(scope);
        }

        var value = isResearch ? security.ResearchOn(Name, scope.Date) : Value.Missing;
        if (value.IsMissing)
        {
            value = new Value(security.AttributeOn(Name, scope.Date));
        }

        return value.IsMissing ? Value.Of(ifMissing) : value;
    }

    private void WarnOrRefuseWithoutColumn(ReviewScope scope)
    {
        if (ifMissing is { } standIn)
        {
            scope.Warn($"no table has the column '{Name}', so it is {standIn.Plain()} for every security");
            return;
        }

        var market = scope.Market;
        if (market.ResearchColumns.Count == 0)
        {
            throw scope.Refusal(
                $"{NeedsColumn} '{Name}'. The securities table does not have it, and there is no research table. "
                    + $"Add research.csv with the columns date, id and {Name}."
            );
        }

        var columns = market.ResearchColumns.Concat(market.SecurityColumns).Order();
        throw scope.Refusal(
            $"{NeedsColumn} '{Name}', which neither the research nor the securities table has. "
                + $"Add it.{Words.Suggestion(Name, columns)}"
        );
    }
}
