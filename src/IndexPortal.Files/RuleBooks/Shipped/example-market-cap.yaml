# A plain capitalisation index. It has no text behind it, so its sections are plain words.
id: example-market-cap
name: Example Market Cap
family: Examples
objective: Each member of the index "Members" at its shares times its free float, as they change from day to day.
currency: USD
calendar: days_with_prices
close_time: "23:00"
base_date: first price
base_value: 1000

series:
  - {code: MC, name: Example Market Cap, kind: price}

# This counts only where a shares row has no free float. Nothing is rounded.
free_float:
  section: Shares
  block: 5%
  locked: [company, government, private, restricted, employee, treasury]
  locked_on_board: [fund, pension]
  locked_in_total: [employee, treasury]
  concert: true

reviews:
  # Without dates, a review only launches the index.
  start:
    name: Start
    section: Reviews
    selection:
      - {step: members, section: Selection, of: Members}
    weighting:
      - {step: listed_shares, section: Weighting, shares_on: pricing, free_float_on: pricing}

corporate_actions:
  section: Events
  follow_members_of: Members
  follow_shares: {section: Shares, announce_from: 10%}
  tender: {above_premium: 5%}

parent:
  name: Whole market
  selection:
    - {step: candidates, section: Parent}
