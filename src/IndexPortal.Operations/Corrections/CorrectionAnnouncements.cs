using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <summary>Words the announcement of a correction.</summary>
internal static class CorrectionAnnouncements
{
    private const double BasisPointsInOne = 1e4;
    private const int DecimalsOfLevel = 2;

    public static void AnnounceCorrection(this PortalDb db, Clock clock, RuleBook rules, Correction correction)
    {
        var effect = correction.Effect;
        var key = $"correction {correction.Id}";
        var title = $"{rules.Name}: correction from {Announcer.Day(effect.From)}";
        var cause = correction.Arithmetic is null
            ? "Input data was corrected or arrived late."
            : "A fault in the calculation was mended.";
        var remedy = correction.Restates
            ? "The levels below are restated; those first published remain available."
            : "Published levels stand, and the index continues from the corrected figures below.";
        string[] paragraphs = [$"{cause} {remedy}", .. effect.Series.Select(series => Describe(series, effect))];
        db.Announce(clock, new AnnouncementDraft(rules.Id, AnnouncementKind.Correction, key, title, paragraphs));
    }

    private static string Describe(SeriesChange series, CorrectionEffect effect)
    {
        var first = effect.Levels.FirstOrDefault(level => level.Series == series.Series);
        var largest = Math.Abs(series.LargestChange) * BasisPointsInOne;
        var basisPoints = largest.ToString("0.##", CultureInfo.InvariantCulture);

        // A change from a level of zero has no size in basis points.
        var size = series.LastWas > 0 ? $", by up to {basisPoints} basis points" : "";
        var text = $"{series.Series} differs on {Words.Count(series.Days, "day")}{size}.";
        if (first is not null)
        {
            text +=
                $" On {Announcer.Day(first.Date)} it was {Level(first.Was)} and is recalculated as {Level(first.Is)}.";
        }

        if (series.LastIs == first?.Is)
        {
            return text;
        }

        return Level(series.LastWas) == Level(series.LastIs)
            ? $"{text} Its last level stands."
            : $"{text} Its last level was {Level(series.LastWas)} and is recalculated as {Level(series.LastIs)}.";
    }

    private static string Level(double exact) =>
        Decimals.Round(exact, DecimalsOfLevel).ToString("F2", CultureInfo.InvariantCulture);
}
