using IndexPortal.Engine;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>
/// Chooses the mappings under which a file is read, and names those that apply to it but are not used.
/// </summary>
/// <param name="given">The mappings from the command line or the portal.</param>
/// <param name="own">The mappings that came with the files. The given ones overrule them.</param>
internal sealed class MappingChoice(IReadOnlyList<Mapping> given, IReadOnlyList<Mapping> own)
{
    /// <summary>Our columns that say what a row is about. The others say what is known of it.</summary>
    private static readonly string[] KeyColumns = ["id", "date", "from", "index", "alias", "exchange", "country"];

    /// <summary>
    /// The mappings for a file, each with its table. It is empty if nothing says what the file holds.
    /// </summary>
    /// <param name="mayBeTable">Whether the file's ending is that of a table.</param>
    public List<Mapping> For(SourceFile file, bool mayBeTable)
    {
        var applying = given.Concat(own).Where(mapping => mapping.AppliesTo(file.Name));
        var tableByName = mayBeTable ? Namesakes.TableByName(file, applying) : null;
        var candidates = given
            .Select(mapping => new Candidate(mapping, IsGiven: true))
            .Concat(own.Select(mapping => new Candidate(mapping, IsGiven: false)))
            .Where(candidate => candidate.Mapping.AppliesTo(file.Name))
            .Select(candidate => candidate.WithTable(tableByName))
            .ToList();
        if (candidates.Count > 0)
        {
            return Choose(candidates);
        }

        if (tableByName is not null)
        {
            return [new Mapping { Table = tableByName, IsImplied = true }];
        }

        return mayBeTable ? ShippedMappings.For(file) : [];
    }

    private static List<Mapping> Choose(List<Candidate> candidates)
    {
        var chosen = new List<Candidate>();
        var notices = new List<string>();
        foreach (var candidate in candidates)
        {
            var mapping = candidate.Mapping;
            if (mapping.Table is null)
            {
                notices.Add($"the mapping for '{mapping.Files}' was not used, since it has no 'table'.");
            }
            else if (chosen.Find(earlier => Overrules(earlier, candidate)) is not { } winner)
            {
                chosen.Add(candidate);
            }
            else if (!IsVersionOf(winner, candidate))
            {
                notices.Add(
                    $"a mapping for '{mapping.Files}' was not used, since an earlier one for '{winner.Mapping.Files}' "
                        + $"reads the same rows as {mapping.Table?.Name()}."
                );
            }
        }

        var all = chosen.ConvertAll(candidate => candidate.Mapping);
        return [.. all.Select((mapping, place) => Among(all, mapping) with { Notices = place == 0 ? notices : [] })];
    }

    private static Mapping Among(List<Mapping> all, Mapping mapping) =>
        mapping with
        {
            Siblings = all.FindAll(other => !ReferenceEquals(other, mapping)),
        };

    /// <summary>
    /// Whether an earlier mapping takes a later one's place. One for a narrower pattern does, and so does a given one.
    /// Two that were written together for the same files are both meant, unless they would give the same facts twice.
    /// </summary>
    private static bool Overrules(Candidate earlier, Candidate later)
    {
        if (Scope.Of(earlier.Mapping) != Scope.Of(later.Mapping))
        {
            return false;
        }

        var areWrittenTogether =
            earlier.IsGiven == later.IsGiven
            && earlier.Mapping.Files == later.Mapping.Files
            && earlier.Mapping.Source?.Text == later.Mapping.Source?.Text;
        return !areWrittenTogether || IsVersionOf(earlier, later) || !GivesOtherFacts(earlier.Mapping, later.Mapping);
    }

    /// <summary>Whether two are the same mapping, or one is the other as it was edited for an upload.</summary>
    private static bool IsVersionOf(Candidate one, Candidate other)
    {
        var source = one.Mapping.Source;
        var isEdited = source is not null && source == other.Mapping.Source && one.IsGiven == other.IsGiven;
        return isEdited || one.Mapping.ToYaml() == other.Mapping.ToYaml();
    }

    private static bool GivesOtherFacts(Mapping earlier, Mapping later)
    {
        string[] keys = later.Table switch
        {
            TableKind.Fx => ["date", "currency"],
            TableKind.Interest or TableKind.Levels => ["date", "name"],
            TableKind.Covariances => ["date", "model", "factor", "other_factor"],
            _ => KeyColumns,
        };
        var isAboutOthers = Array.Exists(keys, name => SourceOf(name, earlier) != SourceOf(name, later));
        var laterFacts = later.Columns.Keys.Except(keys).ToList();
        var readsOtherColumns = laterFacts
            .Union(earlier.Columns.Keys.Except(keys))
            .Any(name => SourceOf(name, earlier) != SourceOf(name, later));
        return later.Table switch
        {
            TableKind.Members or TableKind.Aliases or TableKind.Holidays => isAboutOthers,
            TableKind.Research or TableKind.Securities or TableKind.Fx when !isAboutOthers => laterFacts.Exists(name =>
                !earlier.Columns.ContainsKey(name)
            ),
            _ => isAboutOthers && readsOtherColumns,
        };
    }

    /// <summary>
    /// The header and the fixed value that a mapping gives for one of our columns. Either may be null.
    /// </summary>
    private static (string? Header, string? Value) SourceOf(string name, Mapping mapping) =>
        (mapping.Columns.GetValueOrDefault(name), mapping.Values.GetValueOrDefault(name));

    private sealed record Candidate(Mapping Mapping, bool IsGiven)
    {
        public Candidate WithTable(TableKind? byName) => new(Mapping with { Table = Mapping.Table ?? byName }, IsGiven);
    }

    /// <summary>Which rows a mapping reads, and as what.</summary>
    private sealed record Scope(TableKind? Table, string? Sheet, string? Wide, string? Type, string Only, string Except)
    {
        public static Scope Of(Mapping mapping) =>
            new(
                mapping.Table,
                mapping.Sheet,
                mapping.Wide,
                mapping.Values.GetValueOrDefault("type"),
                AsText(mapping.Only),
                AsText(mapping.Except)
            );

        /// <summary>Filters as one text, so that they compare by their content.</summary>
        private static string AsText(IReadOnlyDictionary<string, string[]> filters) =>
            string.Join('\n', filters.Select(filter => string.Join('\t', filter.Value.Prepend(filter.Key))));
    }
}
