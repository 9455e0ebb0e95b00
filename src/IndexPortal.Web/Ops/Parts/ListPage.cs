using System.Globalization;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>A staff page with a long list, whose page number is in the address.</summary>
public abstract class ListPage<TModel> : OpsPage<TModel>
    where TModel : class
{
    /// <summary>The page number. It is text, so that a mistyped one shows the first page and not an error.</summary>
    [SupplyParameterFromQuery(Name = "page")]
    public string? PageText { get; set; }

    protected int PageNumber => int.TryParse(PageText, CultureInfo.InvariantCulture, out var number) ? number : 1;
}
