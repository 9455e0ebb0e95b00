id: climate-ambition-50
name: Euronext Climate Ambition Eurozone 50 EW
family: Climate Ambition
owner: Euronext N.V.
version: 20-01
objective: >
  Fifty large eurozone companies at equal weight, chosen for reliable emissions reporting
  and for staying within their 2°C carbon budget.
currency: EUR
calendar: euronext
base_date: 2018-01-02
base_value: 1000

series:
  - code: CLAEP
    name: Euronext Climate Ambition Eurozone 50 EW
    kind: price
    isin: FR0013483765
    bloomberg: CLIMABP
    reuters: .CLAEP
    published_since: 2020-02-19
  - code: CLAEN
    name: Euronext Climate Ambition Eurozone 50 EW NR
    kind: net
    isin: FR0013483781
    bloomberg: CLIMABN
    reuters: .CLAEN
    published_since: 2020-02-19
  - code: CLAEG
    name: Euronext Climate Ambition Eurozone 50 EW GR
    kind: gross
    isin: FR0013483807
    bloomberg: CLIMABG
    reuters: .CLAEG
    published_since: 2020-02-19
  - code: CLAEZ
    name: Euronext Climate Ambition Eurozone 50 EW Decrement 50 Points
    kind: decrement
    of: CLAEG
    points: 50
    days_in_year: 365
    isin: FR0013483815
    bloomberg: CLIMAB
    reuters: .CLAEZ
    published_since: 2020-02-19

publication: {section: "2.3", frequency: live, opens: with_first_level}

returns: {section: "6", method: dividend_points}

free_float:
  section: "7.3"
  round_to: 5%
  rounding: nearest
  block: 5%
  locked: [company, government, private, restricted, employee, treasury]
  locked_on_board: [fund, pension]
  locked_in_total: [employee, treasury]
  concert: true

fields:
  carbon_budget_pct: {label: carbon budget used, unit: percent}

reviews:
  quarterly:
    name: Quarterly review
    section: "3.1"
    dates:
      cut_off: penultimate Friday of February, May, August, November
      pricing: 2 trading days before effective
      composition_announcement: 2 trading days before effective
      effective: third Friday of March, June, September, December
    selection:
      - step: candidates
        section: "3.2.1"
        main_listing: {section: "7.2", months: 12, ignore_first_trading_days: 20}
      - {step: members, section: "3.2.1", of: Eurozone 300, on: day_after_effective}
      - {step: screen, section: 3.2.2 Step 2a, field: trust_metric, at_least: 0.6}
      - {step: screen, section: 3.2.2 Step 2b, field: carbon_budget_pct, at_most: 100}
      - {step: take, section: 3.2.2 Step 2c, count: 100, by: ffmc}
      - {step: take, section: 3.2.2 Step 2d, count: 75, by: carbon_budget_pct, order: lowest_first}
      - {step: take, section: "3.2.4", count: 50, by: ffmc, required: true}
    weighting:
      - {step: weigh, section: "4.1", by: equal}
      - {step: shares_from_weights, section: "4.1", notional: 1bn, whole_shares: true}

corporate_actions:
  section: "5.2"
  dividend: {section: "6"}
  scrip: {treat_as: dividend}
  rights: {add_shares: false}
  tender: {above_premium: 5%}
  spin_off: {section: "5.1", test_parent: true, admit: {member_of: Eurozone 300}}
  suspension: {section: "5.1", decide_within: 5 trading days}
  resumption: {section: "5.1"}
  removal: {section: "5.1", suspended_at_zero: true}
  bid:
    section: "5.1"
    share_bid_from: 75%
    cash_out_after_trading_days: 2
    shares_out_after_trading_days: 1
    swap_exit_price: offer
    admit: {member_of: Eurozone 300}

# The owner's text names no parent to compare with. This one is our choice, and we calculate it.
parent:
  name: Eurozone 300 members
  selection:
    - step: candidates
      section: "3.2.1"
      main_listing: {section: "7.2", months: 12, ignore_first_trading_days: 20}
    - {step: members, section: "3.2.1", of: Eurozone 300, on: day_after_effective}

# The text names the supervisor and does not describe its role.
governance:
  section: "1.1"
  supervisor: An internal supervisor of Euronext.
  administrator: Euronext Paris.

interpretations:
  - section: "3.1"
    setting: composition_announcement
    text: The text gives a least notice of two days. We announce exactly two trading days before the effective date.
  - section: "4.1"
    setting: notional
    text: The text rounds shares to whole numbers but names no amount to invest. We take €1bn.
  - section: "5.1"
    setting: swap_exit_price
    text: A target that is swapped for its buyer leaves at what the offer is worth on the last close, so that only the cash moves the divisor.
