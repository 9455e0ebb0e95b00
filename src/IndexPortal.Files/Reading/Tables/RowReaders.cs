using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>Adds the current row to its table. Returns why it was skipped, or null.</summary>
internal delegate string? ReadRow(Cursor row);

/// <summary>What a row of each table means.</summary>
internal static class RowReaders
{
    public static ReadRow For(TableKind table, Layout layout, MarketTables into) =>
        table switch
        {
            TableKind.Securities => Securities(layout, into),
            TableKind.Prices => new PriceReader(layout, into.Prices).Read,
            TableKind.Fx => Rates(layout, into.Rates),
            TableKind.Research => Research(layout, into),
            TableKind.Actions => Adding(into.Actions, row => Action(row, layout)),
            TableKind.Aliases => Adding(into.Aliases, row => new AliasRow(
                row.Id(layout["id"]),
                row.Id(layout["alias"]),
                row.FindDate(layout["from"]),
                OpenEnd(row, layout["to"]),
                row.Origin
            )),
            TableKind.Members => Adding(into.Members, row => new MemberRow(
                row.Id(layout["index"]),
                row.Id(layout["id"]),
                row.Date(layout["from"]),
                OpenEnd(row, layout["to"]),
                row.Origin
            )),
            TableKind.Shares => Adding(into.Shares, row => new SharesRow(
                row.Date(layout["date"]),
                row.Id(layout["id"]),
                row.Number(layout["shares"], NumberRange.Positive),
                row.FindNumber(layout["free_float"], NumberRange.Fraction),
                row.Origin
            )),
            TableKind.Holdings => Adding(into.Holdings, row => new HoldingRow(
                row.Date(layout["date"]),
                row.Id(layout["id"]),
                row.Text(layout["holder"]) ?? row.Id(layout["holder"]),
                row.Choice<HolderType>(layout["type"]),
                row.Number(layout["percent"], NumberRange.Percent),
                row.FindFlag(layout["on_board"]) ?? false,
                row.Text(layout["concert"]),
                row.Origin
            )),
            TableKind.Withholding => Adding(into.Withholding, row => new WithholdingRow(
                row.FindCountry(layout["country"])
                    ?? throw Cursor.Bad(layout["country"], "it has no country. Fill it in, or remove the row."),
                row.Number(layout["rate"], NumberRange.Percent),
                row.FindDate(layout["from"]),
                row.Origin
            )),
            TableKind.Holidays => Adding(into.Holidays, row => Holiday(row, layout)),
            _ => throw new BadFileException("a composition is not market data. Pass it to 'run' with --composition."),
        };

    /// <summary>Where the file has a factor's column, every row must fill it.</summary>
    public static ReadRow Composition(Layout layout, List<GivenPosition> into) =>
        Adding(into, row => new GivenPosition(
            row.Id(layout["id"]),
            row.Number(layout["shares"], NumberRange.Positive),
            layout["free_float"] is { } freeFloat ? row.Number(freeFloat, NumberRange.Fraction) : 1,
            layout["capping"] is { } capping
                ? row.Number(capping, new NumberRange(1e-12, 100, "a factor above zero", 0.01))
                : 1,
            row.Origin
        ));

    private static ReadRow Adding<T>(List<T> table, Func<Cursor, T> read) =>
        row =>
        {
            table.Add(read(row));
            return null;
        };

    private static DateOnly? OpenEnd(Cursor row, Column? column) =>
        DateText.IsNoEnd(row.Cell(column)) ? null : row.FindDate(column);

    private static ReadRow Securities(Layout layout, MarketTables into)
    {
        var columns = layout.AllColumns.Where(column => column.Name is not ("id" or "from")).ToList();
        if (ExchangeUnderItsHeader(layout) is { } copy)
        {
            columns.Add(copy);
        }

        into.SecurityColumns.UnionWith(columns.Select(column => column.Name));
        return Adding(into.Securities, row =>
        {
            var attributes = new Dictionary<string, string>();
            foreach (var column in columns)
            {
                if (Attribute(row, column) is { } value)
                {
                    attributes[column.Name] = value;
                }
            }

            return new SecurityRow(row.Id(layout["id"]), row.FindDate(layout["from"]), attributes, row.Origin);
        });
    }

