using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>The tests <c>is</c> and <c>is_not</c>: whether a value is among some texts, in any letter case.</summary>
internal sealed class ListCondition(Field tested, IReadOnlyList<string> texts, bool mustBeListed) : Condition(tested)
{
    /// <summary>A decision counts a longer list than this, and does not repeat it.</summary>
    private const int MostTextsShown = 6;

    public override string Requirement
    {
        get
        {
            if (!mustBeListed)
            {
                return $"{Field.Label} other than {Alternatives}";
            }

            return AsksForAbsence ? $"no {Field.Label}" : $"{Field.Label} {Alternatives}";
        }
    }

    public override bool AsksForAbsence => mustBeListed && texts is ["no"];

    /// <summary>The texts as "A, B or C".</summary>
    private string Alternatives =>
        texts.Count < 2 ? string.Concat(texts) : $"{string.Join(", ", texts.SkipLast(1))} or {texts[^1]}";

    protected override bool Passes(Value value, Security security, ReviewScope scope)
    {
        var isListed = texts.Contains(value.ToString(), StringComparer.OrdinalIgnoreCase);
        return isListed == mustBeListed;
    }

    protected override string Describe(Value value, Security security, ReviewScope scope)
    {
        if (!mustBeListed || Passes(value, security, scope))
        {
            return base.Describe(value, security, scope);
        }

        var wanted = texts.Count > MostTextsShown ? $"one of the {texts.Count} listed" : Alternatives;
        return $"{Field.Label} is {value}, not {wanted}";
    }

    protected override string ComparedWith(Security security, ReviewScope scope) => string.Join(' ', texts);
}
