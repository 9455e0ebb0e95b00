using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>The securities, and the names that find them: an id, an ISIN or a dated alias.</summary>
internal sealed class SecurityRegister
{
    private readonly Intake intake;
    private readonly Dictionary<string, Security> byId;
    private readonly ILookup<string, Security> byIsin;
    private readonly ILookup<string, AliasRow> aliases;

    /// <summary>Each name that a table used and that means no security, with the first row that used it.</summary>
    private readonly SortedDictionary<(string Table, string Name), Origin> unknown = [];

    public SecurityRegister(Intake intake)
    {
        this.intake = intake;
        Securities = new SecurityAssembler(intake).Assemble();
        byId = Securities.ToDictionary(security => security.Id);
        byIsin = Securities
            .SelectMany(IsinsOf, (security, isin) => (Isin: isin, Security: security))
            .ToLookup(pair => pair.Isin, pair => pair.Security);
        aliases = SoundAliases().ToLookup(row => row.Alias);
    }

    public IReadOnlyList<Security> Securities { get; }

    /// <summary>
    /// The security that a name means on every date, or null if it depends on the date or means none.
    /// </summary>
    public Security? FindUndated(string name)
    {
        if (aliases.Contains(name))
        {
            return null;
        }

        if (byId.TryGetValue(name, out var security))
        {
            return security;
        }

        var withThatIsin = byIsin[name];
        return withThatIsin.Count() == 1 ? withThatIsin.First() : null;
    }

    /// <summary>The security that a name means on a date, or null. A name that can mean several is refused.</summary>
    public Security? Find(string name, DateOnly date, Origin origin)
    {
        if (!aliases.Contains(name) && byId.TryGetValue(name, out var known))
        {
            return known;
        }

        var meant = Meanings(name, date);
        if (meant.Count > 1)
        {
            var ids = Words.Some(meant.Select(security => security.Id).Order(StringComparer.Ordinal));
            intake.Refuse(
                origin,
                $"on {date.Iso()}, '{name}' can mean {ids}. Use the id, or give each an alias with its own dates."
            );
        }

        return meant.FirstOrDefault();
    }

    /// <summary>
    /// Finds a security, and refuses the delivery if there is none. This is for rows that change an index by
    /// themselves.
    /// </summary>
    public Security? Require(string name, DateOnly date, Origin origin)
    {
        var security = Find(name, date, origin);
        if (security is null)
        {
            intake.Refuse(origin, $"{WhyUnknown(name)} Add it to the securities table, or give it an alias.");
        }

        return security;
    }

    /// <summary>
    /// The rows whose security is known, each with that security. The other names are kept for
    /// <see cref="UnknownSecurities"/>. This is for tables in which vendors send more securities than are followed.
    /// </summary>
    /// <param name="table">What the rows are called in a finding, such as "prices".</param>
    public IEnumerable<(Security Security, TRow Row)> Known<TRow>(
        string table,
        IEnumerable<TRow> rows,
        Func<TRow, Mention> mentionIn
    )
    {
        foreach (var row in rows)
        {
            var mention = mentionIn(row);
            if (Find(mention.Name, mention.Date, mention.Origin) is { } security)
            {
                yield return (security, row);
            }
            else if (!unknown.ContainsKey((table, mention.Name)))
            {
                unknown.Add((table, mention.Name), mention.Origin);
            }
        }
    }

    /// <summary>A warning for each name whose rows were left out.</summary>
    public IEnumerable<Finding> UnknownSecurities()
    {
        foreach (var (key, firstRow) in unknown)
        {
            var detail = $"{WhyUnknown(key.Name)} Its {key.Table} are not used ({firstRow}).";
            yield return new Finding(FindingKind.UnknownSecurity, Severity.Warning, key.Name, Date: null, detail);
        }
    }

    private static IEnumerable<string> IsinsOf(Security security) =>
        security.Attributes.TryGetValue(SecurityRow.Isin, out var isins)
            ? isins.Entries.Select(entry => entry.Value).Distinct()
            : [];

    private static bool IsInForce(AliasRow alias, DateOnly date) =>
        (alias.From is null || alias.From <= date) && (alias.To is null || date <= alias.To);

    /// <summary>
    /// Every security that a name can mean on a date. An alias in force comes before an id, since a ticker can pass
    /// from one company to another. An ISIN comes last.
    /// </summary>
    private List<Security> Meanings(string name, DateOnly date)
    {
        var byAlias = aliases[name].Where(row => IsInForce(row, date)).Select(row => byId[row.Id]).Distinct().ToList();
        if (byAlias.Count > 0)
        {
            return byAlias;
        }

        return byId.TryGetValue(name, out var security) ? [security] : [.. byIsin[name]];
    }

    private string WhyUnknown(string name)
    {
        if (aliases.Contains(name))
        {
            return $"'{name}' is an alias, but not on this row's date.";
        }

        return Isin.HasShape(name) && !Isin.IsValid(name)
            ? $"'{name}' is not a known security, and as an ISIN its check digit is wrong."
            : $"'{name}' is not a known security.";
    }

    /// <summary>The latest row of each alias. Those that make no sense are refused and left out.</summary>
    private IEnumerable<AliasRow> SoundAliases()
    {
        var latest = intake.Latest(tables =>
            tables.Aliases.Select(row => (new AliasKey(row.Alias, row.Id, row.From), row))
        );
        foreach (var row in latest.Values.SelectMany(rows => rows))
        {
            if (!byId.ContainsKey(row.Id))
            {
                intake.Refuse(
                    row.Origin,
                    $"the alias '{row.Alias}' points to '{row.Id}', which is not in the securities table. Add it there."
                );
            }
            else if (row.To < row.From)
            {
                intake.Refuse(row.Origin, $"the alias '{row.Alias}' ends before it starts. Correct 'from' or 'to'.");
            }
            else
            {
                yield return row;
            }
        }
    }

    /// <summary>The start of an alias. A later delivery can give the same one another end.</summary>
    private readonly record struct AliasKey(string Alias, string Id, DateOnly? From);
}
