namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>A group's part in the difference in return, by Brinson and Fachler. 0.01 is one percentage point.</summary>
/// <param name="Allocation">The extra weight × how far the group beat the whole parent, within the parent.</param>
/// <param name="Selection">The parent's weight × how far the index's companies beat the parent's in the group.</param>
/// <param name="Interaction">The extra weight × that same lead.</param>
public readonly record struct Effects(double Allocation, double Selection, double Interaction)
{
    public double Total => Allocation + Selection + Interaction;

    /// <summary>
    /// The effects in one leg. A side that holds none of the group is given the other side's return in it, so holding
    /// all or nothing of a group is allocation.
    /// </summary>
    /// <param name="parentReturn">The return of the whole parent.</param>
    internal static Effects Of(Exposure index, Exposure parent, double parentReturn)
    {
        var inParent = parent.Return ?? index.Return ?? parentReturn;
        var inIndex = index.Return ?? inParent;
        var extraWeight = index.Weight - parent.Weight;
        var lead = inIndex - inParent;
        return new Effects(
            Allocation: extraWeight * (inParent - parentReturn),
            Selection: (parent.Weight * lead) + index.Windfall - parent.Windfall,
            Interaction: extraWeight * lead
        );
    }

    internal Effects Plus(Effects other) =>
        new(Allocation + other.Allocation, Selection + other.Selection, Interaction + other.Interaction);

    internal Effects Times(double factor) => new(Allocation * factor, Selection * factor, Interaction * factor);
}
