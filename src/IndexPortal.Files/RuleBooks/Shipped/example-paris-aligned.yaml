# A rule book built to pass the tests for an EU Paris-aligned Benchmark. Its sections are the articles of Delegated Regulation (EU) 2020/1818.
id: example-paris-aligned
name: Example Paris-aligned 100
family: Examples
objective: >
  A hundred large European companies outside the regulation's exclusions, weighted to under half of their
  universe's carbon intensity and to a path that falls each year.
currency: EUR
calendar: euronext
base_date: 2022-06-30
base_value: 1000

series:
  - {code: PAB, name: Example Paris-aligned 100, kind: price}

label:
  claims: paris_aligned
  universe: investable universe

fields:
  nace: {label: NACE section}
  ungc_breach: {label: UN Global Compact breach}
  oecd_breach: {label: breach of the OECD guidelines}
  controversial_weapons: {label: involvement in controversial weapons}
  environmental_harm: {label: significant environmental harm}
  tobacco_revenue_pct: {label: revenue from tobacco production, unit: percent}
  coal_revenue_pct: {label: revenue from coal, unit: percent}
  oil_revenue_pct: {label: revenue from oil, unit: percent}
  gas_revenue_pct: {label: revenue from gas, unit: percent}
  high_carbon_power_revenue_pct: {label: revenue from power above 100 gCO2e/kWh, unit: percent}
  preferred_shares: {if_missing: 0}
  minority_interests: {if_missing: 0}
  # Tonnes for each €m of enterprise value including cash.
  carbon_intensity:
    formula: (scope1 + scope2 + scope3) / (market_cap / 1000000 + debt + preferred_shares + minority_interests)

reviews:
  annual:
    name: Annual review
    section: Reviews
    dates:
      cut_off: penultimate Friday of May
      announcement: 6 trading days before effective
      pricing: 2 trading days before effective
      composition_announcement: 2 trading days before effective
      effective: last trading day of June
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
      - {step: take, section: Selection, count: 100, by: ffmc, required: true}
    weighting:
      - {step: weigh, section: Weighting, by: ffmc}
      - {step: cap, section: Weighting, max: 5%}
      - step: climate_impact
        section: Article 3
        field: nace
        high: [A, B, C, D, E, F, G, H, L]
        at_least_as_in: investable universe
        max: 5%
      - step: decarbonise
        section: Articles 7 and 11
        intensity: carbon_intensity
        universe: investable universe
        share_of_universe: 50%
        trajectory: {base_year: 2022, yearly_cut: 17%}
        move_within: climate_impact_section
        reweighting:
          stocks_per_batch: 5
          cuts_per_stock: 3
          cut: 10%
          max: 5%
          least_intensity: 0.01
          most_batches: 1000
          least_progress: 0.000001
      - {step: listed_shares, section: Weighting, shares_on: pricing, free_float_on: cut_off}
      - {step: capping_from_weights, section: Weighting}

corporate_actions:
  section: Events
  tender: {above_premium: 5%}

parent: {universe: investable universe, name: Investable universe}

interpretations:
  - section: Article 7(3)
    setting: yearly_cut
    text: >
      The reviews do not adjust for inflation in enterprise value. They cut 17% a year instead of 7%, which leaves room for
      12% a year since the base year. That must cover inflation, and also the drift of weights and values between the
      review in June and the year's end, when the regulation measures. It is a margin and no guarantee: the label
      monitor shows for each year whether it was enough.
