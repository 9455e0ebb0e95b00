using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>Invents companies and lists them, with their reference data, shares, holders and research.</summary>
internal sealed class Founding(Stage stage, Research research)
{
    private const double UsualPriceEur = 38;
    private const double UsualBritishPriceEur = 9;
    private const double UsualDeviation = 0.0125;

    private readonly CompanyNames names = new(stage.Dice);

    /// <summary>How many securities there have been. The newest has this number in its id and its ISIN.</summary>
    private int count;

    private Dice Dice => stage.Dice;

    /// <summary>Lists a new company with that market capitalisation.</summary>
    /// <param name="business">Its business, or null to draw one.</param>
    /// <param name="priceEur">Its first price, or null to draw one that is usual in its country.</param>
    public Company Found(Country country, double capEur, Business? business = null, double? priceEur = null)
    {
        business ??= Dice.Pick(Business.All, candidate => candidate.Share);
        var company = Create(names.Invent(country, business), country, business, mainLine: null);
        var firstPriceEur = priceEur ?? DrawPriceEur(country);
        company.Price = firstPriceEur * stage.UnitsPerEuro(country.Currency);
        company.Shares = capEur / firstPriceEur;
        List(company);
        return company;
    }

    /// <summary>
    /// Lists a company's preference shares. They are smaller and less traded than the main line, which is why the
    /// rule books leave them out.
    /// </summary>
    public void FoundSecondLine(Company main)
    {
        const double relativePrice = 0.9;
        const double relativeShares = 0.25;
        const double relativeVelocity = 0.4;
        var line = Create($"{main.Name} Pref.", main.Country, main.Business, main);
        line.Price = main.Price * relativePrice;
        line.Shares = main.Shares * relativeShares;
        line.DailyVelocity = main.DailyVelocity * relativeVelocity;
        List(line);
    }

    private Company Create(string name, Country country, Business business, Company? mainLine)
    {
        const double chanceOfReportingHoldings = 0.08;
        const double virtueOfEuropeans = 0.3;
        count++;
        var id = string.Create(CultureInfo.InvariantCulture, $"SIM{count:0000}");
        return new Company(id, name, country, business)
        {
            IndustryNumber = Business.Industries.IndexOf(business.Industry),
            Deviation = UsualDeviation * Dice.Factor(deviation: 0.2),
            Yield = DrawYield(business),
            DailyVelocity = DrawDailyVelocity(),
            DividendDay = DrawDividendDay(country),
            FreeFloat = DrawFreeFloat(),
            ReportsHoldings = Dice.Chance(chanceOfReportingHoldings),
            Virtue = Dice.Bell() + (country.IsInEurope ? virtueOfEuropeans : 0),
            CarbonFactor = Dice.Factor(deviation: 0.6),
            IsRatedM = business.IsAlwaysRatedM,
            MainLine = mainLine,
        };
    }

    private double DrawPriceEur(Country country)
    {
        var usual = country.IsBritain ? UsualBritishPriceEur : UsualPriceEur;
        return usual * Dice.Factor(deviation: 0.55);
    }

    private double DrawYield(Business business)
    {
        var paysNothing = Dice.Chance(0.07);
        return paysNothing ? 0 : business.Yield * Dice.Factor(deviation: 0.25);
    }

    private double DrawDailyVelocity()
    {
        const double usual = 0.004;
        const double thin = 0.0005;
        var isThinlyTraded = Dice.Chance(0.03);
        return (isThinlyTraded ? thin : usual) * Dice.Factor(deviation: 0.35);
    }

    /// <summary>A yearly dividend is announced in the spring. The first of several comes early in the year.</summary>
    private int DrawDividendDay(Country country)
    {
        const int midJanuary = 10;
        const int midMarch = 70;
        const int seasonDays = 70;
        var seasonStart = country.DividendsPerYear == 1 ? midMarch : midJanuary;
        return seasonStart + Dice.Below(seasonDays);
    }

    private double DrawFreeFloat()
    {
        var isWidelyHeld = Dice.Chance(0.45);
        return isWidelyHeld ? Dice.Between(least: 0.9, most: 1) : Dice.Between(least: 0.35, most: 0.9);
    }

    /// <summary>Most companies are incorporated at home, and a few in Ireland or the Netherlands.</summary>
    private string DrawIncorporation(Country home)
    {
        var isAbroad = Dice.Chance(0.025);
        if (!isAbroad)
        {
            return home.Code;
        }

        return home.Code == "IE" ? "NL" : "IE";
    }

    private void List(Company company)
    {
        stage.Companies.Add(company);
        stage.Tables.Securities.Add(new SecurityRow(company.Id, From: null, Describe(company), Stage.Origin));
        stage.ReportShares(company);
        if (company.ReportsHoldings)
        {
            ReportHolder(company, "Founding family", HolderType.Private, leastPercent: 3, mostPercent: 35);
            ReportHolder(company, "State holding agency", HolderType.Government, leastPercent: 1, mostPercent: 15);
            ReportHolder(company, "Staff share plan", HolderType.Employee, leastPercent: 1, mostPercent: 7);
            ReportHolder(company, "Index fund", HolderType.Fund, leastPercent: 3, mostPercent: 9);
        }

        research.Report(company);
    }

    private Dictionary<string, string> Describe(Company company)
    {
        var isin = string.Create(CultureInfo.InvariantCulture, $"ZZ{count:000000000}");
        return new Dictionary<string, string>
        {
            [SecurityRow.Name] = company.Name,
            [SecurityRow.Isin] = isin + Isin.CheckDigit(isin),
            [SecurityRow.Currency] = company.Country.Currency,
            [SecurityRow.Country] = company.Country.Code,
            [SecurityRow.Incorporation] = DrawIncorporation(company.Country),
            [SecurityRow.Domicile] = company.Country.Code,
            [SecurityRow.Industry] = company.Business.Industry,
            ["sector"] = company.Business.Sector,
            ["subsector"] = company.Business.Subsector,
            ["nace"] = company.Business.Nace,
            [SecurityRow.Company] = (company.MainLine ?? company).Id,
        };
    }

    private void ReportHolder(Company company, string name, HolderType type, double leastPercent, double mostPercent)
    {
        var percent = Decimals.Round(Dice.Between(leastPercent, mostPercent), decimals: 1);
        var isOnBoard = Dice.Chance(0.2);
        var row = new HoldingRow(stage.Day, company.Id, name, type, percent, isOnBoard, Concert: null, Stage.Origin);
        stage.Tables.Holdings.Add(row);
    }
}
