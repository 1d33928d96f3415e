nuisance:
  urgency: 1
  sentences:
    - the people upstairs are playing music again
