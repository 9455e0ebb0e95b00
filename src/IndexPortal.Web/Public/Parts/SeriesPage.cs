using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Public.Parts;

/// <summary>A page about one series.</summary>
public abstract class SeriesPage : PublicPage
{
    [Parameter]
    public string Code { get; set; } = "";

    [Inject]
    public required Catalogue Catalogue { get; set; }

    protected PublishedSeries? Series { get; private set; }

    protected override void OnParametersSet()
    {
        Series = Catalogue.Find(Code);
        if (Series is null || !Load(Series))
        {
            Navigation.NotFound();
        }
    }

    /// <summary>False if the address names nothing.</summary>
    protected virtual bool Load(PublishedSeries series) => true;
}
