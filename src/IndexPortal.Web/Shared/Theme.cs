using MudBlazor;

namespace IndexPortal.Web.Shared;

/// <summary>
/// The portal's colours and font. It has one accent colour, and every text colour has a contrast of at least 4.5 on
/// the backgrounds that it is used on.
/// </summary>
internal static class Theme
{
    public const string Accent = "#0b5c5a";
    public const string Muted = "#8794a1";
    public const string Grid = "#e3e7eb";
    public const string Text = "#1b2530";
    public const string SoftText = "#55616d";
    public const string Good = "#17663a";
    public const string Bad = "#b3261e";

    // The colours for charts. Each stands out from both the light and the dark background.
    public const string Teal = "#12867f";
    public const string Orange = "#c2761a";
    public const string Blue = "#5579d1";
    public const string Purple = "#b05fa3";
    public const string Red = "#cf5a48";
    public const string Olive = "#7b8a2e";

    public const string Font = "system-ui, -apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif";

    /// <summary>The colours of a chart's lines, in the order in which they are given out.</summary>
    public static IReadOnlyList<string> Lines { get; } = [Teal, Orange, Blue, Purple, Red, Olive];

    /// <summary>The light theme. The dark one is in site.css, so that it applies without a script.</summary>
    public static MudTheme Portal { get; } =
        new()
        {
            PaletteLight = new PaletteLight
            {
                Primary = Accent,
                Success = Good,
                Error = Bad,
                Warning = "#7a5200",
                Info = "#1c5a8a",
                TextPrimary = Text,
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
