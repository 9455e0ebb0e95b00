namespace IndexPortal.Engine;

/// <summary>What a figure measures, which decides how it is shown.</summary>
internal enum Unit
{
    Number,
    Euro,

    /// <summary>Held as 0…1, shown as a percentage.</summary>
    Fraction,

    /// <summary>Held and shown as a percentage.</summary>
    Percent,
}
