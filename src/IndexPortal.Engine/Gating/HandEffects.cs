using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Gating;

/// <summary>
/// The gate's test of what one person's inputs do to a close. It goes by their effect, so it does not matter
/// whether a value was typed, uploaded or accepted.
/// </summary>
internal sealed class HandEffects(ProposedClose close)
{
    /// <summary>A bid or a share count has had its effect within so many days of its date.</summary>
    public const int MostDaysToApply = 14;

    private readonly OpeningBook book = close.Open;
    private readonly double valueBefore = close.ValueBefore;

    public void Test(IReadOnlyList<HandInput> inputs, List<GateCause> causes)
    {
        var effects = inputs
            .Where(BearsOnClose)
            .GroupBy(input => input.Subject)
            .OrderBy(ofSubject => ofSubject.Key, StringComparer.Ordinal)
            .Select(ofSubject => Measure(ofSubject.Key, [.. ofSubject]))
            .ToList();
        var limits = close.Limits;
        var movesLevel = effects.Sum(effect => effect.OnLevel) > limits.HandEffect;
        foreach (var effect in effects)
        {
            var who = string.Join("; ", effect.Inputs.Select(input => $"{input.By} {input.What}").Distinct());
            if (movesLevel && effect.OnLevel > 0)
            {
                var text =
                    $"{effect.Subject}: {who}. That accounts for {effect.OnLevel.Percent()} of the level. "
                    + $"The limit for all inputs by hand is {limits.HandEffect.Percent()}.";
                causes.Add(new GateCause(GateTest.ByHand, effect.Subject, effect.OnLevel, limits.HandEffect, text));
            }
            else if (effect.OnWeight > limits.HandWeight)
            {
                var text =
                    $"{effect.Subject}: {who}. That bears on {effect.OnWeight.Percent()} of the index's weight. "
                    + $"The limit is {limits.HandWeight.Percent()}.";
                causes.Add(new GateCause(GateTest.ByHand, effect.Subject, effect.OnWeight, limits.HandWeight, text));
            }
        }
    }

    /// <summary>
    /// An input counts on its own day, and an earlier one on the day that its exit or update applies. An
    /// interest rate counts at the close after its day.
    /// </summary>
    private bool BearsOnClose(HandInput input)
    {
        if (InterestByHand.BearsOn(close, input))
        {
            return true;
        }

        if (input.Date > close.Before.Date)
        {
            return input.Date <= close.Day;
        }

        var isUpdated = book.Entries.Exists(entry => entry.Security.Id == input.Subject && entry.ValueChange != 0);
        var leaves = book.Exits.Any(exit => exit.Line.Security.Id == input.Subject);
        return !input.ActsOnItsDayOnly && (isUpdated || leaves);
    }

    /// <summary>
    /// The effect of the inputs about one subject, which can be a security, a rate, an exchange or a country.
    /// </summary>
    private Effect Measure(string subject, List<HandInput> inputs)
    {
        var onLevel = OnLevelByRates(subject);
        if (inputs.Exists(input => InterestByHand.BearsOn(close, input)))
        {
            onLevel += InterestByHand.OnLevel(subject, close);
        }

        var onWeight = 0.0;
        if (close.Market.Find(subject) is { } security)
        {
            onLevel += Math.Max(OnLevel(security), OnComingLevel(security));
            onWeight = Math.Max(OnWeight(security), OnComingWeight(security, inputs));
            if (inputs.Exists(input => input.ReplacesEvent) && close.After.Live.Find(security) is { } held)
            {
                onWeight = Math.Max(onWeight, close.WeightOf([held]));
            }
        }

        if (Array.Find(close.Venues, venue => venue.Code == subject) is { IsShut: true } shut)
        {
            onWeight += close.WeightOf(shut.Absent);
        }

        if (inputs.Exists(input => input.IsTaxRate))
        {
            onWeight += WeightTaxedIn(subject);
        }

        return new Effect(subject, inputs, onLevel, onWeight);
    }

