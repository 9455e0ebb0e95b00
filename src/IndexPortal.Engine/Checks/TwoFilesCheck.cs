using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Looks for payments of one security, date and type in two files of one delivery. Both are paid, although one file is
/// most likely an old copy of the other.
/// </summary>
internal sealed class TwoFilesCheck(IReadOnlyList<MarketTables> deliveries)
{
    public Finding? Check(CorporateAction action)
    {
        if (!RepeatChecks.IsPayment(action))
        {
            return null;
        }

        foreach (var (_, earlier) in action.Security.Actions.Between(action.Date.AddDays(-1), action.Date))
        {
            if (ReferenceEquals(earlier, action))
            {
                break;
            }

            var isInOtherFile = earlier.Type == action.Type && FileOf(earlier) != FileOf(action);
            if (isInOtherFile && deliveries.Any(delivery => Has(delivery, earlier) && Has(delivery, action)))
            {
                return InTwoFiles(earlier, action);
            }
        }

        return null;
    }

    /// <summary>The file of an event's row, without the sheet or block that follows its name in brackets.</summary>
    private static string? FileOf(CorporateAction action)
    {
        var file = action.Terms.Origin.File;
        return file is [.., ']'] ? file.Split(" [")[0] : file;
    }

    private static bool Has(MarketTables delivery, CorporateAction action) =>
        delivery.Actions.Exists(row => row with { Currency = action.Terms.Currency } == action.Terms);

    private static Finding InTwoFiles(CorporateAction earlier, CorporateAction action)
    {
        var detail =
            $"two files of one delivery give its {action.Type.Name()}: "
            + $"{earlier.DescribeTerms()} ({earlier.Terms.Origin}) "
            + $"and {action.DescribeTerms()} ({action.Terms.Origin}). Both are paid. "
            + "If one file is out of date, remove it or cancel its payment. If both are real, put them in one file.";
        return new Finding(FindingKind.RepeatedPayment, Severity.Serious, action.Security.Id, action.Date, detail)
        {
            Evidence = $"{action}, {action.DescribeTerms()}; {earlier}, {earlier.DescribeTerms()}",
        };
    }
}
