using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>The securities, and the names that find them: an id, an ISIN or a dated alias.</summary>
internal sealed class SecurityRegister
{
    private readonly Intake intake;
    private readonly Dictionary<string, Security> byId;
    private readonly ILookup<string, AliasRow> aliases;
    private readonly ILookup<string, Security> byIsin;
    private readonly SortedDictionary<(string Table, string Name), (Origin First, int Rows)> unknown = [];

    public SecurityRegister(Intake intake)
    {
        this.intake = intake;
        Securities = Build();
        byId = Securities.ToDictionary(security => security.Id);
        byIsin = Securities
            .SelectMany(
                security =>
                    security.Attributes.GetValueOrDefault(SecurityRow.Isin)?.Entries.DistinctBy(entry => entry.Value)
                    ?? [],
                (security, entry) => (entry.Value, security)
            )
            .ToLookup(pair => pair.Value, pair => pair.security);
        var aliasRows = intake
            .Latest(tables => tables.Aliases.Select(row => ((row.Alias, row.Id, row.From), row)), (_, _) => true)
            .Values.SelectMany(rows => rows);
        aliases = aliasRows.Where(IsSound).ToLookup(row => row.Alias);
    }

    public IReadOnlyList<Security> Securities { get; }

    /// <summary>The security that a name means on every date, or null if it depends on the date or means none.</summary>
    public Security? FindUndated(string name) =>
        aliases.Contains(name)
            ? null
            : byId.GetValueOrDefault(name) ?? (byIsin[name].Count() == 1 ? byIsin[name].First() : null);

    /// <summary>An alias in force comes first, since a ticker can pass from one company to another.</summary>
    public Security? Find(string name, DateOnly date, Origin origin)
    {
        if (!aliases.Contains(name) && byId.TryGetValue(name, out var known))
        {
            return known;
        }

        var meant = aliases[name]
            .Where(row => !(date < row.From) && !(date > row.To))
            .Select(row => byId[row.Id])
            .Distinct()
            .ToList();
        if (meant.Count == 0)
        {
            meant = byId.TryGetValue(name, out var security) ? [security] : [.. byIsin[name]];
        }

        if (meant.Count > 1)
        {
            intake.Refuse(
                origin,
                $"on {date.Iso()}, '{name}' can mean {Words.Some(meant.Select(line => line.Id).Order(StringComparer.Ordinal))}. Use the id, or give each an alias with its own dates."
            );
        }

        return meant.FirstOrDefault();
    }

    /// <summary>For rows that change an index by themselves: an unknown security refuses the delivery.</summary>
    public Security? Require(string name, DateOnly date, Origin origin)
    {
        var security = Find(name, date, origin);
        if (security is null)
        {
            intake.Refuse(origin, $"{WhyUnknown(name)} Add it to the securities table, or give it an alias.");
        }

        return security;
    }

    /// <summary>For tables where vendors send more securities than are followed: unknown ones are counted and reported.</summary>
    public IEnumerable<(Security Security, TRow Row)> Known<TRow>(
        string table,
        IEnumerable<TRow> rows,
        Func<TRow, (string Name, DateOnly Date, Origin Origin)> key
    )
    {
        foreach (var row in rows)
        {
            var (name, date, origin) = key(row);
            if (Find(name, date, origin) is { } security)
            {
                yield return (security, row);
            }
            else
            {
                var (first, count) = unknown.GetValueOrDefault((table, name), (origin, 0));
                unknown[(table, name)] = (first, count + 1);
            }
        }
    }

    public IEnumerable<Finding> UnknownSecurities() =>
        unknown.Select(pair => new Finding(
            FindingKind.UnknownSecurity,
            Severity.Warning,
            pair.Key.Name,
            null,
            $"{WhyUnknown(pair.Key.Name)} Its {pair.Key.Table} are not used ({pair.Value.First})."
        ));

