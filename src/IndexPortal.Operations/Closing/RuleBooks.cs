using System.Collections.Concurrent;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>A version that is no longer in force. The runs made under it name it.</summary>
internal sealed class EarlierRuleBook
{
    public required string Hash { get; init; }

    public required RuleBookFile File { get; init; }
}

/// <summary>Stored rule books, each read once.</summary>
public sealed class RuleBooks(Store store)
{
    private readonly ConcurrentDictionary<string, RuleBook> byHash = new();

    internal RuleBook Of(IndexRecord index) => byHash.GetOrAdd(index.RuleBookHash, _ => index.RuleBook.Read());

    internal RuleBook Version(IndexRecord index, string hash) => byHash.GetOrAdd(hash, _ => File(index, hash).Read());

    internal RuleBookFile File(IndexRecord index, string hash) =>
        hash == index.RuleBookHash
            ? index.RuleBook
            : store.Read(db => db.EarlierRuleBooks.SingleOrDefault(earlier => earlier.Hash == hash))?.File
                ?? throw new RefusalException($"The rule book {hash} of {index.Id} is no longer stored.");
}
