extends: ethibel-europe
id: ethibel-europe-multiplier
name: Ethibel Sustainability Index Excellence Europe with multiplier
objective: >
  The companies of the Ethibel Excellence Europe index, with each industry tilted towards its weight
  in the Europe 500 index.

series:
  - code: ESIEM
    name: Ethibel Sustainability Index Excellence Europe with multiplier
    kind: price
    isin: QS0011260708
    bloomberg: ESIXE
    reuters: .ESIEM
    published_since: 2002-12-31
  - code: ESEMN
    name: Ethibel Sustainability Index Excellence Europe with multiplier NR
    kind: net
    isin: QS0011260716
    bloomberg: ESIXER
    reuters: .ESEMN
    published_since: 2002-12-31
  - code: ESEMG
    name: Ethibel Sustainability Index Excellence Europe with multiplier GR
    kind: gross
    isin: QS0011260724
    bloomberg: ESIXEWMG
    reuters: .ESEMG
    published_since: 2013-09-27
    base_date: 2013-09-27
    starts: on_base_date
  - code: EEMHN
    name: Ethibel Sustainability Index Excellence Europe Hedged with multiplier NR
    kind: hedged
    of: ESEMN
    hedge_ratio: 100%
    open_forward_at: interpolated
    isin: QS0011260732
    bloomberg: ESIXEHER
    reuters: .EEMHN
    published_since: 2004-11-30
    base_date: 2004-11-30
    starts: with_index

reviews:
  semi_annual:
    weighting:
      - {step: listed_shares, section: "5.3", shares_on: cut_off, free_float_on: cut_off}
      - step: multipliers
        section: "5.3.4"
        group: industry
        parent: Europe 500
        among: market
        set_in: [September]
        round_to: 0.05
        bounds: [0.5, 1.5]
        one_between: [0.9, 1.1]

# The owner's text names no parent to compare with. This one is our choice, and we calculate it.
parent:
  name: Europe 500 members
  selection:
    - step: candidates
      section: "5.2.1"
      main_listing: {section: "5.2.1", months: 12, ignore_first_trading_days: 20}
    - {step: members, section: "5.3.4", of: Europe 500}

interpretations:
  - section: "1"
    setting: starts
    text: >
      A series whose base date is later than the index's, with no base value, starts on that date at the price index's level.
      The hedged series has a base date before its underlying's, so it starts with its underlying.
  - section: "4.4"
    setting: open_forward_at
    text: >
      The text gives no formula for the hedge. We sell each foreign currency's whole weight one month forward on each month's last trading day,
      and value the open forward between spot and the one-month rate by the calendar days left.
  - section: "5.2.3"
    setting: is
    text: The text does not say which countries are European. We take the 21 listed in the country screen.
  - section: "5.2.4"
    setting: stay_of
    text: The threshold to stay is a part of the index's free float capitalisation, like the one to enter, although the text says only market capitalisation.
  - section: "5.3.2"
    setting: rounding
    text: Free float goes to the nearest 5%, as §9.3 says, although §5.3.2 says the next.
  - section: "5.3.4"
    setting: group
    text: The text speaks of sectors without naming a level of the classification. We use ICB industries.
  - section: "6.2.1"
    setting: swap_exit_price
    text: A target that is swapped for its buyer leaves at what the offer is worth on the last close, so that only the cash moves the divisor.
  - section: "9.4"
    setting: announcement
    text: The text gives no announcement dates. We announce the selection six trading days before the effective date.
  - section: "9.4"
    setting: composition_announcement
    text: We announce shares and factors two trading days before the effective date.
