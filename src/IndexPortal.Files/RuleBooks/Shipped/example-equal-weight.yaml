# A small rule book to copy from. It has no text behind it, so its sections are plain words.
id: example-equal-weight
name: Example Equal Weight
family: Examples
objective: All members of the index "Members" at equal weight, reset each quarter.
currency: EUR
calendar: euronext
base_date: first price
base_value: 1000

series:
  - {code: EW, name: Example Equal Weight, kind: price}

reviews:
  quarterly:
    name: Quarterly reset
    section: Reviews
    dates:
      cut_off: effective
      pricing: effective
      composition_announcement: effective
      effective: third Friday of March, June, September, December
    selection:
      - {step: members, section: Selection, of: Members}
    weighting:
      - {step: weigh, section: Weighting, by: equal}
      - {step: shares_from_weights, section: Weighting, notional: 1bn, whole_shares: false}

corporate_actions:
  section: Events
  tender: {above_premium: 5%}

parent:
  name: Members
  selection:
    - {step: candidates, section: Parent}
    - {step: members, section: Parent, of: Members}
