using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>Adds the current row to its table. Returns why the row was skipped, or null if it was read.</summary>
internal delegate string? ReadRow(Cursor row);

/// <summary>What a row of each table means. The larger tables have a reader of their own.</summary>
internal static class RowReaders
{
    private static readonly NumberRange CappingFactor = new(
        NumberRange.Tiny,
        Most: 100,
        "a factor above zero",
        NumberRange.PercentAsFraction
    );

    private static readonly NumberRange InterestPercent = new(
        InterestRow.LeastPercent,
        InterestRow.MostPercent,
        $"in percent a year, from {InterestRow.LeastPercent.Plain()} to {InterestRow.MostPercent.Plain()}",
        PercentSign: 1
    );

    private static readonly NumberRange IndexLevel = new(NumberRange.Tiny, LevelRow.Most, "a level above zero");

    public static ReadRow For(TableKind table, Layout layout, MarketTables into)
    {
        // Two closes for a day, or two descriptions of a security, are found when the market is put together.
        var read = Plain(table, layout, into);
        var canHideTwins = table is TableKind.Members or TableKind.Shares or TableKind.Research or TableKind.Actions;
        return canHideTwins ? SharedTickers.Guard(table, layout, read) : read;
    }

    public static ReadRow Composition(Layout layout, List<GivenPosition> into) =>
        SharedTickers.Guard(TableKind.Composition, layout, AddingTo(into, row => Position(row, layout)));

    /// <summary>Reads the last day of a period, which is null if the period has no end.</summary>
    public static DateOnly? EndDate(Cursor row, Column? column) =>
        DateText.IsNoEnd(row.Cell(column)) ? null : row.FindDate(column);

    private static ReadRow Plain(TableKind table, Layout layout, MarketTables into) =>
        table switch
        {
            TableKind.Securities => Securities(layout, into),
            TableKind.Prices => new PriceReader(layout, into.Prices).Read,
            TableKind.Fx => new RateReader(layout, into.Rates).Read,
            TableKind.Research => Research(layout, into),
            TableKind.Actions => AddingTo(into.Actions, row => Action(row, layout)),
            TableKind.Aliases => AddingTo(into.Aliases, row => Alias(row, layout)),
            TableKind.Members => AddingTo(into.Members, row => Member(row, layout)),
            TableKind.Shares => AddingTo(into.Shares, row => Shares(row, layout)),
            TableKind.Holdings => AddingTo(into.Holdings, row => Holding(row, layout)),
            TableKind.Withholding => AddingTo(into.Withholding, row => Withholding(row, layout)),
            TableKind.Holidays => AddingTo(into.Holidays, row => Holiday(row, layout)),
            TableKind.Interest => row => ReadInterest(row, layout, into.Interest),
            TableKind.Levels => row => ReadLevel(row, layout, into.Levels),
            TableKind.Covariances => new CovarianceReader(layout, into.Covariances).Read,
            _ => throw new BadFileException("a composition is not market data. Pass it to 'run' with --composition."),
        };

    /// <summary>A reader that adds one item for every row, and skips none.</summary>
    private static ReadRow AddingTo<T>(List<T> table, Func<Cursor, T> read) =>
        row =>
        {
            table.Add(read(row));
            return null;
        };

    private static ReadRow Securities(Layout layout, MarketTables into)
    {
        var reader = new SecurityReader(layout);
        into.SecurityColumns.UnionWith(reader.AttributeNames);
        return AddingTo(into.Securities, reader.Read);
    }

    private static ReadRow Research(Layout layout, MarketTables into)
    {
        into.ResearchColumns.UnionWith(layout.Extras.Select(column => column.Name));
        return AddingTo(into.Research, row => Research(row, layout));
    }

    private static ResearchRow Research(Cursor row, Layout layout)
    {
        var values = new Dictionary<string, Value>();
        foreach (var column in layout.Extras)
        {
            if (ResearchFields.Read(row, column) is { } value)
            {
                values[column.Name] = value;
            }
        }

        return new ResearchRow(row.Date(layout["date"]), row.Id(layout["id"]), values, row.Origin);
    }

