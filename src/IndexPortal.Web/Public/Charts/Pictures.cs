using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Public.Charts;

/// <summary>Makes the public charts from published records.</summary>
internal sealed class Pictures(
    Catalogue catalogue,
    Factsheets factsheets,
    Comparisons comparisons,
    ClimateRecords climate
)
{
    private const int MostSeries = 50;

    /// <summary>The chart of one series' closing levels.</summary>
    public static Picture Levels(PublishedSeries series, Track track)
    {
        var code = series.Series.Code;
        var curve = new Curve($"{code}, {series.Series.Currency}", track.Points, Theme.Teal);
        return new Picture($"Closing levels of {code}", [curve], series.BackTestedThrough);
    }

    /// <summary>The chart of a series and its parent over a range. Null if they have no levels in common.</summary>
    public static Picture? AgainstParent(Factsheet? sheet, string? range)
    {
        if (sheet?.Parent?.Levels?.Cut(track => Ranges.Cut(track, range)) is not { } levels)
        {
            return null;
        }

        var code = sheet.Series.Series.Code;
        Curve[] curves =
        [
            new(code, levels.Series.Rebased()?.Points ?? [], Theme.Teal),
            new(sheet.Parent.Parent.MarkedName, levels.Parent.Rebased()?.Points ?? [], Theme.Orange),
        ];
        return Draw($"{code} and its parent, rebased to 100", sheet.Series.BackTestedThrough, curves);
    }

    /// <summary>The chart that a query names, or null if there is nothing to draw. It skips unknown codes.</summary>
    public Picture? Of(ChartQuery query)
    {
        var codes = query.Codes.Split(',').Take(MostSeries);
        var series = codes.Select(catalogue.Find).OfType<PublishedSeries>().ToList();
        if (series.Count == 0)
        {
            return null;
        }

        return query.Kind switch
        {
            ChartKind.Levels => LevelsInRange(series[0], query),
            ChartKind.Rebased => Rebased(series, query),
            ChartKind.AgainstParent => AgainstParent(factsheets.Of(series[0], query.To), query.Range),
            ChartKind.Trajectory => Trajectory(series[0]),
            _ => Intensity(series[0]),
        };
    }

    /// <summary>A picture of those curves that have points. Null if none has.</summary>
    private static Picture? Draw(string label, DateOnly backTestedThrough, IEnumerable<Curve> curves)
    {
        var drawn = curves.Where(curve => curve.Points.Count > 0).ToList();
        return drawn.Count == 0 ? null : new Picture(label, drawn, backTestedThrough);
    }

    private static Curve RebasedCurve(Compared compared, int place)
    {
        var points = compared.Track.Rebased()?.Points ?? [];
        var colour = Theme.Lines[place % Theme.Lines.Count];
        return new Curve(compared.Series.Series.Code, points, colour);
    }

    /// <summary>One figure of each review that has it, on the review's effective date.</summary>
    private static List<Dated<double>> AtReviews(ClimateRecord record, Func<ClimatePoint, double?> figure)
    {
        var points = new List<Dated<double>>();
        foreach (var review in record.Points)
        {
            if (figure(review) is { } value)
            {
                points.Add(new Dated<double>(review.Effective, value));
            }
        }

        return points;
    }

    /// <summary>The trajectory's limit at past reviews, and then on the anniversaries of the last one.</summary>
    private static List<Dated<double>> TrajectoryAndPathAhead(ClimateRecord record)
    {
        var points = AtReviews(record, review => review.TrajectoryLimit);
        var lastReview = record.Points[^1].Effective;
        foreach (var ahead in record.Ahead)
        {
            var anniversary = lastReview.AddYears(ahead.Year - lastReview.Year);
            points.Add(new Dated<double>(anniversary, ahead.Limit));
        }

        return points;
    }

    private Picture? LevelsInRange(PublishedSeries series, ChartQuery query)
    {
        var track = factsheets.Track(series, to: query.To);
        return track is null ? null : Levels(series, Ranges.Cut(track, query.Range));
    }

    private Picture? Rebased(List<PublishedSeries> series, ChartQuery query)
    {
        var backTestedThrough = series.Max(one => one.BackTestedThrough);
        var compared = comparisons.Of(series, query.To, track => Ranges.Cut(track, query.Range));
        return Draw($"{query.Codes}, rebased to 100", backTestedThrough, compared.Select(RebasedCurve));
    }

    private Picture? Trajectory(PublishedSeries series)
    {
        var record = climate.Of(series.Index);
        if (record is null || record.Points.Count == 0)
        {
            return null;
        }

        var share = Show.PlainPercent(record.Targets.ShareOfUniverse);
        var cut = Show.PlainPercent(record.Targets.YearlyCut);
        var universeLimits = AtReviews(record, review => review.UniverseLimit);
        Curve[] curves =
        [
            new("Index", AtReviews(record, review => review.Waci), Theme.Teal),
            new("Universe", AtReviews(record, review => review.UniverseWaci), Theme.Muted),
            new($"{share} of the universe", universeLimits, Theme.Blue, Stroke.Dashed),
            new($"{cut} trajectory, and the path ahead", TrajectoryAndPathAhead(record), Theme.Orange, Stroke.Dashed),
            new("The limit that binds", AtReviews(record, review => review.Target), Theme.Red, Stroke.Marks),
        ];
        return Draw("Weighted average carbon intensity against its limits", series.BackTestedThrough, curves);
    }

    private Picture? Intensity(PublishedSeries series)
    {
        var points = climate
            .Intensities(series.Index)
            .Select(point => new Dated<double>(point.Date, point.Figures.CarbonToRevenue.Value ?? 0))
            .ToList();
        var curve = new Curve("Scopes 1 and 2, tonnes per €m of revenue", points, Theme.Teal);
        return Draw("Carbon intensity at each year's end", series.BackTestedThrough, [curve]);
    }
}
