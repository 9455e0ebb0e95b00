using IndexPortal.Engine;
using IndexPortal.Engine.Analytics.Drafts;

namespace IndexPortal.Files.RuleBooks;

/// <summary>
/// A draft's text as the forms edit it. An edit changes only the values that differ, so comments, quotes, layout and
/// other keys stay as they were.
/// </summary>
public sealed class DraftText
{
    /// <exception cref="RefusalException">If the text is not YAML.</exception>
    public DraftText(string yaml)
    {
        Yaml = yaml;
        Root = DraftValue.Of(RuleBookDraft.Parse(yaml));
    }

    public string Yaml { get; }

    public DraftValue Root { get; }

    /// <summary>Each rule of a text in words, or with its mistake.</summary>
    /// <exception cref="RefusalException">If the text is not YAML, or has no lists of steps.</exception>
    public static DraftReading Read(string yaml) => new(RuleBookDraft.Parse(yaml));

    /// <summary>The value under a path of keys. Null if it is not given.</summary>
    public DraftValue? At(IEnumerable<string> keys) => keys.Aggregate((DraftValue?)Root, (map, key) => map?[key]);

    /// <summary>The text with another value under a path of keys.</summary>
    /// <exception cref="RefusalException">If that cannot be written without losing something.</exception>
    public string With(IReadOnlyList<string> keys, DraftValue value)
    {
        // This refuses a name that is given twice.
        value.ToSetting();

        var wanted = Under(Root, keys, value);
        var edit = new Edit(Yaml);
        edit.MendMap([], Root, wanted);
        return wanted.IsSameAs(DraftValue.Of(RuleBookDraft.Parse(edit.Yaml))) ? edit.Yaml : throw CannotKeepLayout();
    }

    private static DraftValue Under(DraftValue map, IReadOnlyList<string> keys, DraftValue value) =>
        keys.Count == 0
            ? value
            : map.With(keys[0], Under(map[keys[0]] ?? DraftValue.EmptyMap, [.. keys.Skip(1)], value));

    private static RefusalException CannotKeepLayout() =>
        new("The form cannot make this change and keep the text's comments and layout. Make it in the YAML.");

    /// <summary>One edit under way. A path gives the place of a child at each level, from the root down.</summary>
    private sealed class Edit(string yaml)
    {
        private YamlSpan root = YamlSpan.Of(yaml);

        public string Yaml { get; private set; } = yaml;

        /// <summary>Adds before it removes, since a map without brackets cannot be empty.</summary>
        public void MendMap(int[] path, DraftValue old, DraftValue wanted)
        {
            foreach (var (key, value) in wanted.Entries)
            {
                var index = SpanAt(path).IndexOf(key);
                if (index < 0)
                {
                    Change(path, splices => splices.Insert(SpanAt(path).Children.Count, key, value));
                }
                else
                {
                    Mend(path, index, old[key], value);
                }
            }

            foreach (var (key, _) in old.Entries.Where(entry => wanted[entry.Key] is null))
            {
                Change(path, splices => splices.Remove(SpanAt(path).IndexOf(key)));
            }
        }

        private void Mend(int[] parent, int index, DraftValue? old, DraftValue wanted)
        {
            if (wanted.IsSameAs(old))
            {
                return;
            }

            if (old is { IsMap: true } && wanted.Entries.Count > 0)
            {
                MendMap([.. parent, index], old, wanted);
            }
            else if (old?.List is { } items && wanted.List is { Count: > 0 } wantedItems)
            {
                MendList([.. parent, index], items, wantedItems);
            }
            else
            {
                Change(parent, splices =>
                    splices.HasComment(index) ? throw CannotKeepLayout() : splices.Replace(index, wanted)
                );
            }
        }

        private void MendList(int[] path, IReadOnlyList<DraftValue> old, IReadOnlyList<DraftValue> wanted)
        {
            // The old place of each item that the text now has. One stays to the end, so the list is never empty.
            var places = Enumerable.Range(0, old.Count).Select(place => (int?)place).ToList();
            for (var index = old.Count - 1; index >= 0 && places.Count > 1; index--)
            {
                if (wanted.All(item => item.Place != index))
                {
                    Change(path, splices => splices.Remove(index));
                    places.RemoveAt(index);
                }
            }

            foreach (var (index, item) in wanted.Index())
            {
                var now = item.Place is null ? -1 : places.IndexOf(item.Place, index);
                if (now < 0)
                {
                    Change(path, splices => splices.Insert(index, key: null, item));
                    places.Insert(index, null);
                    continue;
                }

                MoveUp(path, places, now, index);
                Mend(path, index, old[item.Place.GetValueOrDefault()], item);
            }

            if (places.Count > wanted.Count)
            {
                Change(path, splices => splices.Remove(wanted.Count));
            }
        }

        private void MoveUp(int[] path, List<int?> places, int from, int to)
        {
            for (var index = from - 1; index >= to; index--)
            {
                Change(path, splices => splices.Swap(index));
                places.Reverse(index, 2);
            }
        }

        private YamlSpan SpanAt(int[] path) =>
            path.Aggregate(root, (span, index) => span.Children.ElementAtOrDefault(index) ?? throw CannotKeepLayout());

        private void Change(int[] path, Func<YamlSplices, string> splice)
        {
            try
            {
                Yaml = splice(new YamlSplices(Yaml, SpanAt(path)));
                RuleBookDraft.Parse(Yaml);
            }
            catch (Exception error) when (error is RefusalException or ArgumentOutOfRangeException)
            {
                // An unusual layout, such as a map without braces inside brackets, is not where it seems to be.
                throw CannotKeepLayout();
            }

            root = YamlSpan.Of(Yaml);
        }
    }
}
