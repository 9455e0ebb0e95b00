using static IndexPortal.Engine.Tests.Support.DerivedSeries;

namespace IndexPortal.Engine.Tests.Levels;

public class FactorSettingTests
{
    [Fact]
    public void A_stray_percent_sign_is_refused() => Refused(() => With(Leveraged("2%")), "0.02 times the move");

    [Theory]
    [InlineData("200%", 2)]
    [InlineData("-50%", -0.5)]
    [InlineData("0.02", 0.02)]
    public void A_factor_that_is_meant_is_taken(string written, double factor) =>
        Assert.Equal(factor, With(Leveraged(written)).Series[1].Factor);

    private static string Leveraged(string factor) => $"X, kind: leveraged, of: P, factor: {factor}, {Terms}";
}
