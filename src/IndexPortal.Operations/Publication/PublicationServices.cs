using IndexPortal.Operations.Publication.Attribution;
using IndexPortal.Operations.Publication.Companies;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Operations.Publication;

/// <summary>Registers what the public pages and the public API read from.</summary>
public static class PublicationServices
{
    public static IServiceCollection AddPublication(this IServiceCollection services, SiteSettings site) =>
        services
            .AddSingleton(site)
            .AddSingleton<Disclosure>()
            .AddSingleton<Memo>()
            .AddSingleton<Library>()
            .AddSingleton<ParentHistories>()
            .AddSingleton<Parents>()
            .AddSingleton<ParentKeeper>()
            .AddSingleton<ParentComparisons>()
            .AddSingleton<Factsheets>()
            .AddSingleton<Comparisons>()
            .AddSingleton<ReturnAttributions>()
            .AddSingleton<PublicReviews>()
            .AddSingleton<ClimateRecords>()
            .AddSingleton<PublicLabels>()
            .AddCompanies()
            .AddSingleton<CarbonRecords>()
            .AddSingleton<CarbonMeasures>()
            .AddSingleton<Diary>()
            .AddSingleton<Notices>();
}
