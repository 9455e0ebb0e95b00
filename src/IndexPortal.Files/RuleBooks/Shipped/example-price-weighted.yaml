# The method of the Dow Jones averages. It has no text behind it, so its sections are plain words.
id: example-price-weighted
name: Example Price Weighted
family: Examples
objective: One share of each member of the index "Members", so that a share weighs what it costs.
currency: USD
calendar: days_with_prices
close_time: "23:00"
base_date: first price
base_value: 1000

series:
  - {code: PW, name: Example Price Weighted, kind: price}

reviews:
  # Without dates, a review only launches the index.
  start:
    name: Start
    section: Reviews
    selection:
      - {step: members, section: Selection, of: Members}
    weighting:
      - {step: one_share, section: Weighting}

corporate_actions:
  section: Events
  fixed_shares: true
  follow_members_of: Members
  tender: {above_premium: 5%}

parent:
  name: Members
  selection:
    - {step: candidates, section: Parent}
    - {step: members, section: Parent, of: Members}
