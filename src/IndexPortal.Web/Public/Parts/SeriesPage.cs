using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Public.Parts;

/// <summary>A page about the series whose code is in its address. An unknown code gives "not found".</summary>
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

    /// <summary>Loads what the page shows of the series.</summary>
    /// <returns>False if the rest of the address names nothing, which gives "not found".</returns>
    protected virtual bool Load(PublishedSeries series) => true;
}
