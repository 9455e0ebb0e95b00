using AngleSharp.Dom;
using Bunit;
using IndexPortal.Web.Ops.Parts;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Web;

namespace IndexPortal.Web.Tests.Ops.Support;

/// <summary>A rendered component as a user works it: by the labels of its fields and the text on its buttons.</summary>
internal class Screen(IRenderedComponent<IComponent> rendered)
{
    /// <summary>Only a failing test waits this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45);

    private static readonly string[] InlineElements = ["a", "b", "code", "span"];

    /// <summary>All the text, with each run of white space as one space.</summary>
    public string Text => Tidy(string.Concat(rendered.Nodes.Select(Spaced)));

    public List<string> Buttons => Texts("button");

    public List<string> Fields => Texts("label.field > span");

    public IReadOnlyList<IElement> All(string selector) => rendered.FindAll(selector);

    public List<string> Texts(string selector) => [.. All(selector).Select(TextOf)];

    /// <summary>The rows of the table with that label, each as "first cell | second cell".</summary>
    public List<string> Rows(string table) =>
        [.. All($"[aria-label='{table}'] tbody tr").Select(row => string.Join(" | ", row.Children.Select(TextOf)))];

    public bool CanPress(string button) => !Button(button).HasAttribute("disabled");

    public bool IsTicked(string label) => Field(label).HasAttribute("checked");

    public string ValueOf(string label) => Field(label).GetAttribute("value");

    /// <summary>Waits until the check holds. It is tried again after each rendering.</summary>
    public Task UntilAsync(Action check) => rendered.WaitForAssertionAsync(check, Patience);

    public Task SeeAsync(string text) =>
        UntilAsync(() => Assert.True(Text.Contains(text, StringComparison.Ordinal), $"'{text}' is not in: {Text}"));

    /// <summary>Presses the first button with that text once it is enabled, and waits for what it does.</summary>
    public async Task PressAsync(string button)
    {
        await UntilAsync(() => Assert.True(CanPress(button), $"'{button}' is disabled in: {Text}"));
        await ActAsync(() => Button(button).ClickAsync(new MouseEventArgs()));
    }

    /// <summary>Calls a button's handler even if it is disabled, like a click that was already on its way.</summary>
    public Task PressAnywayAsync(string button) =>
        ActAsync(() =>
        {
            var act = rendered.FindComponents<Act>().Single(act => TextOf(act.Find("button")) == button);
            return act.Instance.OnClick.InvokeAsync();
        });

    /// <summary>Types into a field, or chooses the option with that value.</summary>
    public Task FillAsync(string label, string text) =>
        ActAsync(() =>
        {
            var field = Field(label);
            var change = new ChangeEventArgs { Value = text };
            return field.HasAttribute("blazor:oninput") ? field.InputAsync(change) : field.ChangeAsync(change);
        });

    /// <summary>Ticks a box, or takes its tick away.</summary>
    /// <param name="group">The label of the group that the box is in, where several boxes have the same label.</param>
    public Task ToggleAsync(string label, string group = null) =>
        ActAsync(() =>
        {
            var box = Field(label, within: group is null ? "" : $"[aria-label='{group}']");
            return box.ChangeAsync(new ChangeEventArgs { Value = !box.HasAttribute("checked") });
        });

    public async Task SearchAsync(string label, string text)
    {
        await FillAsync(label, text);
        await ActAsync(() => rendered.Find("form[role=search]").SubmitAsync());
    }

    public void Upload(params InputFileContent[] files) => rendered.FindComponent<InputFile>().UploadFiles(files);

    public void Upload(string name, string text) => Upload(InputFileContent.CreateFromText(text, name));

    protected static string TextOf(IElement element) => Tidy(Spaced(element));

    /// <summary>Acts on the renderer's own thread, so that an element cannot be replaced once it is found.</summary>
    protected Task ActAsync(Func<Task> act) => rendered.InvokeAsync(act);

    /// <summary>A node's text, with a space on each side of any element that a browser sets apart.</summary>
    private static string Spaced(INode node)
    {
        if (node is not IElement element)
        {
            return node is IText ? node.TextContent : "";
        }

        var text = string.Concat(element.ChildNodes.Select(Spaced));
        return InlineElements.Contains(element.LocalName) ? text : $" {text} ";
    }

    private static string Tidy(string text) =>
        string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    private IElement Button(string text) =>
        All("button").FirstOrDefault(button => TextOf(button) == text || button.GetAttribute("aria-label") == text)
        ?? throw new InvalidOperationException($"There is no button '{text}' in: {Text}");

    private IElement Field(string text, string within = "")
    {
        var label = All($"{within} label")
            .FirstOrDefault(label => TextOf(label.QuerySelector("span") ?? label) == text);
        return label?.QuerySelector("input, select, textarea")
            ?? throw new InvalidOperationException($"There is no field '{text}' in: {Text}");
    }
}
