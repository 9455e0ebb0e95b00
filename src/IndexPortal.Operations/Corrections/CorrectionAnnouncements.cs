using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <summary>Words the announcement of a correction.</summary>
internal static class CorrectionAnnouncements
{
    public static void AnnounceCorrection(this PortalDb db, Clock clock, RuleBook rules, Correction correction) =>
        db.Announce(
            clock,
            new AnnouncementDraft(
                rules.Id,
                AnnouncementKind.Correction,
                $"correction {correction.Id}",
                $"{rules.Name}: correction from {Announcer.Day(correction.Effect.From)}",
                [
                    (
                        correction.Arithmetic is null
                            ? "Input data was corrected or arrived late. "
                            : "A fault in the calculation was mended. "
                    )
                        + (
                            correction.Restates
                                ? "The levels below are restated; those first published remain available."
                                : "Published levels stand, and the index continues from the corrected figures below."
                        ),
                    .. correction.Effect.Series.Select(series =>
                        Describe(
                            series,
                            correction.Effect.Levels.FirstOrDefault(level => level.Series == series.Series)
                        )
                    ),
                ]
            )
        );

    private static string Describe(SeriesChange series, LevelChange? first)
    {
        var basisPoints = (Math.Abs(series.LargestChange) * 1e4).ToString("0.##", CultureInfo.InvariantCulture);
        var text =
            $"{series.Series} differs on {Words.Count(series.Days, "day")}, by up to {basisPoints} basis points.";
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

    private static string Level(double exact) => Decimals.Round(exact, 2).ToString("F2", CultureInfo.InvariantCulture);
}
