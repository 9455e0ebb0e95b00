using IndexPortal.Engine;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Oversight;

/// <summary>
/// Asks the supervisor whether a spun-off company stays, where a rule book leaves that to its committee
/// (Low Carbon §4.3.3). The question is a request for an exception: without an approval the company leaves.
/// </summary>
internal sealed class Committee(
    Store store,
    Markets markets,
    Calculations calculations,
    ExceptionDesk exceptions,
    Clock clock
)
{
    /// <summary>A spin-off is put to the committee so many days before its date, at the earliest.</summary>
    private const int DaysAhead = 30;

    /// <summary>
    /// The request stands for so many trading days after the spin-off, in case its first close is late.
    /// </summary>
    private const int TradingDaysToDecide = 5;

    /// <summary>Requests an exception for each coming spin-off that needs the committee and has no request.</summary>
    internal void Ask()
    {
        var running = store.Read(db => db.Indices.ToList()).Where(index => index.IsRunning);
        foreach (var index in running)
        {
            var rules = calculations.Rules(index);
            if (rules.CommitteeOnSpinOffs is not { } section || calculations.NextClose(index) <= index.BackFillThrough)
            {
                continue;
            }

            var calendar = rules.CalendarFor(markets.Latest());
            foreach (var spinOff in Undecided(index))
            {
                var expires = calendar.Add(spinOff.Date, TradingDaysToDecide);
                if (expires >= clock.Today)
                {
                    exceptions.Request(Actors.System, index.Id, reviewId: null, ToKeep(spinOff, section, expires));
                }
            }
        }
    }

    private static Ruling ToKeep(CorporateAction spinOff, string section, DateOnly expires)
    {
        var reason =
            $"{spinOff.Security.Id} spins it off on {spinOff.Date.Iso()}, "
            + "and the rule book leaves it to the committee whether it stays. "
            + "If this is rejected or not decided, it leaves after its first close.";
        return new Ruling(RulingKind.KeepSpinOff, section, reason, expires) { Id = spinOff.Other?.Id };
    }

    /// <summary>
    /// Whether the spin-off brings a new company into the index. That company is a constituent if the spin-off was
    /// on the day of the last close, and is none yet if the spin-off is still to come.
    /// </summary>
    private static bool BringsNewCompany(CorporateAction spinOff, IndexRecord index, HashSet<string> constituents)
    {
        if (!constituents.Contains(spinOff.Security.Id))
        {
            return false;
        }

        var hasHappened = spinOff.Date == index.ClosedThrough;
        var isNewCompanyIn = constituents.Contains(spinOff.Other?.Id ?? "");
        return hasHappened ? isNewCompanyIn : !isNewCompanyIn;
    }

    private static bool WasAsked(CorporateAction spinOff, List<Ruling> requested) =>
        requested.Exists(ruling => ruling.Id == spinOff.Other?.Id && ruling.Expires >= spinOff.Date);

    /// <summary>
    /// The constituents' spin-offs of the last close or soon after, about which nobody has been asked.
    /// </summary>
    private List<CorporateAction> Undecided(IndexRecord index)
    {
        var horizon = clock.Today.AddDays(DaysAhead);
        var coming = markets
            .Latest()
            .Actions.Entries.Select(entry => entry.Value)
            .Where(action => action.Type == ActionType.SpinOff)
            .Where(action => action.Date >= index.ClosedThrough && action.Date <= horizon)
            .ToList();
        if (coming.Count == 0)
        {
            return [];
        }

        return store.Read(db =>
        {
            var constituents = Calculations.DayOn(db, index.Id, DateOnly.MaxValue)?.Constituents ?? [];
            var ids = constituents.Select(held => held.Id).ToHashSet();
            var requested = db
                .Exceptions.Where(request => request.IndexId == index.Id)
                .AsEnumerable()
                .Select(request => request.Ruling)
                .ToList();
            return coming.FindAll(spinOff => BringsNewCompany(spinOff, index, ids) && !WasAsked(spinOff, requested));
        });
    }
}
