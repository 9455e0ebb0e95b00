namespace IndexPortal.Engine.Tests.Support;

internal static class Expect
{
    /// <summary>
    /// To eight digits: a coefficient rounded to nine decimals is the coarsest step in any rule book.
    /// </summary>
    public static void Near(double expected, double? actual) =>
        Assert.Equal(expected, Assert.NotNull(actual), Math.Max(1e-12, Math.Abs(expected) * 1e-8));

    public static void Refused(Func<object> work, params string[] mentions) =>
        Mentions(Assert.Throws<RefusalException>(work).Message, mentions);

    public static void Mentions(string text, params string[] parts) =>
        Assert.All(parts, part =>
            Assert.True(text.Contains(part, StringComparison.Ordinal), $"'{part}' is not in: {text}")
        );
}
