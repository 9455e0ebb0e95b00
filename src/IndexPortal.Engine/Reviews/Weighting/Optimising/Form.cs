namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>The keys with which a rule book gives a limit its figure, such as <c>at_most_of_parent</c>.</summary>
internal enum Form
{
    AtLeast,
    AtMost,
    AtLeastOfParent,
    AtMostOfParent,
    AtLeastParentPlus,
    AtMostParentPlus,
    Within,

    /// <summary>At most the figure, or the parent's value if that is more.</summary>
    AtMostOrParent,
}

/// <summary>What a figure of each <see cref="Form"/> asks.</summary>
internal static class Forms
{
    private const double Open = double.PositiveInfinity;

    public static bool IsFloor(this Form form) =>
        form is Form.AtLeast or Form.AtLeastOfParent or Form.AtLeastParentPlus;

    public static bool IsMultiple(this Form form) => form is Form.AtLeastOfParent or Form.AtMostOfParent;

    public static bool IsOffset(this Form form) =>
        form is Form.Within or Form.AtLeastParentPlus or Form.AtMostParentPlus;

    public static bool ReadsParent(this Form form) => form is not (Form.AtLeast or Form.AtMost);

    /// <summary>The direction in which a figure becomes easier to meet: down for a floor, and otherwise up.</summary>
    public static int Easing(this Form form) => form.IsFloor() ? -1 : 1;

    /// <summary>The values that a figure allows. An open end is infinite.</summary>
    public static (double Least, double Most) Ends(this Form form, double figure, double parent) =>
        form switch
        {
            Form.AtLeast => (figure, Open),
            Form.AtMost => (-Open, figure),
            Form.AtLeastOfParent => (figure * parent, Open),
            Form.AtMostOfParent => (-Open, figure * parent),
            Form.AtLeastParentPlus => (parent + figure, Open),
            Form.AtMostParentPlus => (-Open, parent + figure),
            Form.Within => (parent - figure, parent + figure),
            _ => (-Open, Math.Max(figure, parent)),
        };

    /// <summary>How far an end moves for each unit of the figure.</summary>
    public static double Slope(this Form form, double figure, double parent)
    {
        if (form.IsMultiple())
        {
            return parent;
        }

        return form == Form.AtMostOrParent && parent > figure ? 0 : 1;
    }

    /// <summary>The figure that a value just meets. Null if the figure makes no difference to it.</summary>
    public static double? FigureMetBy(this Form form, double value, double parent) =>
        form switch
        {
            Form.AtLeast or Form.AtMost => value,
            Form.AtLeastOfParent or Form.AtMostOfParent => parent > 0 ? value / parent : null,
            Form.AtLeastParentPlus or Form.AtMostParentPlus => value - parent,
            Form.Within => Math.Abs(value - parent),
            _ => FinalWeights.Exceeds(value, parent) ? value : null,
        };

    /// <summary>The words that follow "is", such as "within 2 points of the parent's".</summary>
    public static string InWords(this Form form, double figure, LimitUnit unit)
    {
        var shown = unit.Show(figure);
        var multiple = shown.EndsWith('%') ? $"{shown} of the parent's" : $"{shown} the parent's";
        var offset = $"the parent's {(figure < 0 ? "less" : "plus")} {unit.Show(Math.Abs(figure))}";
        return form switch
        {
            Form.AtLeast => $"at least {shown}",
            Form.AtMost => $"at most {shown}",
            Form.AtLeastOfParent => figure == 1 ? "at least the parent's" : $"at least {multiple}",
            Form.AtMostOfParent => figure == 1 ? "at most the parent's" : $"at most {multiple}",
            Form.AtLeastParentPlus => $"at least {offset}",
            Form.AtMostParentPlus => $"at most {offset}",
            Form.Within => $"within {shown} of the parent's",
            _ => $"at most {shown}, or the parent's if that is more",
        };
    }
}
