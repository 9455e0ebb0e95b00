namespace IndexPortal.Engine.Reviews;

/// <summary>The bounds that the settings of several steps and fields share.</summary>
internal static class SettingLimits
{
    /// <summary>The largest count or rank.</summary>
    public const int MostCompanies = 100_000;

    /// <summary>The longest period over which trading is measured.</summary>
    public const int MostMonths = 120;

    /// <summary>The smallest cap, or other part that cannot be zero: one basis point.</summary>
    public const double LeastPart = 0.0001;
}
