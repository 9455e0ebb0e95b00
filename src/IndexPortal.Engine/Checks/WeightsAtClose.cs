using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// What some constituents weigh at an index's last close. Most days have no gap to weigh, so the whole index is valued
/// only when it is needed.
/// </summary>
internal sealed class WeightsAtClose(Quotes quotes, IndexState state, Outlook? outlook)
{
    private double? total;

    public double Of(IEnumerable<Position> positions)
    {
        var value = positions.Sum(held => held.ValueOn(quotes, state.Date));
        total ??= outlook?.ValueOf(state.Live, state.Date) ?? state.Live.Value(quotes, state.Date);
        return value / total.Value;
    }

    /// <summary>The weight as a part of the index, such as "2.5% of world-select-75".</summary>
    public string InWords(IEnumerable<Position> positions) => $"{Of(positions).Percent()} of {quotes.Rules.Id}";
}
