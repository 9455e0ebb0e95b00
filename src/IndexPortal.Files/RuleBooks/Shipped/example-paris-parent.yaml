# The universe of the Paris-aligned examples as an index, to measure them against. It is ours, and follows no published rule book.
id: example-paris-parent
name: Example Europe Parent
family: Examples
objective: >
  The European companies from which the Paris-aligned examples choose, at free float weights and with no exclusions
  or carbon target.
currency: EUR
calendar: euronext
base_date: 2022-06-30
base_value: 1000

series:
  - {code: PARENT, name: Example Europe Parent, kind: price}

fields:
  nace: {label: NACE section}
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
    weighting:
      - {step: weigh, section: Weighting, by: ffmc}
      - {step: listed_shares, section: Weighting, shares_on: pricing, free_float_on: cut_off}
      - {step: capping_from_weights, section: Weighting}

corporate_actions:
  section: Events
  tender: {above_premium: 5%}

parent:
  name: Europe 500 members
  selection:
    - step: candidates
      section: Universe
      main_listing: {section: Universe, months: 12, ignore_first_trading_days: 20}
    - {step: members, section: Universe, of: Europe 500}
