using MudBlazor;

namespace IndexPortal.Web.Shared;

/// <summary>One accent colour. Every text colour has a contrast of at least 4.5 on the backgrounds that it is used on.</summary>
internal static class Theme
{
    public const string Accent = "#0b5c5a";
    public const string Muted = "#8794a1";
    public const string Grid = "#e3e7eb";
    public const string SoftText = "#55616d";
    public const string Font = "system-ui, -apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";

    /// <summary>For charts. Each stands out from both the light and the dark background.</summary>
    public static IReadOnlyList<string> Lines { get; } =
    ["#12867f", "#c2761a", "#5579d1", "#b05fa3", "#cf5a48", "#7b8a2e"];

    /// <summary>The light theme. The dark one is in site.css, so that it applies without a script.</summary>
    public static MudTheme Portal { get; } =
        new()
        {
            PaletteLight = new PaletteLight
            {
                Primary = Accent,
                Success = "#17663a",
                Error = "#b3261e",
                Warning = "#7a5200",
                Info = "#1c5a8a",
                TextPrimary = "#1b2530",
                TextSecondary = SoftText,
                Background = "#f7f8f9",
                BackgroundGray = "#eef1f3",
                LinesDefault = Grid,
                TableLines = Grid,
                LinesInputs = Muted,
            },
            Typography = new Typography
            {
                Default = new DefaultTypography
                {
                    FontFamily = [.. Font.Split(", ").Select(name => name.Trim('\''))],
                    LetterSpacing = "normal",
                },
                Button = new ButtonTypography
                {
                    TextTransform = "none",
                    FontWeight = "600",
                    LetterSpacing = "normal",
                },
            },
        };
}
