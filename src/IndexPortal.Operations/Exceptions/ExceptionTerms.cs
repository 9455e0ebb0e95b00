using IndexPortal.Engine;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Exceptions;

/// <summary>What each kind of exception needs. It is checked on request, and again on approval.</summary>
internal static class ExceptionTerms
{
    /// <summary>The ruling with only the terms that its kind uses.</summary>
    public static Ruling Check(
        PortalDb db,
        Ruling asked,
        IndexRecord index,
        RuleBook rules,
        Review? review,
        MarketData market,
        DateOnly today
    )
    {
        var ruling = new Ruling(
            asked.Kind,
            Demand.Text(asked.Section, "the section of the rule book", 60).TrimStart('§'),
            Demand.Text(asked.Reason, "a reason"),
            asked.Expires
        );
        Demand.That(Enum.IsDefined(asked.Kind), "Choose a kind of exception.");
        Demand.That(index.HeadRunId is not null, "This index has not been launched.");
        Demand.That(
            asked.Expires >= today && asked.Expires <= today.AddYears(2),
            "The expiry must be from today to two years ahead."
        );
        if (ruling.NamesSecurity)
        {
            var id = Demand.Text(asked.Id, "the security's id", 100);
            Demand.That(market.Find(id) is not null, $"'{id}' is not a known security.");
            ruling = ruling with { Id = id };
        }

        if (ruling.IsForReview)
        {
            Demand.That(review is not null, "Choose the review that this exception is for.");
            ruling = ForReview(db, asked, ruling, index, rules, market, review, today);
        }
        else
        {
            ruling = IsForOneDate(ruling)
                ? ForOneDate(asked, ruling, index, rules, market)
                : ForEvent(db, asked, ruling, index, rules, market);
        }

        var rival = db
            .Exceptions.Where(other => other.IndexId == index.Id && other.Status == ExceptionStatus.Approved)
            .AsEnumerable()
            .FirstOrDefault(other => Contradict(other.Ruling, ruling, today));
        Demand.That(rival is null, $"Exception {rival?.Id} already decides this. Withdraw it first.");
        return ruling;
    }

    private static bool Contradict(Ruling a, Ruling b, DateOnly today) =>
        a.Expires >= today
        && !CanStandTogether(a, b)
        && (a.Review, a.Id, a.Field) == (b.Review, b.Id, b.Field)
        && (a.NamesSecurity || (a.Kind == b.Kind && a.Kind != RulingKind.WaiveNotice));

    /// <summary>
    /// A price or a right is for one date, so it only contradicts another of its kind for the same date.
    /// </summary>
    private static bool CanStandTogether(Ruling a, Ruling b) =>
        (IsForOneDate(a) || IsForOneDate(b)) && (a.Kind != b.Kind || a.Date != b.Date);

    private static bool IsForOneDate(Ruling ruling) => ruling.Kind is RulingKind.HoldRight or RulingKind.SuspendedPrice;

    private static Ruling ForOneDate(Ruling asked, Ruling ruling, IndexRecord index, RuleBook rules, MarketData market)
    {
        var calendar = rules.CalendarFor(market);
        var date = asked.Date ?? throw new RefusalException("Give the day from which it applies.");
        Demand.That(
            date > index.ClosedThrough && date <= ruling.Expires && calendar.IsTradingDay(date),
            $"The day must be a trading day after the last close, {index.ClosedThrough?.Iso()}, "
                + "and no later than the expiry."
        );
        var events = market.Find(ruling.Id ?? "")?.Actions.Entries.Select(entry => entry.Value).ToList() ?? [];
        if (asked.Kind == RulingKind.SuspendedPrice)
        {
            Demand.Numbers(asked.Price);
            Demand.That(
                asked.Price is > 0 and < 1e12,
                "Give a price above zero. To write the share off, remove it at 0."
            );
            var status = events.FindLast(action =>
                action.Date <= date
                && action.Type is ActionType.Suspension or ActionType.Resumption or ActionType.Relisting
            );
            Demand.That(
                status?.Type == ActionType.Suspension,
                $"{ruling.Id} is not suspended on {date.Iso()}. Enter its suspension first."
            );
            return ruling with { Date = date, Price = asked.Price };
        }

        var hasRight = events.Exists(action =>
            action.Type is ActionType.Rights or ActionType.OtherRight && calendar.OnOrAfter(action.Date) == date
        );
        Demand.That(hasRight, $"{ruling.Id} has no right that goes ex on {date.Iso()}. Enter that event first.");
        var right = Demand.Text(asked.OtherId, "the id under which the right is listed", 100);
        Demand.That(right != ruling.Id, "The right needs an id of its own.");
        Demand.That(
            market.Find(right) is not null,
            $"'{right}' is not a known security. Add the right to the securities table."
        );
        return ruling with { Date = date, OtherId = right };
    }

