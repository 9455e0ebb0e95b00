# The universe, exclusions and dates of example-paris-aligned, with weights that are optimised instead of cut in turn.
extends: example-paris-aligned
id: example-paris-optimised
name: Example Paris-aligned Optimised
objective: >
  European companies outside the regulation's exclusions, at the weights that follow their universe most closely while
  they have under half of its carbon intensity and keep to a path that falls each year.

series:
  - {code: PABO, name: Example Paris-aligned Optimised, kind: price}

fields:
  # In €m, including cash.
  enterprise_value:
    formula: market_cap / 1000000 + debt + preferred_shares + minority_interests

reviews:
  annual:
    selection:
      - step: candidates
        section: Universe
        main_listing: {section: Universe, months: 12, ignore_first_trading_days: 20}
      - {step: members, section: Universe, of: Europe 500}
      - {step: screen, section: Universe, field: carbon_intensity, present: true}
      - {step: screen, section: Universe, field: nace, present: true}
      - {step: universe, section: Universe, name: investable universe}
      # A company without a value fails its screen.
      - {step: screen, section: Article 12(1)(a), field: controversial_weapons, is: no}
      - {step: screen, section: Article 12(1)(b), field: tobacco_revenue_pct, at_most: 0}
      - {step: screen, section: Article 12(1)(c), field: ungc_breach, is: no}
      - {step: screen, section: Article 12(1)(c), field: oecd_breach, is: no}
      - {step: screen, section: Article 12(1)(d), field: coal_revenue_pct, below: 1}
      - {step: screen, section: Article 12(1)(e), field: oil_revenue_pct, below: 10}
      - {step: screen, section: Article 12(1)(f), field: gas_revenue_pct, below: 50}
      - {step: screen, section: Article 12(1)(g), field: high_carbon_power_revenue_pct, below: 50}
      - {step: screen, section: Article 12(2), field: environmental_harm, is: no}
    weighting:
      - step: optimise
        section: Weighting
        parent: investable universe
        minimise: tracking_error
        risk: {returns: weekly, months: 24, factors: 8}
        limits:
          - {limit: each_stock, section: Weighting, within: 2%}
          - {limit: each_stock, section: Weighting, at_least_of_parent: 2%, at_most_of_parent: 20}
          - limit: climate_impact
            section: Article 3
            of: {field: nace, is: [A, B, C, D, E, F, G, H, L]}
            at_least_of_parent: 101%
          - {limit: carbon, section: Article 11, name: carbon intensity, field: carbon_intensity, at_most_of_parent: 45%}
          - {limit: carbon_path, section: Article 7, base_year: 2022, yearly_cut: 12%, inflation_of: enterprise_value}
          - {limit: each_group, section: Soft limits, name: industry bands, field: industry, within: 5%}
          - {limit: each_group, section: Soft limits, name: country bands, field: country, within: 2%}
          - {limit: turnover, section: Soft limits, name: turnover, at_most: 5%}
        give_way:
          section: Soft limits
          how: in_turns
          order:
            - {name: turnover, by: 2.5%}
            - {name: industry bands, by: 1%}
            - {name: country bands, by: 1%}
          most_turns: 60
      - {step: listed_shares, section: Weighting, shares_on: pricing, free_float_on: cut_off}
      - {step: capping_from_weights, section: Weighting}

interpretations:
  - section: Article 7(3)
    setting: yearly_cut
    text: >
      The reviews measure inflation by the universe's mean enterprise value from cut-off to cut-off. The regulation
      measures it on the constituents from year-end to year-end, which can give more. So the path falls 12% a year
      instead of 7%, which leaves room for a further 5.7% of inflation a year since the base year. The label monitor
      shows whether that was enough.
  - section: Article 7(3)
    setting: at_least_of_parent
    text: >
      Each eligible company keeps at least 2% of its weight in the universe. If small companies dropped out, the mean
      enterprise value of the rest would rise, and the regulation would count that as inflation.
  - section: Articles 3 and 11
    setting: limits
    text: >
      Weights drift with prices once they are set. So the intensity is held to 45% of the universe's instead of 50%,
      and the high climate impact sectors to 101% of their weight in the universe instead of 100%.