    /// <summary>
    /// A column headed "MIC" gives the exchange. It is also kept as the field "mic", since a rule book may name it so.
    /// </summary>
    private static Column? ExchangeUnderItsHeader(Layout layout)
    {
        if (layout[SecurityRow.Exchange] is not { Index: >= 0 } exchange)
        {
            return null;
        }

        var field = TableSchema.FieldName(exchange.Source);
        var isTaken = layout.AllColumns.Any(column => column.Name == field);
        return field is "mic" or "exchange_mic" && !isTaken ? exchange with { Name = field } : null;
    }

    private static string? Attribute(Cursor row, Column column) =>
        column.Name switch
        {
            SecurityRow.Currency => row.FindCurrency(column),
            SecurityRow.Country or SecurityRow.Incorporation or SecurityRow.Domicile => row.FindCountry(column),
            SecurityRow.Isin => row.Text(column)?.ToUpperInvariant() is var isin && (isin is null || Isin.IsValid(isin))
                ? isin
                : throw Cursor.Bad(
                    column,
                    Isin.HasShape(isin)
                        ? $"the check digit of the ISIN '{isin}' is wrong, so it has a typing error. Correct it."
                        : $"'{isin}' is not an ISIN. Correct it, or leave the cell empty."
                ),
            "nace" => row.Text(column)?.ToUpperInvariant() is var section and (null or [>= 'A' and <= 'V'])
                ? section
                : throw Cursor.Bad(column, $"'{row.Cell(column)}' is not a NACE section. Give its letter."),
            _ => row.Text(column),
        };

    private static ActionRow Action(Cursor row, Layout layout) =>
        new(row.Date(layout["date"]), row.Id(layout["id"]), row.Choice<ActionType>(layout["type"]), row.Origin)
        {
            Amount = row.FindNumber(layout["amount"], NumberRange.Any),
            Currency = row.FindCurrency(layout["currency"]),
            New = row.FindNumber(layout["new"], NumberRange.Any),
            Old = row.FindNumber(layout["old"], NumberRange.Any),
            Price = row.FindNumber(layout["price"], NumberRange.Any),
            Percent = row.FindNumber(layout["percent"], NumberRange.Percent),
            OtherId = row.FindId(layout["other_id"]),
            Fungible = row.FindFlag(layout["fungible"]) ?? true,
            Announced = row.FindDate(layout["announced"]),
            AfterClose = row.FindFlag(layout["after_close"]) ?? false,
            Cancelled = row.FindFlag(layout["cancelled"]) ?? false,
        };

    private static HolidayRow Holiday(Cursor row, Layout layout) =>
        new(row.Id(layout["exchange"]), row.Date(layout["date"]), row.FindFlag(layout["open"]) ?? false, row.Origin);

    private static ReadRow Research(Layout layout, MarketTables into)
    {
        into.ResearchColumns.UnionWith(layout.Extras.Select(column => column.Name));
        return Adding(into.Research, row =>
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
        });
    }

    private static ReadRow Rates(Layout layout, List<RateRow> into) =>
        row =>
        {
            var (date, before) = (row.Date(layout["date"]), into.Count);
            if (layout.Wide is null)
            {
                Add(
                    row.FindCurrency(layout["currency"])
                        ?? throw Cursor.Bad(layout["currency"], "it has no currency. Fill it in, or remove the row."),
                    name => layout[name]
                );
            }

            foreach (var column in layout.Extras)
            {
                Add(
                    Currencies.Parse(column.Name) ?? throw Cursor.Bad(column, "its header is not a currency code."),
                    name => name == layout.Wide ? column : null
                );
            }

            return into.Count > before ? null : "no rate";

            void Add(string currency, Func<string, Column?> source)
            {
                var rates = new RateRow(
                    date,
                    currency,
                    Rate("rate"),
                    Rate("forward_1m"),
                    Rate("reference_rate"),
                    row.Origin
                );
                if (currency == Currencies.Euro && rates.Rate is not (null or 1))
                {
                    throw Cursor.Bad(
                        source("rate"),
                        "the euro's own rate is not 1, so these are not units per euro. Convert the file."
                    );
                }

                if ((rates.Rate ?? rates.Forward ?? rates.Reference) is not null)
                {
                    into.Add(rates);
                }

                double? Rate(string name) => row.FindNumber(source(name), NumberRange.Positive);
            }
        };
}
