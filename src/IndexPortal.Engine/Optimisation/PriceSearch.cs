namespace IndexPortal.Engine.Optimisation;

/// <summary>One attempt to find the right prices, or a proof that there are none.</summary>
internal sealed class PriceSearch(StandardForm form, Precision precision)
{
    /// <summary>
    /// An error that takes a step or two to remove, unless the limits miss each other by about as much.
    /// </summary>
    private const double SmallError = 1e-11;
    private const int MostStepsWithSmallError = 30;

    private const double FirstDamping = 1e-4;
    private const double LeastDamping = 1e-30;
    private const double DampingFall = 10;

    private readonly PricedPoint point = new(form, precision);
    private readonly Response response = precision.IsCareful ? new CarefulResponse(form) : new QuickResponse(form);
    private readonly Proofs proofs = new(form);
    private readonly double[] charges = new double[form.Count];
    private double damping = FirstDamping;

    /// <summary>Null if the search does not settle.</summary>
    public Answer? Run()
    {
        if (proofs.FromOneRow(point) is { } plainProof)
        {
            return plainProof;
        }

        var stepsWithSmallError = 0;
        for (var step = 0; step < precision.MostSteps && stepsWithSmallError < MostStepsWithSmallError; step++)
        {
            if (point.Error <= precision.Tolerance && !point.MendDrift())
            {
                // Wider limits need smaller prices, so the next attempt may see more sharply.
                return point.IsBlurred() ? null : Solutions.At(form, point);
            }

            response.Update(point);
            if (new NewtonStep(form, point, response, damping).Find() is not { } direction)
            {
                return null;
            }

            if ((proofs.From(direction, point) ?? proofs.From(point.Prices, point)) is { } proof)
            {
                return proof;
            }

            if (!Follow(direction))
            {
                return null;
            }

            stepsWithSmallError += point.Error < SmallError ? 1 : 0;
        }

        return null;
    }

    /// <summary>Says whether the direction led to another point.</summary>
    private bool Follow(double[] direction)
    {
        form.Charge(direction, charges);
        var length = new LineSearch(form, point, direction, charges).Length();
        if (!double.IsFinite(length))
        {
            return false;
        }

        point.Move(direction, charges, length);

        // Starting again with much damping clears the errors that the rounding of very long steps leaves.
        damping = damping > LeastDamping ? damping / DampingFall : FirstDamping;
        return !double.IsNaN(point.Error) && Array.TrueForAll(point.Prices, double.IsFinite);
    }
}
