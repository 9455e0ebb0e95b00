id: world-select-75
name: Euronext V.E ESG-World-Select 75 Bund/SV
family: World Select
owner: Euronext N.V.
version: 21-01
objective: >
  Seventy-five companies from six developed markets, screened on ESG and energy transition research
  and weighted to meet the carbon limits of an EU Climate Transition Benchmark.
currency: EUR
calendar: euronext
close_time: "23:00"
base_date: 2010-06-30
base_value: 1000

series:
  - {code: EVEWP, name: Euronext V.E ESG-World-Select 75 Bund/SV, kind: price, isin: NL0015000ED5, bloomberg: ESGWS75P, published_since: 2021-07-09}
  - {code: EVEWN, name: Euronext V.E ESG-World-Select 75 Bund/SV NR, kind: net, isin: NL0015000EG8, bloomberg: ESGWS75N, published_since: 2021-07-09}
  - {code: EVEWG, name: Euronext V.E ESG-World-Select 75 Bund/SV GR, kind: gross, isin: NL0015000EA1, bloomberg: ESGWS75G, published_since: 2021-07-09}

publication:
  section: "3.1"
  frequency: daily
  until: "16:00 America/New_York"
  opens: when_all_have_traded
  or_after: {minutes: 5, traded_share: 80%}

returns: {section: "4.3", method: dividend_points}

free_float:
  section: "8.1"
  round_to: 5%
  rounding: nearest
  block: 5%
  locked: [company, government, private, restricted, employee, treasury]
  locked_on_board: [fund, pension]
  locked_in_total: [employee, treasury]
  concert: true

label: {claims: climate_transition}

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

reviews:
  annual:
    name: Annual review
    section: "5.1.2"
    dates:
      cut_off: penultimate Friday of May
      announcement: 6 trading days before effective
      pricing: 2 trading days before effective
      composition_announcement: 2 trading days before effective
      effective: last trading day of June
    selection:
      - step: candidates
        section: "5.2.2"
        main_listing: {section: "5.2.2", months: 12, ignore_first_trading_days: 20}
      - {step: members, section: "5.2.2", of: [Europe 500, North America 500, Asia Pacific 500]}
      - {step: screen, section: "5.2.2", field: country, is: [JP, AU, GB, CH, US, CA]}
      - {step: screen, section: "5.2.2", field: domicile, same_as: country}
      - {step: screen, section: "5.2.2", field: incorporation, same_as: country}
      - {step: screen, section: "5.2.2", field: esg_score, present: true}
      - {step: screen, section: "5.2.2", field: energy_transition_score, present: true}
      - {step: screen, section: "5.2.2", field: scope1, present: true}
      - {step: screen, section: "5.2.2", field: scope2, present: true}
      - {step: screen, section: "5.2.2", field: scope3, present: true}
      - {step: universe, section: "5.2.2", name: investable universe}
      - {step: screen, section: "5.3", field: average_daily_turnover, at_least: 20m}
      - {step: screen, section: "5.3", field: ffmc, at_least: 3bn}
      - {step: screen, section: "5.3", field: ungc_breach, is: no, missing: warn}
      - {step: screen, section: "5.3", field: controversial_weapons, is: no, missing: warn}
      - {step: screen, section: "5.3", field: tobacco_revenue_pct, at_most: 0, missing: warn}
      - {step: screen, section: "5.3", field: nuclear_generation, is: no, missing: warn}
      - {step: screen, section: "5.3", field: esg_score, at_least: 30}
      - {step: universe, section: "5.3", name: index universe}
      - {step: drop_worst, section: "5.4", part: 25%, by: esg_score, within: industry}
      - {step: drop_worst, section: "5.4", part: 25%, by: energy_transition_score, within: industry}
      - {step: align, section: "5.5", group: industry, with: investable universe, as: modified_ffmc, label: modified free float capitalisation}
      - step: take_by_quota
        section: "5.6"
        count: 75
        by: modified_ffmc
        quotas:
          - {group: industry, count: 4}
          - {group: country, count: 2}
    weighting:
      - {step: weigh, section: "5.7", by: modified_ffmc}
      - {step: align, section: "5.7", group: industry, with: investable universe}
      - {step: cap, section: "5.7", max: 7.5%, surplus_within: industry}
      - step: climate_impact
        section: "5.8"
        field: nace
        high: [A, B, C, D, E, F, G, H, L]
        at_least_as_in: investable universe
        max: 7.5%
      - step: decarbonise
        section: "5.9"
        intensity: carbon_intensity
        universe: investable universe
        share_of_universe: 70%
        trajectory: {base_year: 2021, yearly_cut: 7%}
        move_within: climate_impact_section
        reweighting:
          stocks_per_batch: 5
          cuts_per_stock: 3
          cut: 10%
          max: 7.5%
          least_intensity: 0.01
          most_batches: 1000
          least_progress: 0.000001
      - {step: listed_shares, section: "8.2", shares_on: pricing, free_float_on: cut_off}
      - {step: capping_from_weights, section: "8.2"}

