hanging:
  keyword: suicide-risk
  sentences:
    - I found him hanging from a beam in the shed
carbon-monoxide-poisoning:
  keyword: carbon-monoxide
  urgency: 5
  sentences:
    - everyone in the house is dizzy and throwing up since we lit the heater
