using IndexPortal.Engine;
using IndexPortal.Engine.Reviews.Margins;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Ops.Companies;

/// <summary>How the staff pages write a company's distance from a threshold.</summary>
internal static class MarginWording
{
    private const double Thousand = 1000;

    /// <summary>Such as "3 places" or "6.55 (21.8%)".</summary>
    public static string FailedBy(Shortfall? shortfall)
    {
        if (shortfall is null)
        {
            return Dash;
        }

        if (shortfall.Kind == MarginKind.Rank)
        {
            return Words.Count((int)shortfall.By, "place");
        }

        var amount = shortfall.By >= Thousand ? Number(shortfall.By, decimals: 0) : shortfall.By.Plain();
        return shortfall.Part is { } part ? $"{amount} ({Percent(part, decimals: 1)})" : amount;
    }

    /// <summary>A margin's value or threshold.</summary>
    public static string Figure(Margin margin, double number) =>
        margin.Kind == MarginKind.Rank ? $"rank {number.Plain()}" : margin.Show(number);

    /// <summary>Such as "2 places to spare" or "fails by €40m (1.3%)".</summary>
    public static string Distance(Margin margin)
    {
        var gap = Math.Abs(margin.Distance);
        var amount = margin.RelativeDistance is { } part
            ? $"{margin.Show(gap)} ({Percent(Math.Abs(part), decimals: 1)})"
            : Words.Count((int)gap, "place");
        return margin.Passes ? $"{amount} to spare" : $"fails by {amount}";
    }
}
