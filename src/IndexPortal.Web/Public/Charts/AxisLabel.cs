namespace IndexPortal.Web.Public.Charts;

/// <summary>A value, date or time that is written along a chart's axis.</summary>
/// <param name="At">Its position from 0 to 1, counted from the left or from the top.</param>
internal readonly record struct AxisLabel(double At, string Text);
