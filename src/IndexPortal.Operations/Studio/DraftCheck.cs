using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Reviews;

namespace IndexPortal.Operations.Studio;

/// <summary>What came of trying a text: the review that it gives, or its mistakes.</summary>
/// <param name="Reads">Whether it can be read as a rule book. One that can may still not run on the data.</param>
/// <param name="Preview">Its main review, or null if it has a mistake.</param>
public sealed record DraftCheck(bool Reads, IReadOnlyList<DraftMistake> Mistakes, ReviewOutcome? Preview);
