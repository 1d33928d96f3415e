# An update needs no cue. These settle a line, or mark one that a person should check.
cues:
  record:
    type: update
    weight: decisive
    phrases:
      - problem|priority|type|nature|address|location|code changed|updated from|to
      - closed their incident
      - duplicate call|incident appended|added
      - . incident|call closed|reopened|merged|linked
  perhaps-more:
    type: update
    weight: weak
    phrases: [. $resource|$police (0) will|on|at|advised|advises, . $agency will|advised|advises,
      . E1|0 will|advised|advises, will call|advise|check|assist|take, called, calling, standby,
      assist, help, . attempted, cancel $party, transfer, . E1|$team]
