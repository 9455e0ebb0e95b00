using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>Registers what the company pages and the search read from.</summary>
internal static class CompanyServices
{
    public static IServiceCollection AddCompanies(this IServiceCollection services) =>
        services
            .AddSingleton<CompanyDirectory>()
            .AddSingleton<Ledgers>()
            .AddSingleton<CompanyWeights>()
            .AddSingleton<CompanyHistories>()
            .AddSingleton<CompanyStandings>()
            .AddSingleton<CompanyReasons>()
            .AddSingleton<CompanyDesk>();
}
