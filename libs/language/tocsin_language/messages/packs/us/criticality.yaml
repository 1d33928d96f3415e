# The words that give a line its criticality.
criticality:
  5: [mayday, may day, firefighter|officer|ff|crew|member down|trapped|missing|lost,
    emergency traffic, abandon building|structure, emergency evacuation]
  4: [evacuate, evacuating, evacuation, trapped, entrapment, entrapped, pinned, urgent, collapse,
    collapsed, collapsing, flashover, backdraft, explosion, shots fired, active shooter, cpr,
    cardiac arrest, not breathing, low air, out of air, lost water]
  3: [working fire, fully involved, second|third|2nd|3rd alarm, expedite, asap, spreading,
    wires|lines down, unconscious, unresponsive, critical]
