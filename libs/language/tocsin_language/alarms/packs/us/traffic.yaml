# Whatever concerns the road. All crashes share `crash`. A stop merges only when entered twice.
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
      plowed into, traffic|trfc collision|crash|accident,
      motor vehicle incident|accident|collision|crash, auto accident, mvacc,
      $vehicle (just) hit|struck|clipped|sideswiped me|us|$vehicle,
      hit|clipped|rammed|bumped ... $vehicle, $vehicle ... ditch|embankment|guardrail,
      $vehicle off $road, lost control, hydroplaned, $vehicle wrapped around,
      airbag deployed|deployment|went_off, crash detection|notification, onstar,
      $vehicle (went|drove|ran) through ... $building|fence|wall|storefront,
      hit|struck ... pole|hydrant|guardrail|median|deer, $vehicle totaled, spinout,
      backed|ran|slammed|smashed|crashed|bumped into me|us|each_other, $vehicle in|on median,
      slid|skidded|spun|veered|swerved into|off]
  serious-crash:
    services: [traffic, medical, fire]
    urgency: 4
    also: [crash]
    phrases: [met|hit|collided head on,
      rollover, roll over, overturned, $vehicle flipped|rolled|upside_down, head on .,
      head on crash|collision|accident, motorcycle|motorcyclist down,
      motorcycle|motorcyclist|rider went down, $vehicle (went|drove|fell) off bridge|cliff|overpass,
      $vehicle over embankment|cliff, $vehicle on (its) side|roof, flipped (over), high mechanism,
      laid ... bike|motorcycle down, $vehicle ... upside down, motorcycle accident|crash|collision]
  pedestrian-struck:
    services: [traffic, medical]
    urgency: 5
    also: [crash]
    phrases: [pedestrian|cyclist|bicyclist struck|hit|accident, hit|struck|run_over by ... $vehicle,
      $vehicle (vs|versus|v|or) pedestrian|bicycle|bike|cyclist|bicyclist, run|ran over,
      $vehicle (just) hit|struck pedestrian|cyclist|bicyclist|man|woman|child|kid|someone|person,
      plowed|drove|ran|crashed into crowd|people|pedestrian,
      $vehicle (just) hit|struck|ran_over|backed_over ... $person|pedestrian|cyclist|bicyclist,
      auto pedestrian, $person|pedestrian|cyclist struck .,
      accident|crash|collision|mva|mvc (.) (with|involving) pedestrian|bicycle|cyclist,
      knocked off bike|bicycle]
  hit-and-run:
    services: [traffic, police]
    urgency: 3
    also: [crash]
    phrases: [hit (and|or|n) run, hit skip, leaving scene, hit run,
      hit ... and drove|took|sped off|away, left|leave|fled (of) scene of accident|crash,
      hit $vehicle and left|fled|ran, hit $vehicle and drove|took|sped off|away,
      leaving scene of accident]
  disabled-vehicle:
    services: [traffic]
    urgency: 2
    distance_m: 100
    phrases: [disabled|stalled|stranded|broken_down $vehicle|motorist, flat tire, out of gas|fuel,
      $vehicle stalled|disabled|broke_down|broken_down|stuck|died, motorist assist, assist motorist,
      breakdown ., blowout, $vehicle not start, broke|broken down, stall,
      motorist aid|in_distress|stranded, . disabled ., jump start, $vehicle overheated|overheating,
      blew tire, tire blew, tire|wheel came|fell off]
  road-hazard:
    services: [traffic]
    urgency: 3
    phrases: [$road obstruction|hazard|blocked|closure|closed|flooded|flooding|condition|debris,
      hazardous road (condition), blocking ... $road, pothole, sinkhole, black ice, icy, sigalert,
      debris|fluid|object|ladder|mattress|tire|ice|water|rock|oil|glass in|on|across ... $road,
      animal|deer|cow|horse|dog|pedestrian|tree in|on|across $road, debris, tree|limb down|fell,
      fallen|downed tree, open|missing manhole, runaway vehicle, flooded $road, in middle of $road,
      lying across $road, traffic|road|roadway hazard|obstruction, blocking ., obstruction,
      blocked $road, obstructing $road, $road washed out, washout, rock slide, rockslide,
      spilled|lost load, slick|slippery $road, high water,
      $pet|livestock|cattle|couch|box|lumber|tree ... in|on|across $road,
      $person|pedestrian walking|running|standing in|on|along freeway|highway|interstate|traffic,
      manhole, road|weather condition|work, snow removal, traffic break|advisory,
      tree down|blocking, big hole, chain control]
  signal-fault:
    services: [traffic]
    urgency: 2
    distance_m: 100
    phrases: [traffic light|signal, signal|stoplight out|malfunction|down|dark|flashing|not_working,
      stop sign down|missing, crossing arm|gate, missing stop sign, light out at,
      signal ... not working, signal problem|outage|trouble|repair,
      defective|malfunctioning|broken (traffic) signal|stoplight, stoplight,
      stop|red light out|stuck|not_working, light stuck on red|green, street light, streetlight,
      sign down|damaged, railroad gate|signal|crossing]
  dangerous-driving:
    services: [traffic]
    urgency: 3
    phrases: [reckless|erratic|careless|aggressive|dangerous driving|driver|$vehicle, speeding,
      driving recklessly|erratically, swerving, weaving, street|drag racing|race, road rage,
      sideshow, doing donuts, ran red light, all over road, reckless, racing $vehicle,
      $vehicle racing, speeder, tailgating, driving ... crazy|fast|erratic|maniac, burnout,
      running red light, exhibition of speed, careless operation]
  impaired-driver:
    services: [traffic, police]
    urgency: 3
    also: [dangerous-driving]
    phrases: [dui, dwi, owi, ovi, drunk|intoxicated|impaired driver|driving, driving drunk,
      driver ... drunk|intoxicated, driving under influence, driving while intoxicated, duii, oui,
      dwai, drunk ... driving|behind_wheel, driver under influence, drunk $vehicle,
      driving|operating (while) (under) influence|impaired]
  wrong-way-driver:
    services: [traffic, police]
    urgency: 4
    also: [dangerous-driving]
    phrases: [wrong way, wrong side of $road, into oncoming (traffic), against traffic]
  traffic-stop:
    services: [traffic]
    urgency: 2
    distance_m: 10
    window: 1m
    phrases: [traffic|vehicle|car stop, traffic|moving violation|enforcement|offense,
      selective|speed enforcement, suspended license, checkpoint, t stop, tstop,
      traffic citation|warning|offence, radar, pullover, speed trap, commercial vehicle inspection]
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
      parked|blocking (in|on) fire lane|hydrant, parked (in) handicap|handicapped|disabled,
      parking violation|complaint|problem|enforcement, blocking ... driveway|garage|hydrant|alley,
      driveway blocked, parker, $vehicle parked, parked in|on|across]
  abandoned-vehicle:
    services: [traffic]
    urgency: 1
    distance_m: 25
    phrases: [abandoned|junk|derelict $vehicle, $vehicle abandoned,
      $vehicle ... sitting|parked ... week|month, inoperable $vehicle]
  traffic-complaint:
    services: [traffic]
    urgency: 2
    fallback: true
    distance_m: 25
    phrases: [traffic, driving|driver|vehicle complaint, unlicensed|unregistered, atv, dirt bike,
      no license|insurance, expired tag|registration, driver license, off road $vehicle]
  tow:
    services: [traffic]
    urgency: 1
    fallback: true
    distance_m: 25
    phrases: [tow (truck), towed, towing, impound, wrecker, repossession, repo, repossessed,
      impounded, private property tow|impound]
