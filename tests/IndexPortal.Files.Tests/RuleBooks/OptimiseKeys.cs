using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Files.Tests.RuleBooks;

/// <summary>The keys of <c>optimise</c> that no shipped rule book uses, for <see cref="FormatTests"/>.</summary>
internal static class OptimiseKeys
{
    public static RuleBookFile Book { get; } =
        new([
            new RuleBookText(
                "own.yaml",
                """
                reviews:
                  annual:
                    weighting:
                      - step: optimise
                        section: W
                        parent: investable universe
                        minimise: tracking_error
                        risk: {returns: weekly}
                        limits:
                          - {limit: days_to_trade, field: traded, notional: 1bn, participation: 10%, at_most: 5}
                          - {limit: ratio, field: green, to: fossil, at_least_of_parent: 4}
                      - {step: shares_from_weights, section: W, notional: 1bn, whole_shares: false}
                  delivered:
                    name: Review
                    section: R
                    selection: [{step: universe, section: U, name: all}]
                    weighting:
                      - step: optimise
                        section: W
                        parent: all
                        minimise: tracking_error
                        risk:
                          model: M
                          market: Market
                          specific_risk: s
                          specific_unit: percent
                          covariance_unit: percent_squared
                      - {step: shares_from_weights, section: W, notional: 1bn, whole_shares: false}
                """
            ),
            .. RuleBookFile.Load("example-optimised").Texts,
        ]);
}
