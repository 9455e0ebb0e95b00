using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Operations.Publication;

public static class PublicationServices
{
    public static IServiceCollection AddPublication(this IServiceCollection services) => services
        .AddSingleton(provider => SiteSettings.Read(provider.GetRequiredService<IConfiguration>()))
        .AddSingleton<Disclosure>().AddSingleton<Memo>().AddSingleton<Library>().AddSingleton<Factsheets>().AddSingleton<Comparisons>()
        .AddSingleton<PublicReviews>().AddSingleton<ClimateRecords>().AddSingleton<PublicLabels>().AddSingleton<Diary>().AddSingleton<Notices>();
}
