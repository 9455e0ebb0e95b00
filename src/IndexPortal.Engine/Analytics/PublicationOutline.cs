using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Analytics;

/// <summary>When and how an index is published, in plain words.</summary>
internal static class PublicationOutline
{
    public static IEnumerable<RuleLine> Of(RuleBook rules)
    {
        var due =
            "The official close is calculated from the day's closing prices once they have arrived and been "
            + $"checked; by our own schedule, not before {LocalTime.InParis(rules.CloseTime).InWords()}";
        if (rules.Publication is not { } publication)
        {
            yield return new RuleLine("Frequency", "Once a day, at the close");
            yield return new RuleLine("Closing", due);
            yield break;
        }

        var hasHedged = publication.IsLive && rules.HasHedgedSeries;
        var exception = hasHedged ? "; a hedged series has only closes" : "";
        yield return new RuleLine("Frequency", publication.FrequencyInWords + exception);
        yield return new RuleLine("Hours", publication.HoursInWords);
        yield return new RuleLine("Opening", publication.OpeningInWords);
        yield return new RuleLine("Closing", $"{publication.EndInWords}. {due}");
    }
}