    /// <summary>A currency's effect on the level, by the moves of its spot and forward rates.</summary>
    private double OnLevelByRates(string currency)
    {
        var was = close.Market.RateOn(currency, close.Before.Date);
        var now = close.Market.RateOn(currency, close.Day);
        if (was is null || now is null)
        {
            return 0;
        }

        var move = Math.Abs((now.Value / was.Value) - 1) + ForwardRates.MoveAgainstSpot(currency, close);
        return ExchangeRates.WeightOn(currency, close) * move;
    }

    /// <summary>A tax rate applies to every dividend to come, so the weight of all of its companies counts.</summary>
    private double WeightTaxedIn(string country)
    {
        if (!close.Quotes.Rules.HasNetSeries)
        {
            return 0;
        }

        var taxed = close.After.Live.Positions.Where(held =>
            held.Security.AttributeOn(SecurityRow.Incorporation, close.Day) == country
        );
        return close.WeightOf(taxed);
    }

    /// <summary>An effective date's close sets the divisor, so an error in it is in every later level.</summary>
    private double OnComingLevel(Security security) =>
        Joiners.JoinsTonight(security, close) ? Joiners.WeightOf(security, close) * UnusualMove(security) : 0;

    /// <summary>
    /// The weight that inputs move in a coming composition. A constituent's count on the pricing date, whose close
    /// fixes its shares. A joiner's count on any day, and its event with at least its whole weight, since the level of
    /// the day does not show what that does.
    /// </summary>
    private double OnComingWeight(Security security, List<HandInput> inputs)
    {
        var isJoiner = !close.Before.Live.Contains(security);
        if (!isJoiner && !Joiners.IsPricedTonight(security, close))
        {
            return 0;
        }

        var leastPart = isJoiner && inputs.Exists(input => input.IsCapitalEvent) ? 1 : 0;
        return Joiners.WeightOf(security, close) * Math.Max(leastPart, UnusualMove(security));
    }

    /// <summary>How far a stock's move is from the index's; 0 if it has no close of the day.</summary>
    private double UnusualMove(Security security) =>
        close.MoveOf(security) is { } move ? Math.Abs(move - close.Move) : 0;

    /// <summary>
    /// A security's effect on the level. It is the larger of two things: what its events take from the price or pay
    /// out, and how far it moves the level beyond what it would have by moving with the other constituents.
    /// </summary>
    private double OnLevel(Security security)
    {
        foreach (var (leaver, exitPrice) in book.Exits)
        {
            if (leaver.Security == security)
            {
                return leaver.Held * Math.Abs(exitPrice - leaver.Close) * leaver.Rate / valueBefore;
            }
        }

        if (book.Find(security) is not { } line || close.After.Live.Find(security) is not { } held)
        {
            return 0;
        }

        var valueAtOpen = book.ValueBefore() + book.Entries.Sum(entry => entry.ValueChange);
        var valueAtClose = close.After.PriceLevel * close.After.Divisor;
        var own = held.ValueOn(close.Quotes, close.Day);
        var othersAtOpen = valueAtOpen - line.Value;
        var hasOthers = close.After.Live.Positions.Length > 1 && othersAtOpen > 0;
        var othersGrowth = hasOthers ? (valueAtClose - own) / othersAtOpen : 1;
        var byMove = Math.Abs(own - (line.Value * othersGrowth));
        var repriced = close.Before.Live.Find(security) is { } before
            ? before.Held() * Math.Abs(close.Quotes.Close(security, close.Before.Date) - line.Close) * line.Rate
            : 0;
        return Math.Max(byMove, repriced + (line.Held * line.Dividend)) / valueBefore;
    }

    /// <summary>The weight that enters or leaves at the open, or that a suspension freezes.</summary>
    private double OnWeight(Security security)
    {
        var was = close.Before.Live.Find(security)?.ValueOn(close.Quotes, close.Before.Date) ?? 0;
        var isFrozen = security.SuspensionOn(close.Day)?.Date > close.Before.Date;
        var now = isFrozen ? 0 : book.Find(security)?.Value ?? 0;
        return Math.Abs(now - was) / valueBefore;
    }

    /// <summary>
    /// What the inputs about one subject do, as a part of the level and as a part of the index's weight.
    /// </summary>
    private sealed record Effect(string Subject, List<HandInput> Inputs, double OnLevel, double OnWeight);
}
