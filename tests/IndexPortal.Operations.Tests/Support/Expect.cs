namespace IndexPortal.Operations.Tests.Support;

internal static class Expect
{
    public static void Near(double expected, double? actual) =>
        Assert.Equal(expected, Assert.NotNull(actual), Math.Max(1e-12, Math.Abs(expected) * 1e-8));

    public static void Refused(Action work, params string[] mentions) =>
        Mentions(Assert.Throws<RefusalException>(work).Message, mentions);

    public static void Mentions(string text, params string[] parts) =>
        Assert.All(parts, part =>
            Assert.True(text?.Contains(part, StringComparison.Ordinal), $"'{part}' is not in: {text}")
        );
}
