id: low-carbon-100
name: Low Carbon 100 Europe
family: Low Carbon
owner: Euronext N.V.
version: "1.1"
objective: >
  The hundred companies among Europe's 300 largest with the lowest carbon intensity in their sectors,
  weighted by free float market capitalisation.
currency: EUR
calendar: euronext
# The text gives no base date, so a run needs a start date.
base_value: 100

# The text gives no codes. These are ours.
series:
  - {code: LC100, own_code: true, name: Low Carbon 100 Europe, kind: price}
  - {code: LC1NR, own_code: true, name: Low Carbon 100 Europe Net Total Return, kind: net}
  - {code: LC1GR, own_code: true, name: Low Carbon 100 Europe Gross Total Return, kind: gross}

publication:
  section: "2.5"
  frequency: live
  opens: at_first_trade
  # §2.6
  wait_for_closes_until: "19:00 Europe/Paris"

returns:
  section: "2.4"
  method: coefficient
  coefficient_decimals: 9
  level_decimals: 7
  # Appendix B
  withholding:
    {AT: 25%, BE: 25%, CH: 35%, DE: 26.375%, DK: 28%, ES: 18%, FI: 28%, FR: 25%,
     GB: 0%, GR: 10%, IE: 20%, IT: 27%, NL: 15%, NO: 25%, PT: 20%, SE: 30%}

exchange_rates: {section: "2.8.2", decimals: 4, quoted_as: units_per_euro}

free_float:
  section: Appendix C
  block: 5%
  locked: [company, government, private, restricted]
  foreign_limit: true
  # §2.8.3
  published_decimals: 2

# Appendix A
fields:
  peer_group:
    formula: sector
    cases:
      - when: {field: sector, is: [Oil & Gas Producers, Automobiles & Parts, Travel & Leisure]}
        formula: subsector
  disclosure_factor: {if_missing: 1}
  oil_gas_emissions: {if_missing: 0}
  carbon_performance:
    formula: (scope1 + scope2) / revenue * disclosure_factor
    cases:
      - when: {field: sector, is: Oil & Gas Producers}
        formula: (scope1 + scope2 + scope3) / energy_tj * disclosure_factor
      - when: {field: subsector, is: Automobiles}
        formula: (scope1 + scope2) / revenue * fleet_gco2_km / 100 * disclosure_factor
      - when: {field: sector, is: [Electricity, "Gas, Water & Multi-utilities", Chemicals]}
        formula: (scope1 + scope2 + oil_gas_emissions) / revenue * disclosure_factor

reviews:
  annual:
    name: Annual review
    section: "3.4"
    dates:
      cut_off: last trading day of November
      pricing: 2 trading days before effective
      composition_announcement: 2 trading days before effective
      effective: third Friday of March
    selection:
      - step: candidates
        section: "1.3.2"
        main_listing: {section: "1.3.3", months: 12, ignore_first_trading_days: 20}
      - {step: screen, section: Appendix B, field: country, is: [AT, BE, CH, DE, DK, ES, FI, FR, GB, GR, IE, IT, NL, NO, PT, SE]}
      - {step: screen, section: 3.5.1 step 1, field: market_cap, at_least: 2bn}
      - {step: take, section: 3.5.1 step 2, count: 300, by: ffmc}
      - {step: universe, section: 3.5.1 step 2, name: selection list}
      - {step: screen, section: 3.5.1 step 4, field: carbon_performance, present: true}
      - step: best_in_class
        section: 3.5.1 step 8
        group: peer_group
        by: carbon_performance
        order: lowest_first
        represent: selection list
        one_part_in: 3
      - {step: fill_or_trim, section: 3.5.1 steps 10 and 11, count: 100, by: ffmc}
    weighting:
      - {step: listed_shares, section: "1.4.2", shares_on: pricing, free_float_on: pricing}
      - {step: cap_at_effective, section: "3.5.3", max: 15%}
  quarterly:
    name: Quarterly share update
    section: "1.4.2"
    dates:
      cut_off: 2 trading days before effective
      pricing: cut_off
      composition_announcement: 2 trading days before effective
      effective: third Friday of June, September, December
    selection:
      - {step: constituents, section: "1.4.2"}
    weighting:
      - {step: listed_shares, section: "3.5.2", shares_on: pricing, free_float_on: pricing, keep_capping: true}

corporate_actions:
  section: "5.1"
  dividend: {section: "5.2.1"}
  scrip: {section: "5.2.4", treat_as: bonus}
  special_dividend: {section: "5.2.3"}
  other_right: {section: "5.3.2"}
  split: {section: "5.5"}
  bonus: {section: "5.3.4"}
  rights: {section: "5.3.1", add_shares: true}
  tender: {section: "4.3.4"}
  spin_off: {section: "4.3.3", committee_decides: true}
  suspension: {section: "4.2.1"}
  resumption: {section: "4.2.1"}
  removal: {section: "4.2.2"}
  bid: {section: "4.3.1", cash_out_after_trading_days: 1, shares_out_after_trading_days: 1}
  share_updates:
    section: "5.4"
    float_adjusted_change: 10%
    shares_change: 10%
    free_float_change: 5%
    inclusive: true
    notice_trading_days: 2

corrections: {section: "2.9.2", always_fix_within: 5 trading days}

rule_changes: {section: "6.3", notice: 1 month}

# The owner's text names no parent to compare with. This one is our choice, and we calculate it.
parent: {universe: selection list, name: Europe's 300 largest}

governance:
  section: "6"
  supervisor: The index's Expert Committee, drawn from NGOs, research, bank analysts and independent experts.
  role: It answers for the selection (§3.1), and decides which companies stay after a spin-off (§4.3.3).
  administrator: The Compiler runs the index from day to day and settles how the rules are read.

interpretations:
  - section: "2.6"
    setting: wait_for_closes_until
    text: The text sets no limit to the wait for official closes. If one is still missing at 19:00 Paris time, live levels stop and the close follows when it arrives.
  - section: "2.8.2"
    setting: quoted_as
    text: Exchange rates are rounded as they are quoted, in units per euro. A price in pence uses the rounded rate of the pound.
  - section: "2.8.3"
    setting: published_decimals
    text: The two decimals are those of the factor, so a free float of 82.6% is published as 0.83.
  - section: "3.2"
    setting: cut_off
    text: The text dates only the carbon figures at the end of November. We take market data from the last trading day of November too.
  - section: "3.3"
    setting: composition_announcement
    text: The text gives a least notice of two days. We announce exactly two trading days before the effective date.
  - section: Appendix A
    setting: formula
    text: A car maker's emissions are divided by its revenue, like other companies', although the appendix leaves revenue out of that case.
  - section: "5.2.4"
    setting: treat_as
    text: A dividend in shares is treated as a bonus issue. Nothing is reinvested, since the index already keeps the new shares.
  - section: "5.4"
    setting: notice_trading_days
    text: A large change in shares applies after two trading days' notice, as §4.3.4 asks, although §5.4 says at once.
  - section: "5.4"
    setting: inclusive
    text: A change of exactly 10% counts. The text has both "10% or more" and "more than 10%".
