using System.Collections.Concurrent;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>A version of a rule book that is no longer in force. The runs made under it name it by its hash.</summary>
internal sealed class EarlierRuleBook
{
    public required string Hash { get; init; }

    public required RuleBookFile File { get; init; }
}

/// <summary>Gives the indices' stored rule books, and reads each version only once.</summary>
public sealed class RuleBooks(Store store)
{
    private readonly ConcurrentDictionary<string, RuleBook> byHash = new();

    internal RuleBook Of(IndexRecord index) => byHash.GetOrAdd(index.RuleBookHash, _ => index.RuleBook.Read());

    internal RuleBook Version(IndexRecord index, string hash) => byHash.GetOrAdd(hash, _ => File(index, hash).Read());

    /// <summary>The text of a version of an index's rule book, whether it is in force or an earlier one.</summary>
    internal RuleBookFile File(IndexRecord index, string hash)
    {
        if (hash == index.RuleBookHash)
        {
            return index.RuleBook;
        }

        var earlier = store.Read(db => db.EarlierRuleBooks.SingleOrDefault(stored => stored.Hash == hash));
        return earlier?.File ?? throw new RefusalException($"The rule book {hash} of {index.Id} is no longer stored.");
    }
}
