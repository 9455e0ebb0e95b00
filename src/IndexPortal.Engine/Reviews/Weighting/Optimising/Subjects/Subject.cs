using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>What a limit is on, such as each stock's weight or the average of a field.</summary>
internal abstract class Subject
{
    /// <summary>What a limit's short name calls it, such as "each industry".</summary>
    public abstract string Noun { get; }

    /// <summary>How a limit's sentence starts, such as "Each industry's weight".</summary>
    public abstract string Measure { get; }

    /// <summary>What follows the limit's figure in its sentence, such as how missing values are treated.</summary>
    public virtual string Proviso => "";

    public virtual LimitUnit Unit => LimitUnit.Fraction;

    /// <summary>Whether it measures weights, which run from 0 to 1.</summary>
    public virtual bool IsWeight => true;

    /// <summary>Whether it has one gauge for each selected stock, in their order.</summary>
    public virtual bool IsEachStock => false;

    /// <summary>The fields that it reads.</summary>
    public virtual IReadOnlyList<Field> Fields => [];

    /// <summary>Keeps, on the cut-off date, what <see cref="Gauges"/> will read.</summary>
    public virtual void Freeze(Freezer freezer, string parent) => freezer.KeepUniverse(parent, [.. Fields]);

    public abstract IReadOnlyList<Gauge> Gauges(ParentIndex parent);
}
