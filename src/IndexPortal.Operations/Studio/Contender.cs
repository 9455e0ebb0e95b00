using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>A text that a comparison back-tests: the draft, or one of its variants.</summary>
internal sealed record Contender(ComparisonEntry Of, string Yaml)
{
    public const string DraftName = "Draft";

    /// <summary>The draft and then its variants, as they are now.</summary>
    public static List<Contender> AllOf(PortalDb db, Proposal proposal) =>
        [
            From(ComparedKind.Draft, DraftName, variantId: null, proposal.Yaml),
            .. DraftVariant
                .Of(db, proposal.Id)
                .Select(variant => From(ComparedKind.Variant, variant.Name, variant.Id, variant.Yaml)),
        ];

    /// <summary>Whether a line of a comparison was calculated from this very text.</summary>
    public bool WasTestedAs(ComparisonEntry line) => line with { Name = Of.Name } == Of;

    /// <summary>Reads the text. A mistake cites only its line, since the reader calls every text "The draft".</summary>
    public RuleBook Read()
    {
        try
        {
            return RuleBookDraft.File(Yaml).Read();
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException([.. DraftMistake.Locate(Yaml, refusal).Select(mistake => mistake.ToString())]);
        }
    }

    private static Contender From(ComparedKind kind, string name, int? variantId, string yaml) =>
        new(new ComparisonEntry(kind, name, variantId, DraftTexts.HashOf(yaml)), yaml);
}
