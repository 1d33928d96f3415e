# Fires, alarms, hazards and rescues. Every real fire shares `fire`, as callers seldom agree on what
# burns. An alarm system does not: it must not swallow a fire next door.
keywords:
  fire:
    services: [fire]
    urgency: 4
    phrases: [fire, blaze, flame, inferno, on fire, ablaze, burning, fully involved, engulfed,
      smoke showing|coming|pouring|billowing|rising, heavy|black|thick smoke, full of smoke,
      filling|filled with smoke, fuego, incendio]
  structure-fire:
    services: [fire]
    urgency: 4
    also: [fire]
    phrases: [$building fire, $building ... $burning, fire|flame|smoke in|inside ... $building,
      fire at $building, smoke|flame (coming|pouring|showing) from|out_of ... $building,
      burning $building, working fire, box alarm, blaze at|in $building, $building blaze,
      $building full|filled|filling of|with smoke,
      . fire (.|or) structure|residential|commercial|building .]
  appliance-fire:
    services: [fire]
    urgency: 4
    also: [fire]
    phrases: [appliance|stove|oven|dryer|microwave|grease|cooking|furnace|grill|heater fire|$burning]
  vehicle-fire:
    services: [fire, traffic]
    urgency: 4
    also: [fire]
    distance_m: 200
    phrases: [$vehicle|boat fire, $vehicle|engine|boat $burning, burning $vehicle, $vehicle smoking,
      smoke|flame (coming) from $vehicle|hood|engine, . fire (.|or) vehicle|auto|car .]
  rubbish-fire:
    services: [fire]
    urgency: 3
    also: [fire]
    distance_m: 150
    phrases: [trash|dumpster|rubbish|garbage|refuse|debris|bin|mulch (can) fire|$burning,
      outside|outdoor|encampment|small fire, fire in dumpster|trash, bonfire]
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
      . fire (.|or) brush|grass|vegetation|wildland .]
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
      extinguished fire, food on stove, burnt|burned food]
  open-burning:
    services: [fire]
    urgency: 2
    distance_m: 150
    phrases: [illegal|controlled|open|unauthorized|prescribed burn|burning, burn complaint,
      burning leaves|trash, campfire]
  fire-alarm:
    services: [fire]
    urgency: 3
    distance_m: 50
    phrases: [fire|smoke|heat|sprinkler alarm|detector, waterflow, water flow, pull station, afa,
      sprinkler activation, alarm bell, automatic|commercial_fire alarm, . alarm (.) fire .]
  carbon-monoxide:
    services: [fire]
    urgency: 3
    distance_m: 50
    phrases: [carbon monoxide (alarm|detector), co alarm|detector|leak|incident|call]
  gas-leak:
    services: [fire]
    urgency: 4
    phrases: [gas leak|leaking|leakage|odor|smell|fumes|escape|escaping|emergency, gasleak,
      smell|smelling|smelled|odor|leak|leaking ... gas|propane, natural|lp gas, rotten egg,
      propane ... leak|leaking|odor|smell, gas line|main|pipe|meter ... leak|leaking|break|broken,
      gas line|main|pipe|meter hit|struck|ruptured|rupture|cut|hissing,
      broken|ruptured|hit|struck|cut|severed gas line|main|pipe|meter]
  odor:
    services: [fire]
    urgency: 2
    fallback: true
    phrases: [odor, fumes, strange|weird|bad|chemical smell]
  hazmat:
    services: [fire]
    urgency: 4
    phrases: [hazmat, haz mat, hazardous material|spill|chemical, chlorine, ammonia, radiation,
      chemical|acid|toxic|mercury spill|leak|release|cloud|fumes|exposure, anthrax, biohazard,
      white|suspicious powder, radioactive]
  fuel-spill:
    services: [fire]
    urgency: 3
    phrases: [fuel|oil|diesel|gasoline spill|leak|spilled|leaking, gas spill,
      leaking|spilled|spilling fuel|oil|diesel|gasoline]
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
    phrases: [explosion, exploded, blew up, blast, detonation, bomb went off]
  electrical-hazard:
    services: [fire]
    urgency: 3
    phrases: [wire|lines|line|powerline|pole|cable down, down|downed|live|hanging wire|powerline,
      downed|down|fallen power line|lines, power line|lines, arcing, sparking, transformer,
      electrical hazard|problem|short, transformer blew|explosion|exploded, lightning strike]
  collapse:
    services: [fire, medical]
    urgency: 5
    phrases: [building|structure|structural|roof|wall|ceiling|trench|bridge collapse|collapsed,
      scaffold|scaffolding|crane|deck|balcony|house collapse|collapsed, cave in, caved in,
      tree fell on|through|into house|home|roof|building|$person]
  elevator-rescue:
    services: [fire]
    urgency: 2
    distance_m: 50
    phrases: [elevator|escalator rescue|entrapment|emergency|alarm|stuck|stalled,
      stuck|trapped|stalled (in|inside) elevator, rescue elevator, . elevator, rescue . elevator,
      stuck|trapped between floor]
  water-rescue:
    services: [fire, medical]
    urgency: 5
    phrases: [water|ice|surf|swiftwater|marine|boat rescue, capsized, overboard, swept away,
      $person|$vehicle|swimmer in|into water|river|lake|canal|ocean|bay, fell through ice,
      boat|swimmer|watercraft|vessel (in) distress|sinking|trouble, fell in|into river|lake|water]
  rescue:
    services: [fire, medical]
    urgency: 4
    fallback: true
    distance_m: 100
    phrases: [rescue, confined space, high angle, industrial|machinery|farm accident,
      child|baby|kid locked in ... $vehicle]
  aircraft-emergency:
    services: [fire, medical, police]
    urgency: 5
    distance_m: 2000
    wide_area: true
    phrases: [plane|airplane|aircraft|helicopter|jet crash|crashed|down|emergency|problem|accident]
  rail-incident:
    services: [fire, medical, police]
    urgency: 5
    phrases: [derailment, derailed, train|rail crash|accident|collision|incident|wreck,
      hit|struck by train]
  flood:
    services: [fire]
    urgency: 3
    distance_m: 1000
    window: 1h
    wide_area: true
    phrases: [flash flood|flooding, flood, flooding, water rising, levee|dam break|failure|breach]
  disaster:
    services: [fire, medical]
    urgency: 4
    phrases: [earthquake, tornado, landslide, mudslide, avalanche, tsunami, hurricane]
  water-leak:
    services: [fire]
    urgency: 2
    distance_m: 100
    phrases: [water leak|main|problem|condition, burst|broken pipe|hydrant, pipe burst, pump detail,
      flooded|flooding basement|apartment|house, basement flooded|flooding,
      (fire) hydrant leak|leaking|open|sheared]
  service-call:
    services: [fire]
    urgency: 1
    fallback: true
    distance_m: 25
    phrases: [service call, citizen|public assist|service, fire special service, lockout,
      locked out, lock out|in, standby, helicopter landing, landing zone, cat ... tree, fire police,
      assist police, fire drill|inspection|watch|hazard, mutual aid, animal rescue,
      assist citizen|public]
