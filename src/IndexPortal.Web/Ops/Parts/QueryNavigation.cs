using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>Keeps a page's filters in its address, so that they can be linked to.</summary>
internal static class QueryNavigation
{
    /// <summary>Goes to the same page with one value of its query changed, or taken out if it is null.</summary>
    /// <param name="dropping">Another value that no longer applies after the change, such as the page number.</param>
    public static void ChangeQuery(this NavigationManager navigation, string name, string? value, string dropping)
    {
        var changes = new Dictionary<string, object?> { [name] = value, [dropping] = null };
        navigation.NavigateTo(navigation.GetUriWithQueryParameters(changes));
    }
}
