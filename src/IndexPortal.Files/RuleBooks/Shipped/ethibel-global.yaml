extends: ethibel-europe
id: ethibel-global
name: Ethibel Sustainability Index Excellence Global
objective: >
  Large companies from anywhere in the world that Forum Ethibel rates as pioneers or best in class,
  weighted by free float market capitalisation.
close_time: "23:00"

series:
  - code: ESIG
    name: Ethibel Sustainability Index Excellence Global
    kind: price
    isin: QS0011260740
    bloomberg: ESIXGLE
    reuters: .ESIG
    published_since: 2002-12-31
  - code: ESIGN
    name: Ethibel Sustainability Index Excellence Global NR
    kind: net
    isin: QS0011260757
    bloomberg: ESIGN
    reuters: .ESIGN
    published_since: 2013-09-27
    base_date: 2013-09-27
    starts: on_base_date
  - code: ESIGG
    name: Ethibel Sustainability Index Excellence Global GR
    kind: gross
    isin: QS0011260765
    bloomberg: ESIXGLER
    reuters: .ESIGG
    published_since: 2002-12-31

publication: {until: "16:00 America/New_York"}

reviews:
  semi_annual:
    selection:
      - step: candidates
        section: "5.2.1"
        main_listing: {section: "5.2.1", months: 12, ignore_first_trading_days: 20}
      - {step: universe, section: "5.2.1", name: market}
      - {step: screen, section: "5.2.3", field: ethibel_rating, is: [A, B], applies_to: newcomers}
      - {step: screen, section: "5.2.3", field: ethibel_rating, is: [A, B, C], applies_to: constituents}
      - {step: screen, section: "5.2.3", field: controversial_activity, is: no, missing: pass}
      - {step: screen, section: "5.2.2", field: velocity, at_least: 20%, applies_to: newcomers}
      - {step: screen, section: "5.2.4", field: ffmc, at_least: 5bn, applies_to: constituents}
      - {step: screen, section: "5.2.4", field: ffmc, above: 10bn, applies_to: newcomers}
      - {step: universe, section: "5.2.4", name: eligible list}
      - {step: warn, section: "5.2.2", field: recent_velocity, at_least: 20%}
      - {step: warn, section: "5.2.2", field: busiest_day, at_most: 50%}

# The owner's text names no parent to compare with. This one is our choice, and we calculate it.
parent:
  name: World large companies
  selection:
    - step: candidates
      section: "5.2.1"
      main_listing: {section: "5.2.1", months: 12, ignore_first_trading_days: 20}
    - {step: screen, section: "5.2.4", field: ffmc, at_least: 5bn}

interpretations:
  - section: "1"
    setting: starts
    text: A series whose base date is later than the index's, with no base value, starts on that date at the price index's level.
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