rule_changes: {section: "2.4", notice: 2 months}

# The owner's text names no parent to compare with. This one is our choice, and we calculate it.
parent: {universe: investable universe, name: Investable universe}

governance:
  section: "2.2"
  supervisor: Euronext, through an internal supervisor.
  role: >
    It watches over the selection, and over whether the index stays a sound picture of its market.
    Decisions on cases outside the rules are reported to it (§2.3), and changes to the rules are put to it (§2.4).
  administrator: Euronext runs the index from day to day and settles how the rules are read.

corporate_actions:
  section: "6.1"
  dividend: {section: "4.3.1"}
  scrip: {section: "4.3.3", treat_as: dividend}
  special_dividend: {section: "6.5.2"}
  other_right: {section: "6.6"}
  split: {section: "6.7"}
  bonus: {section: "6.7"}
  rights: {section: "6.6", add_shares: true, only_below_ratio: 0.4, only_fungible: true}
  tender: {section: "6.9", above_premium: 5%}
  spin_off: {section: "6.3", test_parent: true, admit: {universe: index universe}}
  suspension: {section: "6.2.2", decide_within: 3 months}
  resumption: {section: "6.2.2"}
  removal: {section: "6.2.2"}
  bid:
    section: "6.2.1"
    share_bid_from: 75%
    cash_out_after_trading_days: 2
    shares_out_after_trading_days: 1
    swap_exit_price: offer
    admit: {universe: index universe}

interpretations:
  - section: "5.1.2"
    setting: pricing
    text: The text names no date for fixing shares and capping factors. We use the closes of two trading days before the effective date.
  - section: "5.1.2"
    setting: announcement
    text: The text gives a least notice of six trading days for the selection. We give exactly six.
  - section: "5.1.2"
    setting: composition_announcement
    text: The text gives a least notice of two trading days for shares and factors. We give exactly two.
  - section: "5.3"
    setting: missing
    text: A company without a value for an involvement screen counts as not involved, and the review lists it as a warning.
  - section: "5.8"
    setting: at_least_as_in
    text: The high climate impact weight is compared with the investable universe, as §5.8 says, although the outline in §5.2.3 names the index universe.
  - section: 5.9.2 Step 4
    setting: share_of_universe
    text: Target 1 is 70% of the universe's intensity. Step 4 prints 30%, which contradicts the 30% reduction of §5.9.1 and of the regulation.
  - section: 5.9.2 Step 8
    setting: move_within
    text: Weight moves within the climate impact section, as Step 8 says, although §9 speaks of the super-sector.
  - section: 5.9.2 Step 11
    setting: most_batches
    text: Reweighting has failed once a batch lowers the intensity by less than a millionth of the target, or after 1,000 batches.
  - section: "6.2.1"
    setting: swap_exit_price
    text: A target that is swapped for its buyer leaves at what the offer is worth on the last close, so that only the cash moves the divisor.

# §9, in our own words.
disclosures:
  Administrator: Euronext Paris
  Type of benchmark: Equity
  ESG factors taken into account: "Yes"
  Factors used to exclude: >
    Critical controversies under the UN Global Compact; controversial weapons; tobacco production; nuclear power generation;
    an ESG score under 30; no research coverage; the worst quarter of each industry by ESG score, then by energy transition score.
  Factors used to weight: >
    Carbon intensity over scopes 1 to 3, held 30% under the universe and on a path that falls 7% a year;
    weight in high climate impact sectors, held at or above the universe's.
  Source of the data: Vigeo Eiris, an external provider, for scores, emissions, controversies and involvement.
  Checks on the data: The provider undertakes to correct errors promptly, review its method and give notice of material changes.
  Reference standards: >
    GRI; the OECD guidelines for multinational enterprises; the G20/OECD governance principles; UN conventions, Global Compact
    and Sustainable Development Goals; ILO conventions; the TCFD recommendations; the Paris Agreement.
