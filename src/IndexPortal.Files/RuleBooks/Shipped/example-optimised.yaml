# An optimised climate index. Its dates, universe, screens and corporate actions are those of world-select-75.
id: example-optimised
name: Example Optimised Climate
family: Examples
objective: >
  Large companies from six developed markets, at the weights nearest to their universe's that have under half its
  carbon intensity, follow a falling path and improve on its ESG score.
currency: EUR
calendar: euronext
close_time: "23:00"
base_date: 2021-06-30
base_value: 1000

series:
  - {code: OPTP, name: Example Optimised Climate, kind: price}
  - {code: OPTN, name: Example Optimised Climate NR, kind: net}
  - {code: OPTG, name: Example Optimised Climate GR, kind: gross}

returns: {section: Returns, method: dividend_points}

free_float:
  section: Free float
  round_to: 5%
  rounding: nearest
  block: 5%
  locked: [company, government, private, restricted, employee, treasury]
  locked_on_board: [fund, pension]
  locked_in_total: [employee, treasury]
  concert: true

fields:
  incorporation: {label: country of incorporation}
  nace: {label: NACE section}
  esg_score: {label: ESG score}
  scope1: {label: scope 1 emissions}
  scope2: {label: scope 2 emissions}
  scope3: {label: scope 3 emissions}
  ungc_breach: {label: UN Global Compact breach}
  controversial_weapons: {label: involvement in controversial weapons}
  tobacco_revenue_pct: {label: revenue from tobacco production, unit: percent}
  nuclear_generation: {label: nuclear power generation}
  average_daily_turnover: {measure: average_turnover, months: 3}
  debt: {if_missing: 0}
  # Tonnes for each €m of enterprise value including cash.
  carbon_intensity:
    formula: (scope1 + scope2 + scope3) / (market_cap / 1000000 + debt)
  # In €m.
  enterprise_value:
    formula: market_cap / 1000000 + debt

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
      - {step: members, section: Universe, of: [Europe 500, North America 500, Asia Pacific 500]}
      - {step: screen, section: Universe, field: country, is: [JP, AU, GB, CH, US, CA]}
      - {step: screen, section: Universe, field: domicile, same_as: country}
      - {step: screen, section: Universe, field: incorporation, same_as: country}
      - {step: screen, section: Universe, field: esg_score, present: true}
      - {step: screen, section: Universe, field: energy_transition_score, present: true}
      - {step: screen, section: Universe, field: scope1, present: true}
      - {step: screen, section: Universe, field: scope2, present: true}
      - {step: screen, section: Universe, field: scope3, present: true}
      - {step: universe, section: Universe, name: investable universe}
      - {step: screen, section: Screens, field: average_daily_turnover, at_least: 20m}
      - {step: screen, section: Screens, field: ffmc, at_least: 3bn}
      - {step: screen, section: Screens, field: ungc_breach, is: no, missing: warn}
      - {step: screen, section: Screens, field: controversial_weapons, is: no, missing: warn}
      - {step: screen, section: Screens, field: tobacco_revenue_pct, at_most: 0, missing: warn}
      - {step: screen, section: Screens, field: nuclear_generation, is: no, missing: warn}
      - {step: screen, section: Screens, field: esg_score, at_least: 30}
      - {step: universe, section: Screens, name: index universe}
    weighting:
      - step: optimise
        section: Weighting
        parent: investable universe
        minimise: relative_distance
        groups: [industry, country]
        limits:
          - {limit: each_stock, section: Hard limits, within: 2%}
          - {limit: each_stock, section: Hard limits, at_least_of_parent: 5%, at_most_of_parent: 10}
          - limit: climate_impact
            section: Hard limits
            of: {field: nace, is: [A, B, C, D, E, F, G, H, L]}
            at_least_of_parent: 100%
          - {limit: carbon, section: Hard limits, name: carbon intensity, field: carbon_intensity, at_most_of_parent: 47.5%}
          - {limit: carbon_path, section: Hard limits, yearly_cut: 7%, inflation_of: enterprise_value}
          - {limit: average, section: Soft limits, name: ESG score, field: esg_score, at_least_of_parent: 115%}
          - {limit: each_group, section: Soft limits, name: industry bands, field: industry, within: 1%}
        give_way:
          section: Soft limits
          how: in_turns
          order:
            - {name: ESG score, by: 1%, until: 100%}
            - {name: industry bands, by: 0.5%}
          most_turns: 40
      - {step: listed_shares, section: Weighting, shares_on: pricing, free_float_on: cut_off}
      - {step: capping_from_weights, section: Weighting}

corporate_actions:
  section: Events
  scrip: {treat_as: dividend}
  rights: {add_shares: true, only_below_ratio: 0.4, only_fungible: true}
  tender: {above_premium: 5%}
  spin_off: {test_parent: true, admit: {universe: index universe}}
  suspension: {decide_within: 3 months}
  bid:
    share_bid_from: 75%
    cash_out_after_trading_days: 2
    shares_out_after_trading_days: 1
    swap_exit_price: offer
    admit: {universe: index universe}

parent: {universe: investable universe, name: Investable universe}
