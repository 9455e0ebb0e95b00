using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>Invents companies.</summary>
internal sealed class Founding(Stage stage, Research research)
{
    private static readonly string[] Starts =
    [
        "Ald",
        "Bren",
        "Cald",
        "Dorv",
        "Elm",
        "Falk",
        "Gald",
        "Harv",
        "Isk",
        "Jorv",
        "Kelm",
        "Lorn",
        "Marv",
        "Neld",
        "Orv",
        "Pelt",
        "Quen",
        "Rosk",
        "Selv",
        "Torm",
        "Ulv",
        "Vard",
        "Welm",
        "Yarn",
        "Zelt",
    ];
    private static readonly string[] Middles = ["an", "er", "il", "or", "um", "av", "es", "ot"];
    private static readonly string[] Endings =
    [
        "ique",
        "holt",
        "essa",
        "wick",
        "ano",
        "gard",
        "eux",
        "mere",
        "ska",
        "dane",
        "ith",
        "berg",
    ];
    private static readonly List<string> Industries =
    [
        .. World.Businesses.Select(business => business.Industry).Distinct(),
    ];

    private readonly HashSet<string> stems = [];
    private int count;

    public static int IndustryCount => Industries.Count;

    private Dice Dice => stage.Dice;

    /// <param name="priceEur">Null for an ordinary one.</param>
    public Company Found(Country country, double capEur, Business? business = null, double? priceEur = null)
    {
        business ??= Dice.Pick(World.Businesses, candidate => candidate.Share);
        var company = Create($"{Stem()} {Dice.Pick(business.Nouns)} {country.LegalForm}", country, business, null);
        var euros = priceEur ?? (country.Code == "GB" ? 9 : 38) * Dice.Factor(0.55);
        (company.Price, company.Shares) = (euros * stage.UnitsPerEuro(country.Currency), capEur / euros);
        List(company);
        return company;
    }

    /// <summary>Preference shares: smaller and less traded than the main line, which is why the rule books leave them out.</summary>
    public void FoundSecondLine(Company main)
    {
        var line = Create($"{main.Name} Pref.", main.Country, main.Business, main);
        (line.Price, line.Shares, line.DailyVelocity) = (
            main.Price * 0.9,
            main.Shares * 0.25,
            main.DailyVelocity * 0.4
        );
        List(line);
    }

    private Company Create(string name, Country country, Business business, Company? mainLine) =>
        new(string.Create(CultureInfo.InvariantCulture, $"SIM{++count:0000}"), name, country, business)
        {
            IndustryNumber = Industries.IndexOf(business.Industry),
            Deviation = 0.0125 * Dice.Factor(0.2),
            Yield = Dice.Chance(0.07) ? 0 : business.Yield * Dice.Factor(0.25),
            DailyVelocity = (Dice.Chance(0.03) ? 0.0005 : 0.004) * Dice.Factor(0.35),
            DividendDay = country.DividendsPerYear == 1 ? 70 + Dice.Below(70) : 10 + Dice.Below(70),
            FreeFloat = Dice.Chance(0.45) ? Dice.Between(0.9, 1) : Dice.Between(0.35, 0.9),
            ReportsHoldings = Dice.Chance(0.08),
            Virtue = Dice.Bell() + (country.Region <= Region.OtherEurope ? 0.3 : 0),
            CarbonFactor = Dice.Factor(0.6),
            IsRatedM = business.Subsector is "Tobacco" or "Defense",
            MainLine = mainLine,
        };

    private void List(Company company)
    {
        var isin = string.Create(CultureInfo.InvariantCulture, $"ZZ{count:000000000}");
        var home = company.Country.Code;
        stage.Companies.Add(company);
        stage.Tables.Securities.Add(
            new SecurityRow(
                company.Id,
                null,
                new Dictionary<string, string>
                {
                    [SecurityRow.Name] = company.Name,
                    [SecurityRow.Isin] = isin + Isin.CheckDigit(isin),
                    [SecurityRow.Currency] = company.Country.Currency,
                    [SecurityRow.Country] = home,
                    [SecurityRow.Incorporation] = Dice.Chance(0.025) ? (home == "IE" ? "NL" : "IE") : home,
                    [SecurityRow.Domicile] = home,
                    [SecurityRow.Industry] = company.Business.Industry,
                    ["sector"] = company.Business.Sector,
                    ["subsector"] = company.Business.Subsector,
                    ["nace"] = company.Business.Nace,
                    [SecurityRow.Company] = (company.MainLine ?? company).Id,
                },
                Stage.Origin
            )
        );
        stage.ReportShares(company);
        if (company.ReportsHoldings)
        {
            Holder("Founding family", HolderType.Private, Dice.Between(3, 35));
            Holder("State holding agency", HolderType.Government, Dice.Between(1, 15));
            Holder("Staff share plan", HolderType.Employee, Dice.Between(1, 7));
            Holder("Index fund", HolderType.Fund, Dice.Between(3, 9));
        }

        research.Report(company);

        void Holder(string name, HolderType type, double percent) =>
            stage.Tables.Holdings.Add(
                new HoldingRow(
                    stage.Day,
                    company.Id,
                    name,
                    type,
                    Decimals.Round(percent, 1),
                    Dice.Chance(0.2),
                    null,
                    Stage.Origin
                )
            );
    }

    private string Stem()
    {
        var stem = Dice.Pick(Starts) + Dice.Pick(Middles) + Dice.Pick(Endings);
        while (!stems.Add(stem))
        {
            stem = stem.Insert(stem.Length - 3, Dice.Pick(Middles));
        }

        return stem;
    }
}
