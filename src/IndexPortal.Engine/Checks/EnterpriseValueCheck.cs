using IndexPortal.Engine.Labels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks for research that takes an enterprise value to zero or below, and a carbon intensity with it.
/// </summary>
internal sealed class EnterpriseValueCheck(Quotes quotes, RowFinder rowFinder)
{
    private const double EurosPerMillion = 1e6;

    private static readonly LabelInput[] Inputs =
    [
        LabelInput.Debt,
        LabelInput.PreferredShares,
        LabelInput.MinorityInterests,
    ];

    /// <summary>The columns that are added to the market capitalisation, in €m.</summary>
    private readonly string[] columns =
    [
        .. Inputs
            .Select(quotes.Rules.Label.Column)
            .Intersect(ResearchField.UsedBy(quotes.Rules).Select(field => field.Name))
            .Where(quotes.Market.ResearchColumns.Contains),
    ];

    public void Run(Security security, CheckWindow window, List<Finding> findings)
    {
        foreach (var column in columns)
        {
            if (!security.Research.TryGetValue(column, out var timeline))
            {
                continue;
            }

            var values = timeline.Entries;
            foreach (var index in window.RowsInUse(timeline, (_, _) => false))
            {
                var isNegative = values[index].Value.Number < 0;
                if (!isNegative)
                {
                    continue;
                }

                var lastDay = index + 1 < values.Count ? values[index + 1].Date.AddDays(-1) : DateOnly.MaxValue;
                var finding = FirstImpossibleDay(security, column, values[index], lastDay);
                if (finding is not null && finding.Date <= window.Through)
                {
                    findings.Add(finding);
                }
            }
        }
    }

    /// <summary>
    /// Finds the first day on which a negative value outweighs the rest. The capitalisation moves, so each close is
    /// tried for as long as that value stands.
    /// </summary>
    private Finding? FirstImpossibleDay(Security security, string column, Dated<Value> entry, DateOnly lastDay)
    {
        var prices = security.Prices;
        var lastRow = prices.RowOn(lastDay);
        for (var row = Math.Max(0, prices.RowOn(entry.Date)); row <= lastRow; row++)
        {
            var day = prices.Date(row) > entry.Date ? prices.Date(row) : entry.Date;
            if (CapitalisationEurM(security, day) is not { } capitalisation)
            {
                continue;
            }

            var value = capitalisation + columns.Sum(name => security.ResearchOn(name, day).Number ?? 0);
            if (value <= 0)
            {
                var evidence = $"{column} of {entry.Value} from {entry.Date.Iso()}";
                var detail =
                    $"{evidence} ({rowFinder.OfResearch(security, column, entry)}) "
                    + $"gives an enterprise value of {Words.Show(value, Unit.Number)} "
                    + $"beside a capitalisation of {Words.Show(capitalisation, Unit.Number)}, in €m. "
                    + "It must be above zero: deliver the right value, with no cash deducted.";
                return new Finding(FindingKind.ImpossibleResearch, Severity.Serious, security.Id, day, detail)
                {
                    Evidence = evidence,
                };
            }
        }

        return null;
    }

    private double? CapitalisationEurM(Security security, DateOnly day)
    {
        try
        {
            return quotes.ToEuro(quotes.Close(security, day), security, day) * security.SharesOn(day) / EurosPerMillion;
        }
        catch (RefusalException)
        {
            // There is no rate for that day. A review that needs one stops and says so.
            return null;
        }
    }
}
