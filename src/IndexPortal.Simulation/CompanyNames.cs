namespace IndexPortal.Simulation;

/// <summary>Invents names for companies, such as "Brenerholt Mining plc". No two start with the same word.</summary>
internal sealed class CompanyNames(Dice dice)
{
    /// <summary>A word that is taken gets one more syllable, so many letters before its end.</summary>
    private const int LettersAfterInsertion = 3;

    // csharpier-ignore
    private static readonly string[] Starts =
    [
        "Ald", "Bren", "Cald", "Dorv", "Elm", "Falk", "Gald", "Harv", "Isk", "Jorv", "Kelm", "Lorn", "Marv",
        "Neld", "Orv", "Pelt", "Quen", "Rosk", "Selv", "Torm", "Ulv", "Vard", "Welm", "Yarn", "Zelt",
    ];

    private static readonly string[] Middles = ["an", "er", "il", "or", "um", "av", "es", "ot"];

    // csharpier-ignore
    private static readonly string[] Endings =
    [
        "ique", "holt", "essa", "wick", "ano", "gard", "eux", "mere", "ska", "dane", "ith", "berg",
    ];

    private readonly HashSet<string> taken = [];

    public string Invent(Country country, Business business)
    {
        var word = dice.Pick(Starts) + dice.Pick(Middles) + dice.Pick(Endings);
        while (taken.Contains(word))
        {
            word = word.Insert(word.Length - LettersAfterInsertion, dice.Pick(Middles));
        }

        taken.Add(word);
        return $"{word} {dice.Pick(business.Nouns)} {country.LegalForm}";
    }
}
