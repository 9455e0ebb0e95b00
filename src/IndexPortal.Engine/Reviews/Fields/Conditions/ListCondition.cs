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

    /// <summary>Warns of values in the data that the list was likely meant to have, and does not.</summary>
    public override void WarnOfSlips(ReviewScope scope)
    {
        if (Field is not DataField || !Field.IsDelivered(scope.Market) || !scope.Market.Arithmetic.WarnsOfSlips)
        {
            return;
        }

        var values = Spellings.ValuesOf(Field, scope.Market.Securities, scope);
        var unlisted = values.FindAll(value => !IsListed(value, scope));
        foreach (var text in texts)
        {
            var missed = unlisted.FindAll(value => Spellings.MeanTheSame(text, value));
            if (!IsAmong(text, values, scope) && Spellings.Meant(text, unlisted) is { } meant)
            {
                missed.Add(meant);
            }

            foreach (var value in missed)
            {
                scope.Warn($"the test looks for the {Field.Label} '{text}', and does not count the data's '{value}'");
            }
        }
    }

    /// <summary>The listed texts, other than codes, that none of some securities has.</summary>
    public List<string> Unmatched(IEnumerable<Security> securities, ReviewScope scope)
    {
        var values = Spellings.ValuesOf(Field, securities, scope);
        return [.. texts.Where(text => !Spellings.IsCode(text, Field) && !IsAmong(text, values, scope))];
    }

    protected override bool Passes(Value value, Security security, ReviewScope scope) =>
        IsListed(value.ToString(), scope) == mustBeListed;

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

    private bool IsListed(string value, ReviewScope scope) =>
        texts.Any(text => Spellings.Match(text, value, Field, scope));

    private bool IsAmong(string text, List<string> values, ReviewScope scope) =>
        values.Exists(value => Spellings.Match(text, value, Field, scope));
}
