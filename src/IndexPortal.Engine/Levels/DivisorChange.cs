using IndexPortal.Engine.CorporateActions;

namespace IndexPortal.Engine.Levels;

/// <summary>The one change of the divisor at an open, which keeps the day's events from moving the level.</summary>
/// <param name="Adjustments">The change event by event. Each row moves the divisor by its own change in value.</param>
/// <param name="Divisor">The divisor after all the events.</param>
/// <param name="ValueBefore">The index's value before the events, with each leaver at its exit price.</param>
/// <param name="Growth">What the events multiply that value by.</param>
internal readonly record struct DivisorChange(
    Adjustment[] Adjustments,
    double Divisor,
    double ValueBefore,
    double Growth
)
{
    /// <param name="state">The state at the previous close.</param>
    public static DivisorChange Of(OpeningBook book, IndexState state, double valueBefore)
    {
        var returns = book.Quotes.Rules.Returns;
        var rows = book.Entries.Count == 0 ? [] : new Adjustment[book.Entries.Count];
        var value = valueBefore;
        var divisor = state.Divisor;
        for (var index = 0; index < rows.Length; index++)
        {
            var entry = book.Entries[index];
            var was = divisor;
            value += entry.ValueChange;
            if (entry.ValueChange != 0)
            {
                // Each row starts again from the previous close's divisor, so that roundings do not pile up.
                divisor = returns.RoundDivisor(state.Divisor * value / valueBefore, state.BaseDivisor);
            }

            rows[index] = new Adjustment(
                book.Day,
                entry.Security.Id,
                entry.Type,
                entry.Rule,
                entry.Detail,
                was,
                divisor
            );
        }

        if (!double.IsFinite(divisor) || divisor <= 0)
        {
            var ids = Words.Some(book.Entries.Select(entry => entry.Security.Id).Distinct());
            throw new RefusalException(
                $"On {book.Day.Iso()} the events of {ids} leave the index without value. Check their terms."
            );
        }

        return new DivisorChange(rows, divisor, valueBefore, Growth: value / valueBefore);
    }
}
