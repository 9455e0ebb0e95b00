using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>A series code that a new index asks for, and the rule book of the index that has it already.</summary>
internal sealed record CodeClash(string Code, RuleBook Owner);

/// <summary>Adds an index to the portal, whether a proposal launches it or the command line does.</summary>
internal static class NewIndices
{
    /// <summary>
    /// The first of a rule book's series codes that one of the others has too, or null if there is none.
    /// </summary>
    public static CodeClash? FindClash(RuleBook rules, IReadOnlyList<RuleBook> others)
    {
        foreach (var code in rules.Series.Select(series => series.Code))
        {
            var owner = others.FirstOrDefault(other => other.Series.Any(series => series.Code == code));
            if (owner is not null)
            {
                return new CodeClash(code, owner);
            }
        }

        return null;
    }

    /// <summary>Registers the index. The ordinary jobs then launch it and calculate its history.</summary>
    /// <param name="startIsGiven">Whether every series starts on the start date, whatever the rule book says.</param>
    /// <param name="backFillThrough">The last day that counts as back-tested.</param>
    public static void Register(
        PortalDb db,
        string id,
        RuleBookFile file,
        DateOnly start,
        bool startIsGiven,
        DateOnly backFillThrough,
        bool isFromStudio
    )
    {
        var index = new IndexRecord
        {
            Id = id,
            RuleBook = file,
            RuleBookHash = file.Hash(),
            StartDate = start,
            StartIsGiven = startIsGiven,
            BackFillThrough = backFillThrough,
            IsFromStudio = isFromStudio,
        };
        db.Indices.Add(index);
    }
}
