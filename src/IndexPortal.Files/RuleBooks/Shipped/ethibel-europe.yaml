id: ethibel-europe
name: Ethibel Sustainability Index Excellence Europe
family: Ethibel
owner: Vigeo Eiris
version: "6.7"
objective: >
  Up to 200 European companies that Forum Ethibel rates above their sector's average for corporate responsibility,
  weighted by free float market capitalisation.
currency: EUR
calendar: euronext
base_date: 2004-12-17
base_value: 1000

series:
  - code: ESIEU
    name: Ethibel Sustainability Index Excellence Europe
    kind: price
    isin: QS0011260674
    bloomberg: ESIXEWM
    reuters: ESIEU
    published_since: 2002-12-31
  - code: ESIEN
    name: Ethibel Sustainability Index Excellence Europe NR
    kind: net
    isin: QS0011260682
    bloomberg: ESIXEWMR
    reuters: .ESIEN
    published_since: 2002-12-31
  - code: ESIEG
    name: Ethibel Sustainability Index Excellence Europe GR
    kind: gross
    isin: QS0011260690
    bloomberg: ESIXEG
    reuters: .ESIEG
    published_since: 2013-09-27
    base_date: 2013-09-27
    starts: on_base_date

publication: {section: "3.1", frequency: live, opens: with_first_level}

returns: {section: "4.3", method: dividend_points}

free_float:
  section: "9.3"
  round_to: 5%
  rounding: nearest
  block: 5%
  locked: [company, government, private, restricted, employee, treasury]
  locked_on_board: [fund, pension]
  locked_in_total: [employee, treasury]
  concert: true

fields:
  ethibel_rating: {label: Ethibel rating}
  velocity: {measure: velocity, months: 12, least_free_float: 25%}
  quarter_velocity: {measure: velocity, months: 3, least_free_float: 25%}
  recent_velocity: {label: last quarter's velocity at a yearly rate, unit: fraction, formula: 4 * quarter_velocity}
  busiest_day: {label: busiest day's part of the year's turnover, measure: busiest_day, months: 12}

reviews:
  semi_annual:
    name: Semi-annual review
    section: "5.1.2"
    dates:
      cut_off: penultimate Friday of February, August
      pricing: cut_off
      announcement: 6 trading days before effective
      composition_announcement: 2 trading days before effective
      effective: third Friday of March, September
    selection:
      - step: candidates
        section: "5.2.1"
        main_listing: {section: "5.2.1", months: 12, ignore_first_trading_days: 20}
      - {step: universe, section: "5.2.1", name: market}
      - step: screen
        section: "5.2.3"
        field: country
        is: [AT, BE, CH, CZ, DE, DK, ES, FI, FR, GB, GR, HU, IE, IS, IT, LU, NL, NO, PL, PT, SE]
      - {step: screen, section: "5.2.3", field: ethibel_rating, is: [A, B, C]}
      - {step: screen, section: "5.2.3", field: controversial_activity, is: no, missing: pass}
      - {step: screen, section: "5.2.2", field: velocity, at_least: 20%, applies_to: newcomers}
      - step: size_buffer
        section: "5.2.4"
        stay: 0.02%
        stay_of: ffmc
        enter: 0.05%
        enter_of: ffmc
        at_launch: {count: 200, by: ethibel_rating, order: [A, B, C]}
      - {step: universe, section: "5.2.4", name: eligible list}
      - {step: take, section: "5.2.4", count: 200, by: ethibel_rating, order: [A, B, C], keep_constituents: true}
      - {step: warn, section: "5.2.2", field: recent_velocity, at_least: 20%}
      - {step: warn, section: "5.2.2", field: busiest_day, at_most: 50%}
    weighting:
      - {step: listed_shares, section: "5.3", shares_on: cut_off, free_float_on: cut_off}

corporate_actions:
  section: "6.1"
  dividend: {section: "4.3.1"}
  scrip: {section: "4.3.3", treat_as: dividend}
  special_dividend: {section: "6.5.2"}
  other_right: {section: "6.6"}
  split: {section: "6.7"}
  bonus: {section: "6.7"}
  rights: {section: "6.6", add_shares: true}
  tender: {section: "6.8", above_premium: 5%}
  spin_off: {section: "6.3"}
  suspension: {section: "6.2.3", decide_within: 3 months}
  resumption: {section: "6.2.3"}
  removal: {section: "6.2.3"}
  bid:
    section: "6.2.1"
    share_bid_from: 75%
    cash_out_after_trading_days: 1
    after_close_adds_a_day: true
    shares_out_after_trading_days: 2
    swap_exit_price: offer
    admit: {constituents: true, universe: eligible list}
  rating_exit: {section: "6.2.2", field: ethibel_rating, is: M, out_after_trading_days: 3}

# The owner's text names no parent to compare with. This one is our choice, and we calculate it.
parent:
  name: European market
  selection:
    - step: candidates
      section: "5.2.1"
      main_listing: {section: "5.2.1", months: 12, ignore_first_trading_days: 20}
    - step: screen
      section: "5.2.3"
      field: country
      is: [AT, BE, CH, CZ, DE, DK, ES, FI, FR, GB, GR, HU, IE, IS, IT, LU, NL, NO, PL, PT, SE]

governance:
  section: "2.2"
  supervisor: The ESI Committee, an independent body of Vigeo Eiris's representatives and Forum Ethibel's director.
  role: >
    It watches over the selection, which Forum Ethibel's board makes, and over whether the index stays a sound picture of its market.
    Decisions on cases outside the rules are reported to it (§2.4), and changes to the rules are put to it (§2.5).
  administrator: Euronext, as the Compiler, runs the index from day to day and settles how the rules are read (§2.3).

interpretations:
  - section: "1"
    setting: starts
    text: A series whose base date is later than the index's, with no base value, starts on that date at the price index's level.
  - section: "5.2.3"
    setting: is
    text: The text does not say which countries are European. We take the 21 listed in the country screen.
  - section: "5.2.4"
    setting: stay_of
    text: The threshold to stay is a part of the index's free float capitalisation, like the one to enter, although the text says only market capitalisation.
  - section: "5.3.2"
    setting: rounding
    text: Free float goes to the nearest 5%, as §9.3 says, although §5.3.2 says the next.
  - section: "6.2.1"
    setting: swap_exit_price
    text: A target that is swapped for its buyer leaves at what the offer is worth on the last close, so that only the cash moves the divisor.
  - section: "9.4"
    setting: announcement
    text: The text gives no announcement dates. We announce the selection six trading days before the effective date.
  - section: "9.4"
    setting: composition_announcement
    text: We announce shares and factors two trading days before the effective date.
