using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>Reads the keys at the top of a rule book that have no class of their own to read them.</summary>
internal static partial class RuleBookKeys
{
    private static readonly TimeOnly UsualCloseTime = new(hour: 18, minute: 0);

    public static string ReadId(Setting setting)
    {
        var id = setting.Text();
        if (!IdPattern().IsMatch(id))
        {
            throw setting.Error("'id' must be up to 64 lower-case letters, digits and hyphens.");
        }

        return id;
    }

    /// <summary>Reads the index's currency. The code is interned, since it is compared for every price.</summary>
    public static string ReadCurrency(Setting setting)
    {
        var code = Currencies.Parse(setting.Text())
            ?? throw setting.Error("'currency' must be a three-letter code such as EUR.");
        return string.Intern(code);
    }

    public static string ReadCalendar(Setting setting)
    {
        var written = setting.Text();
        var name = written.ToLowerInvariant().Replace(' ', '_').Replace('-', '_');
        if (name is RuleBook.EuronextDays or RuleBook.DaysWithPrices)
        {
            return name;
        }

        if (Exchange.Find(written) is { } exchange)
        {
            return exchange.Code;
        }

        var suggestion = Words.Suggestion(written, RuleBook.CalendarNames);
        throw setting.Error(
            $"'calendar' must be one of {RuleBook.EuronextDays}, {RuleBook.DaysWithPrices} or an exchange's code, "
                + $"not '{written}'.{suggestion} The codes are {string.Join(", ", Exchange.All)}."
        );
    }

    public static TimeOnly ReadCloseTime(Setting? setting)
    {
        if (setting is null)
        {
            return UsualCloseTime;
        }

        var text = setting.Text();
        if (!TimeOnly.TryParseExact(text, "HH:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time))
        {
            throw setting.Error("'close_time' must be a time in Paris such as \"18:00\".");
        }

        return time;
    }

    public static RateRule ReadRateRule(Setting? setting)
    {
        if (setting is null)
        {
            return RateRule.Unrounded;
        }

        var decimals = setting["decimals"].Whole(least: 2, most: 12);
        var quotation = setting.Find("quoted_as")?.Choice<Quotation>() ?? Quotation.UnitsPerEuro;
        return new RateRule(decimals, quotation, setting.Section());
    }

    public static List<ReviewRules> ReadReviews(Setting setting, FieldBook fields)
    {
        var reviews = setting.Entries().Select(entry => new ReviewRules(entry.Key, entry.Value, fields)).ToList();
        if (reviews.Count == 0)
        {
            throw setting.Error("'reviews' needs at least one review: the first one launches the index.");
        }

        return reviews;
    }

    public static IReadOnlyList<Interpretation> ReadInterpretations(Setting? setting)
    {
        var items = setting?.Items() ?? [];
        return
        [
            .. items.Select(item => new Interpretation(item.Section(), item["setting"].Text(), item["text"].Text())),
        ];
    }

    public static List<KeyValuePair<string, string>> ReadDisclosures(Setting? setting)
    {
        var entries = setting?.Entries() ?? [];
        return [.. entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Text()))];
    }

    [GeneratedRegex(@"^[a-z0-9][a-z0-9-]{0,63}\z")]
    private static partial Regex IdPattern();
}
