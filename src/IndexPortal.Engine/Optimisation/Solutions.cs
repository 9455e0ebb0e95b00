namespace IndexPortal.Engine.Optimisation;

/// <summary>Puts the point at which a search has settled into the terms of the problem.</summary>
internal static class Solutions
{
    /// <summary>An unknown within this part of its magnitude from a bound is off it only by rounding.</summary>
    private const double Rounding = 1e-13;

    public static Answer At(StandardForm form, PricedPoint point)
    {
        var problem = form.Problem;
        var x = new double[problem.Centre.Length];
        var boundPrices = new double[x.Length];
        var prices = Array.ConvertAll(point.Prices, price => price == 0 ? 0 : price);
        var limitPrices = prices[..problem.Limits.Count];
        var distancePrice = 0.0;
        if (form.Cuts is not null)
        {
            distancePrice = prices[^1];
            prices[^1] = 0;
        }

        var charges = new double[form.Count];
        form.Charge(prices, charges);
        for (var place = 0; place < x.Length; place++)
        {
            x[place] = Value(form, point, place);
            var slope = (2 * problem.Curvature[place] * (x[place] - problem.Centre[place])) + charges[place];
            if (problem.Distance is { } distance)
            {
                var away = x[place] - distance.From[place];
                slope += away == 0 ? Math.Clamp(-slope, -distancePrice, distancePrice) : Sign(away) * distancePrice;
            }

            var isHeld = x[place] == (slope > 0 ? problem.Least[place] : problem.Most[place]);
            boundPrices[place] = isHeld && slope != 0 ? -slope : 0;
        }

        return Array.TrueForAll(x, double.IsFinite) && Array.TrueForAll(boundPrices, double.IsFinite)
            ? new Solution(x, limitPrices, distancePrice, boundPrices)
            : new Undecided("the numbers are too large to calculate with");
    }

    private static double Sign(double number) => number > 0 ? 1 : -1;

    private static double Value(StandardForm form, PricedPoint point, int place)
    {
        var value = Tidied(form, point, place);
        if (form.Cuts is not { } cuts)
        {
            return value;
        }

        var lower = Tidied(form, point, place + cuts.Length);
        return value == cuts[place] ? lower : value + (lower - cuts[place]);
    }

    private static double Tidied(StandardForm form, PricedPoint point, int place)
    {
        var value = point.X[place];
        var nearest = value - form.Least[place] < form.Most[place] - value ? form.Least[place] : form.Most[place];
        return Math.Abs(value - nearest) <= Rounding * point.Magnitudes[place] ? nearest : value;
    }
}
