using static IndexPortal.Files.RuleBooks.Forms.KeyWords;

namespace IndexPortal.Files.RuleBooks.Forms;

/// <summary>Labels and help for the risk model of the step <c>optimise</c>.</summary>
internal static class RiskWords
{
    public static KeyWords[] All { get; } =
    [
        Key(
            "optimise.risk",
            Holds.Plain,
            "Risk model",
            "It is estimated from prices, unless you choose a delivered model."
        ),
        Key(
                "optimise.risk.returns",
                Holds.Plain,
                "Returns",
                "Daily ones understate how different time zones move together."
            )
            .Usually("weekly")
            .Unless("model"),
        Key(
                "optimise.risk.months",
                Holds.Number,
                "Window",
                "It ends on the cut-off date. Usually 36, or 12 for daily returns."
            )
            .In("months")
            .Unless("model"),
        Key("optimise.risk.factors", Holds.Number, "Factors", "The number of principal components, from 1 to 100.")
            .Usually("10")
            .Unless("model"),
        Key(
                "optimise.risk.least_returns",
                Holds.Number,
                "Least returns",
                "A company with fewer gets a cautious specific risk."
            )
            .Usually("26")
            .Unless("model")
            .Rare(),
        Key(
                "optimise.risk.least_specific_risk",
                Holds.Percent,
                "Least specific risk",
                "The floor, as a yearly volatility."
            )
            .Usually("5")
            .Unless("model")
            .Rare(),
        Key("optimise.risk.model", Holds.RiskModel, "Delivered model", "Its name in the table of covariances."),
        Key(
                "optimise.risk.market",
                Holds.Plain,
                "Market factor",
                "A factor to which every company has an exposure of 1."
            )
            .If("model"),
        Key(
                "optimise.risk.exposures",
                Holds.Field,
                "Exposures",
                "Each field gives the exposures to the factor of its name."
            )
            .If("model"),
        Key("optimise.risk.groups", Holds.Field, "Groups", "A company is exposed to the factor that its value names.")
            .If("model"),
        Key("optimise.risk.specific_risk", Holds.Field, "Specific risk", "As a volatility, and not a variance.")
            .If("model"),
        Key(
                "optimise.risk.specific_unit",
                Holds.Plain,
                "Specific risk is in",
                "Percent if a quarter is written 25, and fraction if it is 0.25."
            )
            .If("model"),
        Key(
                "optimise.risk.covariance_unit",
                Holds.Plain,
                "Covariances are in",
                "Percent squared if a quarter squared is written 625."
            )
            .If("model"),
        Key("optimise.risk.period", Holds.Plain, "Measured", "The period that both are measured over.")
            .Usually("yearly")
            .If("model"),
        Key(
                "optimise.risk.most_age_days",
                Holds.Number,
                "Oldest covariances",
                "Older ones on the cut-off date stop the review."
            )
            .In("days")
            .Usually("45")
            .If("model"),
    ];
}