    private static ActionRow Action(Cursor row, Layout layout)
    {
        var date = row.Date(layout["date"]);
        var id = row.Id(layout["id"]);
        var type = row.Choice<ActionType>(layout["type"]);
        var currency = row.FindCurrencyOrSign(layout["currency"]);
        var amount = row.FindMoney(layout["amount"], ref currency);
        var price = row.FindMoney(layout["price"], ref currency);
        return new ActionRow(date, id, type, row.Origin)
        {
            Amount = amount,
            Currency = currency,
            New = row.FindNumber(layout["new"], NumberRange.Any),
            Old = row.FindNumber(layout["old"], NumberRange.Any),
            Price = price,
            Percent = row.FindNumber(layout["percent"], NumberRange.Percent),
            OtherId = row.FindId(layout["other_id"]),
            Fungible = row.FindFlag(layout["fungible"]) ?? true,
            Announced = row.FindDate(layout["announced"]),
            AfterClose = row.FindFlag(layout["after_close"]) ?? false,
            Cancelled = row.FindFlag(layout["cancelled"]) ?? false,
        };
    }

    private static AliasRow Alias(Cursor row, Layout layout) =>
        new(
            row.Id(layout["id"]),
            row.Id(layout["alias"]),
            row.FindDate(layout["from"]),
            EndDate(row, layout["to"]),
            row.Origin
        );

    private static MemberRow Member(Cursor row, Layout layout) =>
        new(
            row.Id(layout["index"]),
            row.Id(layout["id"]),
            row.Date(layout["from"]),
            EndDate(row, layout["to"]),
            row.Origin
        );

    private static SharesRow Shares(Cursor row, Layout layout) =>
        new(
            row.Date(layout["date"]),
            row.Id(layout["id"]),
            row.Number(layout["shares"], NumberRange.Positive),
            row.FindNumber(layout["free_float"], NumberRange.Fraction),
            row.Origin
        );

    private static HoldingRow Holding(Cursor row, Layout layout) =>
        new(
            row.Date(layout["date"]),
            row.Id(layout["id"]),
            // A holder may be called something like NA, which only an id can be.
            row.Text(layout["holder"]) ?? row.Id(layout["holder"]),
            row.Choice<HolderType>(layout["type"]),
            row.Number(layout["percent"], NumberRange.Percent),
            row.FindFlag(layout["on_board"]) ?? false,
            row.Text(layout["concert"]),
            row.Origin
        );

    private static WithholdingRow Withholding(Cursor row, Layout layout)
    {
        var country = row.FindCountry(layout["country"])
            ?? throw BadRowException.In(layout["country"], "it has no country. Fill it in, or remove the row.");
        var rate = row.Number(layout["rate"], NumberRange.Percent);
        return new WithholdingRow(country, rate, row.FindDate(layout["from"]), row.Origin);
    }

    private static HolidayRow Holiday(Cursor row, Layout layout) =>
        new(row.Id(layout["exchange"]), row.Date(layout["date"]), row.FindFlag(layout["open"]) ?? false, row.Origin);

    /// <summary>Reads another index's close. A row without one is skipped, since vendors list holidays so.</summary>
    private static string? ReadLevel(Cursor row, Layout layout, List<LevelRow> into)
    {
        var date = row.Date(layout["date"]);
        var name = row.Id(layout["name"]);
        if (row.FindNumber(layout["level"], IndexLevel) is not { } level)
        {
            return "no level";
        }

        into.Add(new LevelRow(date, name, level, row.Origin));
        return null;
    }

    /// <summary>Reads an interest rate. A row without one is skipped, since vendors list holidays so.</summary>
    private static string? ReadInterest(Cursor row, Layout layout, List<InterestRow> into)
    {
        var date = row.Date(layout["date"]);
        var name = row.Id(layout["name"]);
        if (row.FindNumber(layout["percent"], InterestPercent) is not { } percent)
        {
            return "no rate";
        }

        into.Add(new InterestRow(date, name, percent, row.Origin));
        return null;
    }

    private static GivenPosition Position(Cursor row, Layout layout) =>
        new(
            row.Id(layout["id"]),
            row.Number(layout["shares"], NumberRange.Positive),
            Factor(row, layout["free_float"], NumberRange.Fraction),
            Factor(row, layout["capping"], CappingFactor),
            row.Origin
        );

    /// <summary>Reads a factor, which is 1 if the file has no such column. If it has, every row must fill it.</summary>
    private static double Factor(Cursor row, Column? column, NumberRange range) =>
        column is null ? 1 : row.Number(column, range);
}
