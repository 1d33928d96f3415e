# Whatever concerns the road. All crashes share `crash`; a stop is its own event and does not merge.
keywords:
  crash:
    services: [traffic]
    urgency: 3
    phrases: [crash, crashed, collision, collided, accident, wreck, wrecked, mva, mvc, mvi, rta, tc,
      pileup, pile up, fender bender, rear ended|end, t boned|bone, tboned, sideswiped, spun out,
      $vehicle accident|crash|collision, $vehicle in|into ditch, ran|went|drove|slid off $road,
      $vehicle (just) hit|struck|into|vs|versus|ran_into|smashed_into ... $vehicle|pole|tree|wall,
      $vehicle hit|struck|into|vs|ran_into|drove_into guardrail|deer|barrier|fence|$building,
      jackknifed, traffic injury, $vehicle (just) hit each other,
      hit|struck (parked|another) $vehicle|deer|guardrail,
      ran|slammed|smashed|backed into ... $vehicle|pole|tree, traffic|transportation incident,
      plowed into]
  serious-crash:
    services: [traffic, medical, fire]
    urgency: 4
    also: [crash]
    phrases: [rollover, roll over, overturned, $vehicle flipped|rolled|upside_down, head on .,
      head on crash|collision|accident, motorcycle|motorcyclist down,
      motorcycle|motorcyclist|rider went down, $vehicle (went|drove|fell) off bridge|cliff|overpass,
      $vehicle over embankment|cliff]
  pedestrian-struck:
    services: [traffic, medical]
    urgency: 5
    also: [crash]
    phrases: [pedestrian|cyclist|bicyclist struck|hit|accident, hit|struck|run_over by ... $vehicle,
      $vehicle (vs|versus|v|or) pedestrian|bicycle|bike|cyclist|bicyclist, run|ran over,
      $vehicle (just) hit|struck pedestrian|cyclist|bicyclist|man|woman|child|kid|someone|person,
      plowed|drove|ran|crashed into crowd|people|pedestrian]
  hit-and-run:
    services: [traffic, police]
    urgency: 3
    also: [crash]
    phrases: [hit (and|or|n) run, hit skip, leaving scene]
  disabled-vehicle:
    services: [traffic]
    urgency: 2
    distance_m: 100
    phrases: [disabled|stalled|stranded|broken_down $vehicle|motorist, flat tire, out of gas|fuel,
      $vehicle stalled|disabled|broke_down|broken_down|stuck|died, motorist assist, assist motorist,
      breakdown ., blowout]
  road-hazard:
    services: [traffic]
    urgency: 3
    phrases: [$road obstruction|hazard|blocked|closure|closed|flooded|flooding|condition|debris,
      hazardous road (condition), blocking ... $road, pothole, sinkhole, black ice, icy, sigalert,
      debris|fluid|object|ladder|mattress|tire|ice|water|rock|oil|glass in|on|across ... $road,
      animal|deer|cow|horse|dog|pedestrian|tree in|on|across $road, debris, tree|limb down|fell,
      fallen|downed tree, open|missing manhole, runaway vehicle, flooded $road, in middle of $road,
      lying across $road]
  signal-fault:
    services: [traffic]
    urgency: 2
    distance_m: 100
    phrases: [traffic light|signal, signal|stoplight out|malfunction|down|dark|flashing|not_working,
      stop sign down|missing, crossing arm|gate, missing stop sign, light out at,
      signal ... not working]
  dangerous-driving:
    services: [traffic]
    urgency: 3
    phrases: [reckless|erratic|careless|aggressive|dangerous driving|driver|$vehicle, speeding,
      driving recklessly|erratically, swerving, weaving, street|drag racing|race, road rage,
      sideshow, doing donuts, ran red light, all over road]
  impaired-driver:
    services: [traffic, police]
    urgency: 3
    also: [dangerous-driving]
    phrases: [dui, dwi, owi, ovi, drunk|intoxicated|impaired driver|driving, driving drunk,
      driver ... drunk|intoxicated, driving under influence, driving while intoxicated]
  wrong-way-driver:
    services: [traffic, police]
    urgency: 4
    also: [dangerous-driving]
    phrases: [wrong way]
  traffic-stop:
    services: [traffic]
    urgency: 2
    distance_m: 0
    window: 0s
    phrases: [traffic|vehicle|car stop, traffic|moving violation|enforcement|offense,
      selective|speed enforcement, suspended license, checkpoint]
  traffic-control:
    services: [traffic]
    urgency: 2
    distance_m: 100
    phrases: [traffic control|direction|detail|jam|problem|congestion, direct|directing traffic]
  parking:
    services: [traffic]
    urgency: 1
    distance_m: 25
    phrases: [parking, illegally|double parked, parked illegally, blocked|blocking driveway,
      parked ... hydrant|driveway|sidewalk, oversized vehicle,
      parked|blocking (in|on) fire lane|hydrant, parked (in) handicap|handicapped|disabled]
  abandoned-vehicle:
    services: [traffic]
    urgency: 1
    distance_m: 25
    phrases: [abandoned|junk|derelict $vehicle, $vehicle abandoned]
  traffic-complaint:
    services: [traffic]
    urgency: 2
    fallback: true
    distance_m: 25
    phrases: [traffic, driving|driver|vehicle complaint, unlicensed|unregistered, atv, dirt bike]
  tow:
    services: [traffic]
    urgency: 1
    fallback: true
    distance_m: 25
    phrases: [tow (truck), towed, towing, impound, wrecker, repossession]
