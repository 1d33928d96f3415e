# The run cards that stand in where a centre has none of its own. Each level adds to those below.
# Those with `from_urgency` send more to a life at risk, whatever its keywords.
- {service: fire, units: {engine: 1}}
- service: fire
  keywords: [structure-fire, explosion]
  units: {engine: 2, ladder: 1, ambulance: 1}
  tasks: [fire attack, search, water supply]
- {service: fire, keywords: [appliance-fire, smoke, fire-alarm], units: {engine: 1, ladder: 1}}
- {service: fire, keywords: [wildfire], units: {engine: 1, brush: 1, tanker: 1}}
- {service: fire, keywords: [hazmat], units: {engine: 1, hazmat: 1, ambulance: 1}}
- {service: fire, keywords: [serious-crash, rescue], units: {engine: 1, rescue: 1, ambulance: 1}}
- {service: fire, keywords: [water-rescue], units: {engine: 1, boat: 1, ambulance: 1}}
- service: fire
  keywords: [collapse, aircraft-emergency, rail-incident]
  units: {engine: 2, ladder: 1, rescue: 1, ambulance: 2}
  tasks: [search, triage]
- {service: fire, from_urgency: 5, units: {engine: 2, ambulance: 1}}
- {service: fire, alarm_level: 2, units: {engine: 2, ladder: 1}}
- {service: fire, alarm_level: 3, units: {engine: 2, ladder: 1}}
- {service: fire, alarm_level: 4, units: {engine: 2, ladder: 1}}
- {service: fire, alarm_level: 5, units: {engine: 2, ladder: 1}}

- {service: medical, units: {ambulance: 1}}
- service: medical
  keywords: [cardiac-arrest, unconscious, choking, long-fall, serious-injury, pedestrian-struck]
  units: {ambulance: 1, engine: 1}
- {service: medical, from_urgency: 5, units: {ambulance: 1, engine: 1}}
- {service: medical, alarm_level: 2, units: {ambulance: 2}}
- {service: medical, alarm_level: 3, units: {ambulance: 2}, tasks: [triage]}
- {service: medical, alarm_level: 4, units: {ambulance: 3}}
- {service: medical, alarm_level: 5, units: {ambulance: 3}}

- {service: police, units: {patrol: 1}}
- service: police
  keywords: [gunfire, stabbing, weapon, robbery, intruder, domestic-violence, fight, kidnapping]
  units: {patrol: 2}
- {service: police, keywords: [shooting, armed-attack, officer-emergency], units: {patrol: 4}}
- {service: police, from_urgency: 5, units: {patrol: 2}}
- {service: police, alarm_level: 2, units: {patrol: 2}}
- {service: police, alarm_level: 3, units: {patrol: 4}}

- {service: traffic, units: {patrol: 1}}
- {service: traffic, from_urgency: 5, units: {patrol: 2}}
- {service: traffic, alarm_level: 2, units: {patrol: 2}}

- {service: other, from_urgency: 5, units: {patrol: 1, ambulance: 1}}
