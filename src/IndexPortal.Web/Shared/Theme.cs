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

    public static MudTheme Portal { get; } = new()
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
            Default = new DefaultTypography { FontFamily = [.. Font.Split(", ").Select(name => name.Trim('\''))], LetterSpacing = "normal" },
            Button = new ButtonTypography { TextTransform = "none", FontWeight = "600", LetterSpacing = "normal" },
        },
    };
}
