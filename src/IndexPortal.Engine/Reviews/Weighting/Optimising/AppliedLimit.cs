namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>A limit in one review, with what it measures there.</summary>
/// <param name="Stated">Its figure before any giving way. Null if it does not apply to this review.</param>
internal sealed record AppliedLimit(Limit Limit, double? Stated, IReadOnlyList<Gauge> Gauges)
{
    /// <summary>Applies a limit, or stops the review if the parent has no figure that it can be set against.</summary>
    public static AppliedLimit Of(Limit limit, double? stated, ParentIndex parent)
    {
        var gauges = limit.Subject.Gauges(parent);
        foreach (var gauge in gauges)
        {
            if (Obstacle(limit, gauge, parent.Name) is { } obstacle)
            {
                throw parent.Portfolio.Dates.Refusal(
                    limit.Section,
                    $"the limit '{limit.Name}' cannot be applied: {obstacle}."
                );
            }
        }

        return new AppliedLimit(limit, stated, gauges);
    }

    /// <summary>The values that a figure allows a gauge. Only a form that ignores the parent can lack it.</summary>
    public (double Least, double Most) Ends(Gauge gauge, double figure) =>
        Limit.Form.Ends(figure, gauge.Parent.GetValueOrDefault());

    private static string? Obstacle(Limit limit, Gauge gauge, string parent)
    {
        if (limit.Kind != LimitKind.Ratio && gauge.Divisor is { Places.Length: 0 })
        {
            return "no selected stock has a value. Add the values";
        }

        if (limit.Form.ReadsParent() && gauge.Parent is null)
        {
            return $"the figure of the {parent} would be divided by zero. Check the data, or state a fixed figure";
        }

        return limit.Form.IsMultiple() && gauge.Parent < 0
            ? $"the figure of the {parent} is negative, so a larger multiple is a smaller number. "
                + "State it with 'at_least_parent_plus' or 'at_most_parent_plus'"
            : null;
    }
}
