using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.RuleBooks.Forms;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Studio.Forms;

/// <summary>A control for one key of a map.</summary>
public abstract class KeyControl : ComponentBase
{
    [CascadingParameter]
    public required FormScope Scope { get; set; }

    [Parameter, EditorRequired]
    public required FormKey Key { get; set; }

    /// <summary>The whole map, since what a key offers can depend on those beside it.</summary>
    [Parameter, EditorRequired]
    public required DraftValue Map { get; set; }

    /// <summary>Reports the key's new value. Null leaves the key out.</summary>
    [Parameter, EditorRequired]
    public EventCallback<DraftValue?> OnChange { get; set; }

    /// <summary>A label in place of the key's own.</summary>
    [Parameter]
    public string? Label { get; set; }

    protected string ShownLabel => Label ?? Key.Words.Label;

    protected DraftValue? Value => Map[Key.Name];

    /// <summary>The key's value as a list, which is empty if the key is left out.</summary>
    protected DraftValue List => Value ?? DraftValue.OfList([]);

    protected Task SetTextAsync(string text) =>
        OnChange.InvokeAsync(string.IsNullOrWhiteSpace(text) ? null : DraftValue.OfText(text));

    /// <summary>Removes an item. An optional list is left out once it is empty.</summary>
    protected Task RemoveItemAsync(int index) =>
        OnChange.InvokeAsync(List.Items.Count == 1 && !Key.Key.IsRequired ? null : List.Removing(index));
}
