namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>
/// Splits the gap from a parent's intensity to its index's. Exclusions come first, as they do in a review: they lead
/// to the <i>eligible parent</i>. What is left is split between industry weights and the choice within industries at
/// midpoints, which leaves no term for their interaction. docs/carbon.md has the formulas.
/// </summary>
internal static class GapSplit
{
    private const double Half = 0.5;

    /// <summary>
    /// The parts, which add up to the gap. A part that the data says nothing about is left out, not given as zero.
    /// Null unless both the index and the parent have a covered company.
    /// </summary>
    public static IReadOnlyList<SplitPart>? Of(CarbonDay day)
    {
        var index = Emitters.Of(day.Index);
        var parent = Emitters.Of(day.Parent ?? []);
        if (index.IsEmpty || parent.IsEmpty)
        {
            return null;
        }

        // A company that the index holds is not excluded, whatever a screen once said of it.
        var excluded = parent.Ids();
        excluded.IntersectWith(day.ScreenedOut ?? Enumerable.Empty<string>());
        excluded.ExceptWith(day.Index.Select(held => held.Id));

        // If the screens leave nothing of the parent, they account for the whole gap.
        var left = parent.Where(company => !excluded.Contains(company.Id));
        var eligible = left.IsEmpty ? index : left;

        var parts = new List<SplitPart>();
        if (day.ScreenedOut is not null)
        {
            parts.Add(new SplitPart(CarbonCause.Exclusions, eligible.Intensity.Minus(parent.Intensity), excluded));
        }

        parts.AddRange(ByIndustry(eligible, index));
        return parts;
    }

    private static IEnumerable<SplitPart> ByIndustry(Emitters eligible, Emitters index)
    {
        var names = eligible.Members.Concat(index.Members).Select(company => company.Industry).Distinct().ToList();
        var industries = names.ConvertAll(name => new Industry(
            eligible.Where(company => company.Industry == name),
            index.Where(company => company.Industry == name)
        ));
        if (names.Exists(name => name is not null))
        {
            var byWeights = EmissionSum.Total(industries.Select(industry => industry.ByWeight));
            yield return new SplitPart(CarbonCause.IndustryWeights, byWeights);
        }

        var byChoice = EmissionSum.Total(industries.Select(industry => industry.ByChoice));
        yield return new SplitPart(CarbonCause.ChoiceWithinIndustries, byChoice);
    }

    /// <summary>
    /// One industry on both sides. A side that has none of it takes the other's intensity, so that leaving an industry
    /// out, or adding one, is wholly a matter of industry weights.
    /// </summary>
    private sealed record Industry(Emitters InParent, Emitters InIndex)
    {
        public EmissionSum ByWeight =>
            EmissionSum.Total([OfParent, OfIndex]).Times(Half * SplitPart.Move(InParent.Weight, InIndex.Weight));

        public EmissionSum ByChoice => OfIndex.Minus(OfParent).Times(Half * (InParent.Weight + InIndex.Weight));

        private EmissionSum OfParent => InParent.IsEmpty ? InIndex.Intensity : InParent.Intensity;

        private EmissionSum OfIndex => InIndex.IsEmpty ? InParent.Intensity : InIndex.Intensity;
    }
}
