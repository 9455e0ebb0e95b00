namespace IndexPortal.Engine.RuleBooks;

/// <summary>A judgement made where the text is silent or contradicts itself, and the setting that holds it.</summary>
public sealed record Interpretation(string Section, string Setting, string Text);
