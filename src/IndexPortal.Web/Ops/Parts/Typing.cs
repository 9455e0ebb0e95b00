using System.Globalization;
using Microsoft.AspNetCore.Components;

namespace IndexPortal.Web.Ops.Parts;

/// <summary>Reads what staff type into a field.</summary>
internal static class Typing
{
    /// <summary>The field's new text, which is empty if it has none.</summary>
    public static string Text(this ChangeEventArgs change) => change.Value?.ToString() ?? "";

    /// <summary>The finite number in a text such as 1234.56, or null for any other text.</summary>
    public static double? ReadNumber(string? text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }
}
