# Fires, alarms, hazards and rescues. Every real fire shares `fire`, as callers seldom agree on what
# burns. An alarm system does not: it must not swallow a fire next door.
keywords:
  fire:
    services: [fire]
    urgency: 4
    phrases: [fire, blaze, flame, inferno, on fire, ablaze, burning, fully involved, engulfed,
      smoke showing|coming|pouring|billowing|rising, heavy|black|thick smoke, full of smoke,
      filling|filled with smoke, burning down, up in flame|smoke,
      "1st|2nd|3rd|second|third|two|three|2|3 alarm fire", rekindle, glow in sky,
      column|plume of smoke, smoke column|plume, conflagration, lot of smoke, flaming,
      flame|fire|spark shooting]
  structure-fire:
    services: [fire]
    urgency: 4
    also: [fire]
    phrases: [$building fire, $building ... $burning, fire|flame|smoke in|inside ... $building,
      fire at $building, smoke|flame (coming|pouring|showing) from|out_of ... $building,
      burning $building, working fire, box alarm, blaze at|in $building, $building blaze,
      $building full|filled|filling of|with smoke,
      . fire (.|or) structure|residential|commercial|building ., full box|assignment|response,
      still and box, $building up in flame|smoke,
      fire (.) (in|of) single|multi|multiple family|dwelling, fire (.) $building ., smoke condition,
      flue fire, $building smoke ., confined fire, tenement fire]
  appliance-fire:
    services: [fire]
    urgency: 4
    also: [fire]
    phrases: [appliance|stove|oven|dryer|microwave|grease|cooking|furnace|grill|heater fire|$burning,
      pan|pot|toaster|washer|dishwasher|fireplace|boiler|outlet|mattress|couch|bed|curtain|bbq fire|$burning]
  vehicle-fire:
    services: [fire, traffic]
    urgency: 4
    also: [fire]
    distance_m: 200
    phrases: [$vehicle|boat fire, $vehicle|engine|boat $burning, burning $vehicle, $vehicle smoking,
      smoke|flame (coming) from $vehicle|hood|engine, . fire (.|or) vehicle|auto|car .,
      $vehicle ... $burning, fire (.) (in) $vehicle, train|rail|ship|marine|vessel fire]
  rubbish-fire:
    services: [fire]
    urgency: 3
    also: [fire]
    distance_m: 150
    phrases: [trash|dumpster|rubbish|garbage|refuse|debris|bin|mulch (can) fire|$burning,
      outside|outdoor|encampment|small fire, fire in dumpster|trash, bonfire,
      trashcan|compactor|tent|tire|fence|bark|cart fire|$burning,
      fire (.) outside|trash|rubbish|dumpster]
  wildfire:
    services: [fire]
    urgency: 4
    also: [fire]
    distance_m: 2000
    window: 1h
    wide_area: true
    phrases: [wildfire, bushfire, brushfire,
      wild|wildland|forest|brush|grass|vegetation|woods|field|hillside|hill fire|$burning,
      fire|flame in|on woods|forest|hill|hillside|ridge|mountain|canyon|field,
      . fire (.|or) brush|grass|vegetation|wildland .,
      weed|crop|hay|tree|bush|prairie|pasture|mountain|canyon fire|$burning,
      natural vegetation fire]
  electrical-fire:
    services: [fire]
    urgency: 3
    also: [fire]
    phrases: [electrical|transformer|pole|wire fire|$burning]
  arson:
    services: [fire, police]
    urgency: 4
    also: [fire]
    phrases: [arson, set|setting|lit|lighting fire, molotov]
  smoke:
    services: [fire]
    urgency: 3
    also: [fire]
    phrases: [smoke, smoldering, smoky, burning smell|odor,
      smell|odor (of|like) (something) burning, fire investigation|check, fire out .,
      extinguished fire, food on stove, burnt|burned food, smoke investigation|check|scare|report,
      smell|smelling smoke, odor of smoke, haze, light smoke, unattended cooking,
      smoking outlet|appliance|dryer|oven, outlet|appliance|dryer|oven|manhole|furnace smoking,
      overheated motor|ballast, excessive heat scorch, smell ... burning|burnt]
  open-burning:
    services: [fire]
    urgency: 2
    distance_m: 150
    phrases: [illegal|controlled|open|unauthorized|prescribed burn|burning, burn complaint,
      burning leaves|trash, campfire, illegal|recreational|warming|beach fire,
      burn permit|pile|barrel, burning trash|garbage|brush|yard_waste, outside burning]
  fire-alarm:
    services: [fire]
    urgency: 3
    distance_m: 50
    phrases: [fire|smoke|heat|sprinkler alarm|detector, waterflow, water flow, pull station, afa,
      sprinkler activation, alarm bell, automatic|commercial_fire alarm, . alarm (.) fire .,
      fire . alarm, alarm (.) ($premises) (.|or) fire|smoke|waterflow|sprinkler, auto (fire) alarm,
      automatic fire alarm, fire|smoke alarm|detector (going) off|sounding|activation, sprinkler,
      alarm system|panel|sounding|activation, supervisory|trouble|duct|manual|local|valve alarm,
      tamper switch, class 3 alarm, detector activation|malfunction, fire|smoke ... alarm .,
      false alarm, master box, street box]
  carbon-monoxide:
    services: [fire]
    urgency: 3
    distance_m: 50
    worsens: [sick-person, pain, fainting, altered-mental-status]
    phrases: [carbon monoxide (alarm|detector), co alarm|detector|leak|incident|call, monoxide,
      co (detector) activation|check|investigation|poisoning|emergency,
      alarm (.) co|carbon_monoxide, co2 alarm|detector|leak, co with symptom|illness,
      $fuel-burner|grill (still|left) running|going|on|burning|lit in|inside garage|house|basement|tent|bedroom|apartment|camper,
      running|ran|using|burning|lit $fuel-burner|grill indoors|inside|in_house|in_garage,
      $vehicle|engine ... running in (closed) garage]
  gas-leak:
    services: [fire]
    urgency: 4
    phrases: [gas leak|leaking|leakage|odor|smell|fumes|escape|escaping|emergency, gasleak,
      smell|smelling|smelled|odor|leak|leaking ... gas|propane, natural|lp gas, rotten egg,
      propane ... leak|leaking|odor|smell, gas line|main|pipe|meter ... leak|leaking|break|broken,
      gas line|main|pipe|meter hit|struck|ruptured|rupture|cut|hissing,
      broken|ruptured|hit|struck|cut|severed gas line|main|pipe|meter, gas ... hissing|leak|leaking,
      hissing ... gas|meter|propane, odor (.) (of) (natural) gas, smell ... sulfur|sulphur,
      gas investigation|rupture|break, lpg, gas left on, hit|dug|cut ... gas line|main|pipe,
      propane, stink|reek of|like gas]
  odor:
    services: [fire]
    urgency: 2
    fallback: true
    phrases: [odor, fumes, strange|weird|bad|chemical smell, stench, stink,
      funny|foul|strong|odd|awful smell, smell funny|weird|bad|strange]
  hazmat:
    services: [fire]
    urgency: 4
    phrases: [hazmat, haz mat, hazardous material|spill|chemical, chlorine, ammonia, radiation,
      chemical|acid|toxic|mercury spill|leak|release|cloud|fumes|exposure, anthrax, biohazard,
      white|suspicious powder, radioactive, hazardous substance|waste, cbrn,
      unknown substance|powder|liquid, drug|meth lab, refrigerant|freon leak, vapor|gas cloud,
      tear gas, radiological, pesticide]
  fuel-spill:
    services: [fire]
    urgency: 3
    distance_m: 150
    phrases: [fuel|oil|diesel|gasoline spill|leak|spilled|leaking, gas spill,
      leaking|spilled|spilling fuel|oil|diesel|gasoline, spill, fluid spill|leak, washdown,
      wash down, flammable liquid, oil slick|sheen, gasoline, kerosene]
  vehicle-leak:
    services: [traffic, fire]
    urgency: 3
    also: [fuel-spill]
    phrases: [$vehicle leaking fuel|gas|oil|diesel|gasoline|fluid]
  explosion:
    services: [fire, medical, police]
    urgency: 5
    distance_m: 1000
    wide_area: true
    also: [fire]
    phrases: [explosion, exploded, blew up, detonation, bomb went off, blown up, blowing up,
      explode, loud boom, big boom, . blast, loud|huge|big|bomb blast]
  electrical-hazard:
    services: [fire]
    urgency: 3
    distance_m: 200
    phrases: [wire|lines|line|powerline|pole|cable down, down|downed|live|hanging wire|powerline,
      downed|down|fallen power line|lines, power line|lines, arcing, sparking, transformer,
      electrical hazard|problem|short, transformer blew|explosion|exploded, lightning strike,
      powerline, spark, utility emergency|pole, pole leaning|broken|snapped,
      tree on wire|line|lines, lines down, short circuit, shorted, vault fire, lightning,
      wire|cable|line hanging|sagging|dangling, low wire]
  collapse:
    services: [fire, medical]
    urgency: 5
    distance_m: 200
    phrases: [building|structure|structural|roof|wall|ceiling|trench|bridge collapse|collapsed,
      scaffold|scaffolding|crane|deck|balcony|house collapse|collapsed, cave in, caved in,
      tree fell on|through|into house|home|roof|building|$person, collapse of $building,
      $building collapsing|collapsed|fell_in|came_down|falling_down, trench rescue, buried (alive),
      under rubble, $building collapse]
  elevator-rescue:
    services: [fire]
    urgency: 2
    distance_m: 50
    phrases: [elevator|escalator rescue|entrapment|emergency|alarm|stuck|stalled,
      stuck|trapped|stalled (in|inside) elevator, rescue elevator, . elevator, rescue . elevator,
      stuck|trapped between floor, elevator]
  water-rescue:
    services: [fire, medical]
    urgency: 5
    distance_m: 300
    phrases: [water|ice|surf|swiftwater|marine|boat rescue, capsized, overboard, swept away,
      $person|$vehicle|swimmer in|into water|river|lake|canal|ocean|bay, fell through ice,
      boat|swimmer|watercraft|vessel (in) distress|sinking|trouble, fell in|into river|lake|water,
      $vehicle ... into river|lake|canal|ocean|bay|pond|creek,
      ran|drove|slid ... into river|lake|canal,
      swift water, dive|flood|river|lake|swimmer rescue, rip current,
      kayak|canoe|boat|raft flipped|overturned|sinking|sank|tipped,
      $person|$vehicle|swimmer (went|fell|jumped|drove) in|into $water, sinking|submerged $vehicle,
      $vehicle sinking|submerged, taking on water, missing swimmer|diver|boater, through ice,
      vessel aground, watercraft, water job, marine emergency|incident,
      fell in|into $water, keep going under]
  rescue:
    services: [fire, medical]
    urgency: 4
    fallback: true
    distance_m: 100
    phrases: [rescue, confined space, high angle, industrial|machinery|farm accident,
      child|baby|kid locked in ... $vehicle,
      stuck in|on|under machine|machinery|well|cliff|roof|mud|hole|pipe|drain|ledge,
      caught in machine|machinery|auger|conveyor, inaccessible incident,
      technical|rope|cliff|mountain|backcountry rescue, search and rescue,
      fell in|into|down well|hole|manhole|shaft,
      child|baby|kid|toddler|infant (left|locked|alone) in|inside ... $vehicle,
      stranded hiker|climber]
  aircraft-emergency:
    services: [fire, medical, police]
    urgency: 5
    distance_m: 2000
    wide_area: true
    phrases: [plane|airplane|aircraft|helicopter|jet crash|crashed|down|emergency|problem|accident,
      aircraft (.) alert|standby|incident|fire, alert 2|3|ii|iii, plane ... went|going|coming down,
      emergency landing, downed aircraft|plane]
  rail-incident:
    services: [fire, medical, police]
    urgency: 5
    phrases: [derailment, derailed, train|rail crash|accident|collision|incident|wreck,
      hit|struck by train, train|trolley|subway|light_rail hit|struck|vs|versus|collision,
      $person|$vehicle on|under (train|railroad|subway) track, under train,
      hit|struck by ... train|trolley|subway, train (and|or) rail incident|collision]
  flood:
    services: [fire]
    urgency: 3
    distance_m: 1000
    window: 1h
    wide_area: true
    phrases: [flash flood|flooding, flood, flooding, water rising, levee|dam break|failure|breach,
      flooded, floodwater, river ... overflowing|rising, storm surge]
  disaster:
    services: [fire, medical]
    urgency: 4
    distance_m: 2000
    window: 1h
    wide_area: true
    phrases: [earthquake, tornado, landslide, mudslide, avalanche, tsunami, hurricane,
      storm|wind damage, severe weather, funnel cloud, natural disaster, weather (or) disaster]
  water-leak:
    services: [fire]
    urgency: 2
    distance_m: 100
    phrases: [water leak|main|problem|condition, burst|broken pipe|hydrant, pipe burst, pump detail,
      flooded|flooding basement|apartment|house, basement flooded|flooding,
      (fire) hydrant leak|leaking|open|sheared, water ... leaking|pouring|gushing|flooding,
      leaking water, hydrant, sewer|sewage (leak|backup), steam leak,
      water evacuation|removal|flow_problem, pipe leaking|broke|broken|frozen, roof leak|leaking,
      filling|filled|full with|of water]
  service-call:
    services: [fire]
    urgency: 1
    fallback: true
    distance_m: 25
    phrases: [service call, citizen|public assist|service, fire special service, lockout,
      locked out, lock out|in, standby, helicopter landing, landing zone, cat ... tree, fire police,
      assist police, fire drill|inspection|watch|hazard, mutual aid, animal rescue,
      assist citizen|public, good intent, move up, cover assignment, ring removal, smoke removal,
      smoke detector|alarm install|installation|battery|chirping|beeping, lockin, key locked in,
      locked key, power outage|out|failure, assist fire (department), fd assist, knox box,
      hydrant check|test, special service, public education]
