using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Selection;

/// <summary>Remembers for a <see cref="Funnel"/> why each security is in or out, and writes the decisions.</summary>
/// <remarks>
/// Many securities are in or out on the very same grounds. To save memory they share one <see cref="Decision"/>, which
/// bears the id of the first of them. Each gets its own id when its decision is read.
/// </remarks>
internal sealed class DecisionLog(ReviewScope scope)
{
    // Both arrays are indexed by Security.Key.
    private readonly Decision?[] exclusions = new Decision?[scope.Market.Securities.Count];
    private readonly Grounds?[] groundsToStay = new Grounds?[scope.Market.Securities.Count];

    /// <summary>
    /// For each security that only an exception keeps in, the first exclusion that it would have had.
    /// </summary>
    private readonly Dictionary<Security, Decision> overruled = [];

    private Reason? lastReason;
    private Decision? lastDecision;

    public bool HasOverruled => overruled.Count > 0;

    public bool IsOverruled(Security security) => overruled.ContainsKey(security);

    public bool IsExcluded(Security security) => exclusions[security.Key] is not null;

    public Decision? ExclusionOf(Security security) =>
        exclusions[security.Key] is { } shared ? shared with { Id = security.Id } : null;

    public void RecordGrounds(Security security, Func<Security, Reason> why) =>
        groundsToStay[security.Key] = new Grounds(scope.Section, why);

    public void RecordExclusion(Security security, Reason reason, string section) =>
        exclusions[security.Key] = SharedDecision(security, reason, Outcome.Excluded, section);

    public void RecordOverruled(Security security, Reason reason, string section) =>
        overruled.TryAdd(security, reason.For(security, Outcome.Excluded, section));

    public void WithdrawExclusion(Security security) => exclusions[security.Key] = null;

    /// <summary>The decisions on the selected and the excluded securities, in order of id.</summary>
    /// <param name="selected">In order of id.</param>
    /// <param name="lastSection">Is cited for a selected security for which no step has given a reason.</param>
    public IReadOnlyList<Decision> Decisions(List<Security> selected, string lastSection)
    {
        var entries = new Entry[selected.Count + CountExcluded()];
        var written = 0;
        var nextSelected = 0;
        for (var key = 0; key < exclusions.Length; key++)
        {
            var decision = exclusions[key];
            if (nextSelected < selected.Count && selected[nextSelected].Key == key)
            {
                decision = DecisionToSelect(selected[nextSelected], lastSection);
                nextSelected++;
            }

            if (decision is not null)
            {
                var id = scope.Market.Securities[key].Id;
                entries[written] = new Entry(id, WithOverridesNoted(decision, id));
                written++;
            }
        }

        return new PackedList<Entry, Decision>(entries, static entry => entry.WithOwnId());
    }

    private int CountExcluded()
    {
        var count = 0;
        foreach (var exclusion in exclusions)
        {
            if (exclusion is not null)
            {
                count++;
            }
        }

        return count;
    }

    /// <summary>Makes a decision, or gives the last one again if it has the same grounds.</summary>
    private Decision SharedDecision(Security security, Reason reason, Outcome outcome, string section)
    {
        if (
            lastDecision is not null
            && ReferenceEquals(reason, lastReason)
            && lastDecision.Outcome == outcome
            && lastDecision.Rule == section
        )
        {
            return lastDecision;
        }

        lastReason = reason;
        lastDecision = reason.For(security, outcome, section);
        return lastDecision;
    }

    private Decision DecisionToSelect(Security security, string lastSection)
    {
        if (scope.RulingOn(RulingKind.Include, security) is { } ruling)
        {
            var otherwise = overruled.TryGetValue(security, out var exclusion)
                ? $" (by {exclusion.Rule}, {exclusion.Reason})"
                : "";
            var reason = new Reason($"included by {ruling.Reference}: {ruling.Reason}{otherwise}");
            return reason.For(security, Outcome.Selected, ruling.Rule);
        }

        if (groundsToStay[security.Key] is { } grounds)
        {
            return SharedDecision(security, grounds.Why(security), Outcome.Selected, grounds.Section);
        }

        return new Reason("it passes every step").For(security, Outcome.Selected, lastSection);
    }

    /// <summary>Adds to the reason each value of the security that an exception has overridden.</summary>
    private Decision WithOverridesNoted(Decision decision, string id)
    {
        foreach (var ruling in scope.Rulings)
        {
            if (ruling.Kind == RulingKind.OverrideValue && ruling.Id == id)
            {
                var note = $"by {ruling.Reference}, its {ruling.Field} is taken as {ruling.Value}";
                decision = decision with { Reason = $"{decision.Reason} ({note})" };
            }
        }

        return decision;
    }

    /// <summary>Why a step has kept a security, not yet put in words.</summary>
    private readonly record struct Grounds(string Section, Func<Security, Reason> Why);

    /// <summary>A security's id, and a decision that it may share with others.</summary>
    private readonly record struct Entry(string Id, Decision Shared)
    {
        public Decision WithOwnId() => Shared.Id == Id ? Shared : Shared with { Id = Id };
    }
}
