using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Puts together the members of other indices. Case is ignored in the name of an index.</summary>
internal sealed class MembershipAssembler(Intake intake, SecurityRegister register)
{
    public Dictionary<string, Membership> Assemble()
    {
        var latest = intake.Latest<Joining, MemberRow>(RowsOf, (_, rows) => RefuseWrongEnds(rows));
        var spellsByIndex = latest.GroupBy(
            pair => pair.Value[0].Index,
            pair => new Spell(pair.Key.Security, pair.Key.From, pair.Value[0].To),
            StringComparer.OrdinalIgnoreCase
        );
        return spellsByIndex.ToDictionary(
            spells => spells.Key,
            spells => new Membership(spells),
            StringComparer.OrdinalIgnoreCase
        );
    }

    private IEnumerable<(Joining Key, MemberRow Row)> RowsOf(MarketTables tables)
    {
        foreach (var row in tables.Members)
        {
            if (register.Require(row.Id, row.From, row.Origin) is { } security)
            {
                yield return (new Joining(row.Index.ToUpperInvariant(), security, row.From), row);
            }
        }
    }

    private void RefuseWrongEnds(List<MemberRow> rows)
    {
        var first = rows[0];
        if (rows.Find(row => row.To != first.To || row.To < row.From) is not { } wrong)
        {
            return;
        }

        var cause =
            wrong.To < wrong.From
                ? $"{wrong.Id} leaves {wrong.Index} before it joins. Correct 'from' or 'to'."
                : $"{wrong.Id} has another end date in {wrong.Index} in {first.Origin}. Keep the right row.";
        intake.Refuse(wrong.Origin, cause);
    }

    /// <summary>The start of a membership. A later delivery can give the same one another end.</summary>
    private readonly record struct Joining(string Index, Security Security, DateOnly From);
}
