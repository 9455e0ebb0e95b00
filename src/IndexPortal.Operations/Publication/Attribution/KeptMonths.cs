using IndexPortal.Engine.Analytics.Attribution;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Attribution;

/// <summary>
/// Keeps one series' sums for each whole month. Any period then needs a walk through its two odd ends at most, however
/// a visitor chooses it. Those who want it take turns, so no month is worked out twice.
/// </summary>
internal sealed class KeptMonths(Store store, Markets markets)
{
    private readonly Lock turn = new();
    private readonly Dictionary<Piece, Kept> months = [];
    private Basis? basis;

    /// <summary>The sums of the pieces of the period after one day and through another, in date order.</summary>
    public List<AttributionSums> Between(AttributedPair pair, DateOnly after, DateOnly through)
    {
        lock (turn)
        {
            var groups = DropWhatChanged(pair);
            var closes = pair.Closes().ToLookup(close => EndOfMonth(close.Date));
            DropWhatWasClosedAgain(closes);
            var sums = new List<AttributionSums>();
            var missing = new List<Piece>();
            foreach (var piece in Pieces(after, through))
            {
                if (months.TryGetValue(piece, out var kept))
                {
                    sums.AddRange(WorkOut(missing, pair, groups, closes));
                    missing.Clear();
                    sums.Add(kept.Sums);
                }
                else
                {
                    missing.Add(piece);
                }
            }

            return [.. sums, .. WorkOut(missing, pair, groups, closes)];
        }
    }

    /// <summary>The period, cut at each month's end.</summary>
    private static IEnumerable<Piece> Pieces(DateOnly after, DateOnly through)
    {
        while (after < through)
        {
            var monthEnd = EndOfMonth(after.AddDays(1));
            var end = monthEnd < through ? monthEnd : through;
            yield return new Piece(after, end);
            after = end;
        }
    }

    private static DateOnly EndOfMonth(DateOnly day) =>
        new(day.Year, day.Month, DateTime.DaysInMonth(day.Year, day.Month));

    /// <summary>
    /// Walks once through pieces that follow each other. Each whole month is kept at once, so that asking again for a
    /// period that is refused does not start the walk again.
    /// </summary>
    /// <param name="closes">The closes of both sides, by the last day of their month.</param>
    private List<AttributionSums> WorkOut(
        List<Piece> pieces,
        AttributedPair pair,
        Classification groups,
        ILookup<DateOnly, LevelInForce> closes
    )
    {
        if (pieces.Count == 0)
        {
            return [];
        }

        var sums = new List<AttributionSums>();
        var walk = pair.Sums(pieces[0].After, pieces.ConvertAll(piece => piece.Through), groups);
        foreach (var (piece, own) in pieces.Zip(walk))
        {
            sums.Add(own);
            if (piece.IsWholeMonth)
            {
                months[piece] = new Kept(own, [.. closes[piece.Through]]);
            }
        }

        return sums;
    }

    /// <summary>Forgets the months in which a close now has another level, or comes from another run.</summary>
    private void DropWhatWasClosedAgain(ILookup<DateOnly, LevelInForce> closes)
    {
        var changed = months.Keys.Where(month => !months[month].Closes.SequenceEqual(closes[month.Through]));
        foreach (var month in changed.ToList())
        {
            months.Remove(month);
        }
    }

    /// <summary>Forgets the months that a new rule book or new data may have changed.</summary>
    /// <returns>The companies' groups in the latest data.</returns>
    private Classification DropWhatChanged(AttributedPair pair)
    {
        var indexId = pair.Series.Index.Id;
        var ruleBook = store.Read(db =>
            db.Indices.Where(index => index.Id == indexId).Select(index => index.RuleBookHash).Single()
        );
        var version = store.Read(Markets.LatestVersion);
        if (basis is not null && basis.Version == version && basis.RuleBook == ruleBook)
        {
            return basis.Groups;
        }

        var now = new Basis(ruleBook, version, new Classification(markets.At(version)));
        var firstChange = basis is null ? null : FirstChange(basis, now);
        foreach (var piece in months.Keys.Where(piece => piece.Through >= firstChange).ToList())
        {
            months.Remove(piece);
        }

        basis = now;
        return now.Groups;
    }

    private DateOnly? FirstChange(Basis was, Basis now)
    {
        if (was.RuleBook != now.RuleBook)
        {
            return DateOnly.MinValue;
        }

        var ofData = store.Read(db => Markets.ChangesFrom(db, was.Version, now.Version));
        return Enumerable.Min([ofData, now.Groups.DiffersFrom(was.Groups)]);
    }

    /// <summary>The days after one and through another, all in one month.</summary>
    private sealed record Piece(DateOnly After, DateOnly Through)
    {
        public bool IsWholeMonth => After == EndOfMonth(After) && Through == EndOfMonth(Through);
    }

    /// <summary>A month's sums, with the closes that they were made from.</summary>
    private sealed record Kept(AttributionSums Sums, List<LevelInForce> Closes);

    /// <summary>What all the kept months rest on.</summary>
    private sealed record Basis(string RuleBook, int Version, Classification Groups);
}
