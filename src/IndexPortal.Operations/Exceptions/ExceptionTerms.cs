using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Exceptions;

/// <summary>Checks that an exception has the terms that its kind needs: on request, and again on approval.</summary>
internal sealed class ExceptionTerms(PortalDb db, IndexRecord index, RuleBook rules, MarketData market, DateOnly today)
{
    private const int MostSectionCharacters = 60;
    private const int MostNameCharacters = 100;
    private const int MostValueCharacters = 200;
    private const int MostFieldsListed = 30;
    private const int MostYearsToExpiry = 2;

    /// <summary>A price must be below this.</summary>
    private const double PriceLimit = 1e12;

    /// <summary>Refuses an exception that cannot work, or that contradicts an approved one.</summary>
    /// <returns>The ruling, with only the terms that its kind uses.</returns>
    public Ruling Check(Ruling asked, Review? review)
    {
        var common = CommonTerms(asked);
        var ruling = common.IsForReview ? ForReview(asked, common, review) : ForSecurity(asked, common);
        var rival = db
            .Exceptions.Where(other => other.IndexId == index.Id && other.Status == ExceptionStatus.Approved)
            .AsEnumerable()
            .FirstOrDefault(other => other.Ruling.Expires >= today && Contradict(other.Ruling, ruling));
        Demand.That(rival is null, $"Exception {rival?.Id} already decides this. Withdraw it first.");
        return ruling;
    }

    private static bool Contradict(Ruling approved, Ruling asked)
    {
        var haveSameSubject =
            approved.Review == asked.Review && approved.Id == asked.Id && approved.Field == asked.Field;
        if (!haveSameSubject)
        {
            return false;
        }

        // A price or a right is for one date, so it only contradicts another of its kind for the same date.
        var haveSameKind = approved.Kind == asked.Kind;
        if (IsForOneDate(approved) || IsForOneDate(asked))
        {
            return haveSameKind && approved.Date == asked.Date;
        }

        return approved.NamesSecurity || (haveSameKind && approved.Kind != RulingKind.WaiveNotice);
    }

    private static bool IsForOneDate(Ruling ruling) => ruling.Kind is RulingKind.HoldRight or RulingKind.SuspendedPrice;

    /// <summary>The terms of a removal, a bid or a spin-off, without those that its kind has no use for.</summary>
    private static Ruling EventTerms(Ruling asked, Ruling common)
    {
        var isRemoval = asked.Kind == RulingKind.RemovalTerms;
        var isBid = asked.Kind == RulingKind.BidTreatment;
        var leaves = isRemoval || (isBid && asked.Treatment != BidTreatment.Stay);
        var ruling = common with
        {
            Date = leaves ? asked.Date : null,
            Price = leaves && asked.Treatment != BidTreatment.Swap ? asked.Price : null,
            Treatment = isBid ? asked.Treatment : null,
        };
        Demand.Numbers(ruling.Price);
        Demand.That(ruling.Price is null or (>= 0 and < PriceLimit), "The price must be zero or more.");
        if (isRemoval)
        {
            Demand.That(ruling.Date is not null, "Give the first day on which the company is out.");
        }

        if (isBid)
        {
            Demand.That(ruling.Treatment is { } treatment && Enum.IsDefined(treatment), "Choose the treatment.");
        }

        return ruling;
    }

    /// <summary>What every exception has, and the security if its kind names one.</summary>
    private Ruling CommonTerms(Ruling asked)
    {
        var section = Demand.Text(asked.Section, "the section of the rule book", MostSectionCharacters).TrimStart('§');
        var reason = Demand.Text(asked.Reason, "a reason");
        Demand.That(Enum.IsDefined(asked.Kind), "Choose a kind of exception.");
        Demand.That(index.HeadRunId is not null, "This index has not been launched.");
        Demand.That(
            asked.Expires >= today && asked.Expires <= today.AddYears(MostYearsToExpiry),
            "The expiry must be from today to two years ahead."
        );
        var ruling = new Ruling(asked.Kind, section, reason, asked.Expires);
        if (!ruling.NamesSecurity)
        {
            return ruling;
        }

        var id = Demand.Text(asked.Id, "the security's id", MostNameCharacters);
        Demand.That(market.Find(id) is not null, $"'{id}' is not a known security.");
        return ruling with { Id = id };
    }

    private Ruling ForReview(Ruling asked, Ruling common, Review? review)
    {
        Demand.That(review is not null, "Choose the review that this exception is for.");
        Demand.That(review.IndexId == index.Id, "That review belongs to another index.");
        Demand.That(!review.IsOver, $"That review is already {review.Stage.Name()}.");
        ReviewDates? newDates = null;
        if (asked.Kind == RulingKind.WaiveNotice && asked.Dates is not null)
        {
            newDates = asked.Dates with { Kind = review.Dates.Kind };
            DateRules.Check(db, index, rules.PlannedCalendar(market), review, newDates, today);
        }

        var effective = (newDates ?? review.Dates).Effective;
        Demand.That(
            asked.Expires >= effective,
            $"It would expire before the review takes effect on {effective.Iso()}."
        );
        var ruling = common with { Review = review.Key, Dates = newDates };
        return asked.Kind == RulingKind.OverrideValue ? WithValue(asked, ruling) : ruling;
    }