    private static Ruling ForReview(
        PortalDb db,
        Ruling asked,
        Ruling ruling,
        IndexRecord index,
        RuleBook rules,
        MarketData market,
        Review review,
        DateOnly today
    )
    {
        Demand.That(review.IndexId == index.Id, "That review belongs to another index.");
        Demand.That(!review.IsOver, $"That review is already {review.Stage.Name()}.");
        var dates = asked is { Kind: RulingKind.WaiveNotice, Dates: { } given }
            ? given with
            {
                Kind = review.Dates.Kind,
            }
            : null;
        if (dates is not null)
        {
            Schedule.CheckDates(db, index, rules.PlannedCalendar(market), review, dates, today);
        }

        var effective = (dates ?? review.Dates).Effective;
        Demand.That(
            asked.Expires >= effective,
            $"It would expire before the review takes effect on {effective.Iso()}."
        );
        if (asked.Kind == RulingKind.OverrideValue)
        {
            var field = Demand.Text(asked.Field, "the field", 100);
            Demand.That(
                rules.FieldNames.Contains(field),
                $"This rule book has no field '{field}'.{Words.Suggestion(field, rules.FieldNames)} Its fields are {Words.Some(rules.FieldNames, 30)}."
            );
            Demand.That(
                !asked.Value.IsMissing && asked.Value.ToString().Length is > 0 and <= 200,
                "Give the value to use."
            );
            Demand.That(
                field != "free_float" || asked.Value.Number is >= 0 and <= 1,
                "A free float is a number from 0 to 1."
            );
            Demand.That(
                field is not ("shares" or "price" or "market_cap" or "ffmc") || asked.Value.Number > 0,
                $"The {field} must be a number above zero."
            );
            ruling = ruling with { Field = field, Value = asked.Value };
        }

        return ruling with
        {
            Review = review.Key,
            Dates = dates,
        };
    }

    private static Ruling ForEvent(
        PortalDb db,
        Ruling asked,
        Ruling ruling,
        IndexRecord index,
        RuleBook rules,
        MarketData market
    )
    {
        var leaves =
            asked.Kind == RulingKind.RemovalTerms
            || (asked.Kind == RulingKind.BidTreatment && asked.Treatment != BidTreatment.Stay);
        ruling = ruling with
        {
            Date = leaves ? asked.Date : null,
            Price = leaves && asked.Treatment != BidTreatment.Swap ? asked.Price : null,
            Treatment = asked.Kind == RulingKind.BidTreatment ? asked.Treatment : null,
        };
        Demand.Numbers(ruling.Price);
        Demand.That(ruling.Price is null or (>= 0 and < 1e12), "The price must be zero or more.");
        Demand.That(
            asked.Kind != RulingKind.RemovalTerms || ruling.Date is not null,
            "Give the first day on which the company is out."
        );
        Demand.That(
            asked.Kind != RulingKind.BidTreatment || ruling.Treatment is { } treatment && Enum.IsDefined(treatment),
            "Choose the treatment."
        );
        Demand.That(
            ruling.Date is not { } date
                || (
                    date > index.ClosedThrough
                    && date <= ruling.Expires
                    && rules.PlannedCalendar(market).IsTradingDay(date)
                ),
            $"The day must be a trading day after the last close, {index.ClosedThrough?.Iso()}, and no later than the expiry."
        );
        var first = ExceptionOutlook.FirstDay(
            ruling with
            {
                Date = asked.Kind == RulingKind.RemovalTerms ? ruling.Date : null,
            },
            market
        );
        Demand.That(
            first is not null,
            $"{ruling.Id} has no {(asked.Kind == RulingKind.KeepSpinOff ? "spin-off that it came from" : "bid")}. Enter that event first."
        );
        Demand.That(first <= ruling.Expires, $"It would expire before the event can apply, on {first?.Iso()}.");
        Demand.That(
            ruling.Treatment != BidTreatment.Swap
                || market
                    .Find(ruling.Id ?? "")
                    ?.Actions.Entries.Last(entry => entry.Value.Type == ActionType.Bid)
                    .Value.Other
                    is not null,
            "That bid offers no shares to swap into."
        );
        var held =
            Calculations
                .DayOn(db, index.Id, index.ClosedThrough.GetValueOrDefault())
                ?.Constituents.Any(constituent => constituent.Id == ruling.Id) == true;
        Demand.That(held || first > index.ClosedThrough, $"{ruling.Id} is not in this index any more.");
        return ruling;
    }
}