    private string WhyUnknown(string name) =>
        aliases.Contains(name) ? $"'{name}' is an alias, but not on this row's date."
        : Isin.HasShape(name) && !Isin.IsValid(name)
            ? $"'{name}' is not a known security, and as an ISIN its check digit is wrong."
        : $"'{name}' is not a known security.";

    private bool IsSound(AliasRow row)
    {
        var fault =
            !byId.ContainsKey(row.Id)
                ? $"the alias '{row.Alias}' points to '{row.Id}', which is not in the securities table. Add it there."
            : row.To < row.From ? $"the alias '{row.Alias}' ends before it starts. Correct 'from' or 'to'."
            : null;
        if (fault is not null)
        {
            intake.Refuse(row.Origin, fault);
        }

        return fault is null;
    }

    private List<Security> Build()
    {
        var currencies = new Dictionary<(string, DateOnly), string>();
        var cells = intake.Latest<(string Id, string Column, DateOnly From), SecurityRow>(
            tables =>
                tables.Securities.SelectMany(
                    row => row.Attributes.Keys.Append("id"),
                    (row, column) => ((row.Id, column, row.From ?? DateOnly.MinValue), row)
                ),
            (key, rows) =>
                key.Column == "id"
                || (
                    Agree(key.Id, key.Column, rows)
                    && (key.Column != SecurityRow.Currency || NoteCurrency(currencies, key.From, rows[0]))
                )
        );
        var securities = new List<Security>();
        foreach (var group in cells.GroupBy(cell => cell.Key.Id).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            // A security's first row also describes the time before it.
            var first = group.Min(cell => cell.Key.From);
            var attributes = group
                .Where(cell => cell.Key.Column != "id")
                .GroupBy(cell => cell.Key.Column)
                .ToDictionary(
                    column => column.Key,
                    column => new Timeline<string>(
                        column.Select(cell => new Dated<string>(
                            cell.Key.From == first ? DateOnly.MinValue : cell.Key.From,
                            cell.Value[0].Attributes[column.Key]
                        ))
                    )
                );
            if (attributes.TryGetValue(SecurityRow.Currency, out var currency))
            {
                securities.Add(new Security(securities.Count, group.Key, attributes));
                intake.Findings.AddRange(
                    currency
                        .Entries.Zip(currency.Entries.Skip(1))
                        .Where(pair => pair.First.Value != pair.Second.Value)
                        .Select(pair => new Finding(
                            FindingKind.CurrencyChanged,
                            Severity.Serious,
                            group.Key,
                            pair.Second.Date,
                            $"the currency changes from {pair.First.Value} to {pair.Second.Value}. Closes from this date are read in {pair.Second.Value}."
                        ))
                );
            }
            else
            {
                intake.Refuse(
                    group.First().Value[0].Origin,
                    $"{group.Key} has no currency. Give the currency that its prices are quoted in."
                );
            }
        }

        intake.ThrowIfRefused();
        return securities;
    }

    private bool Agree(string id, string column, List<SecurityRow> rows)
    {
        if (rows.Find(row => row.Attributes[column] != rows[0].Attributes[column]) is { } other)
        {
            intake.Refuse(
                other.Origin,
                $"{id} has the {column} '{other.Attributes[column]}' here and '{rows[0].Attributes[column]}' in {rows[0].Origin}. Remove one, or date the change in a 'from' column."
            );
        }

        return true;
    }

    private bool NoteCurrency(Dictionary<(string, DateOnly), string> currencies, DateOnly from, SecurityRow row)
    {
        var currency = row.Attributes[SecurityRow.Currency];
        if (currencies.TryGetValue((row.Id, from), out var earlier) && earlier != currency)
        {
            intake.Findings.Add(
                new Finding(
                    FindingKind.CurrencyChanged,
                    Severity.Serious,
                    row.Id,
                    null,
                    $"the currency was {earlier} and is now {currency} ({row.Origin}), so its past closes are read in {currency} too. If it changed on a date, deliver both, with that date in a 'from' column."
                )
            );
        }

        currencies[(row.Id, from)] = currency;
        return true;
    }
}