    /// <summary>Adds the field that an exception overrides, and the value to use for it.</summary>
    private Ruling WithValue(Ruling asked, Ruling ruling)
    {
        var field = Demand.Text(asked.Field, "the field", MostNameCharacters);
        Demand.That(
            rules.FieldNames.Contains(field),
            $"This rule book has no field '{field}'.{Words.Suggestion(field, rules.FieldNames)} "
                + $"Its fields are {Words.Some(rules.FieldNames, MostFieldsListed)}."
        );
        var value = asked.Value;
        Demand.That(
            !value.IsMissing && value.ToString().Length is > 0 and <= MostValueCharacters,
            "Give the value to use."
        );
        if (field == "free_float")
        {
            Demand.That(value.Number is >= 0 and <= 1, "A free float is a number from 0 to 1.");
        }

        if (field is "shares" or "price" or "market_cap" or "ffmc")
        {
            Demand.That(value.Number > 0, $"The {field} must be a number above zero.");
        }

        return ruling with
        {
            Field = field,
            Value = value,
        };
    }

    private Ruling ForSecurity(Ruling asked, Ruling common) =>
        asked.Kind switch
        {
            RulingKind.SuspendedPrice => ForSuspendedPrice(asked, common),
            RulingKind.HoldRight => ForRight(asked, common),
            _ => ForEvent(asked, common),
        };

    private Ruling ForSuspendedPrice(Ruling asked, Ruling common)
    {
        var date = RequireDate(asked, rules.CalendarFor(market));
        Demand.Numbers(asked.Price);
        Demand.That(
            asked.Price is > 0 and < PriceLimit,
            "Give a price above zero. To write the share off, remove it at 0."
        );
        var status = EventsOf(common)
            .Where(action => action.Type is ActionType.Suspension or ActionType.Resumption or ActionType.Relisting)
            .LastOrDefault(action => action.Date <= date);
        Demand.That(
            status?.Type == ActionType.Suspension,
            $"{common.Id} is not suspended on {date.Iso()}. Enter its suspension first."
        );
        return common with { Date = date, Price = asked.Price };
    }

    private Ruling ForRight(Ruling asked, Ruling common)
    {
        var calendar = rules.CalendarFor(market);
        var date = RequireDate(asked, calendar);
        var hasRight = EventsOf(common)
            .Where(action => action.Type is ActionType.Rights or ActionType.OtherRight)
            .Any(action => calendar.OnOrAfter(action.Date) == date);
        Demand.That(hasRight, $"{common.Id} has no right that goes ex on {date.Iso()}. Enter that event first.");
        var right = Demand.Text(asked.OtherId, "the id under which the right is listed", MostNameCharacters);
        Demand.That(right != common.Id, "The right needs an id of its own.");
        Demand.That(
            market.Find(right) is not null,
            $"'{right}' is not a known security. Add the right to the securities table."
        );
        return common with { Date = date, OtherId = right };
    }

    /// <summary>Checks an exception for a removal, a bid or a spin-off.</summary>
    private Ruling ForEvent(Ruling asked, Ruling common)
    {
        var ruling = EventTerms(asked, common);
        if (ruling.Date is not null)
        {
            RequireDate(ruling, rules.PlannedCalendar(market));
        }

        // A removal needs no event. A bid or a spin-off must be in the data, whatever date the exception gives.
        var first = ruling.Kind == RulingKind.RemovalTerms ? ruling.Date : ExceptionOutlook.FirstDay(common, market);
        var needed = ruling.Kind == RulingKind.KeepSpinOff ? "spin-off that it came from" : "bid";
        Demand.That(first is not null, $"{ruling.Id} has no {needed}. Enter that event first.");
        Demand.That(first <= ruling.Expires, $"It would expire before the event can apply, on {first?.Iso()}.");
        if (ruling.Treatment == BidTreatment.Swap)
        {
            var bid = EventsOf(ruling).Last(action => action.Type == ActionType.Bid);
            Demand.That(bid.Other is not null, "That bid offers no shares to swap into.");
        }

        var constituents = Calculations.DayOn(db, index.Id, index.ClosedThrough.GetValueOrDefault())?.Constituents
            ?? [];
        var isHeld = constituents.Any(constituent => constituent.Id == ruling.Id);
        Demand.That(isHeld || first > index.ClosedThrough, $"{ruling.Id} is not in this index any more.");
        return ruling;
    }

    /// <summary>
    /// The day from which an exception applies, which must be a trading day that is still to be closed.
    /// </summary>
    private DateOnly RequireDate(Ruling ruling, TradingCalendar calendar)
    {
        var date = ruling.Date ?? throw new RefusalException("Give the day from which it applies.");
        Demand.That(
            date > index.ClosedThrough && date <= ruling.Expires && calendar.IsTradingDay(date),
            $"The day must be a trading day after the last close, {index.ClosedThrough?.Iso()}, "
                + "and no later than the expiry."
        );
        return date;
    }

    private IEnumerable<CorporateAction> EventsOf(Ruling ruling) =>
        market.Find(ruling.Id ?? "")?.Actions.Entries.Select(entry => entry.Value) ?? [];
}
