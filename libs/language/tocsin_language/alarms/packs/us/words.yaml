# Shorthand, word classes, modifiers and traps that all services share.
labels: {ems: medical, medical: medical, med: medical, ambulance: medical, fire: fire, fd: fire,
  police: police, pd: police, law: police, traffic: traffic}
shorthand: {w/: with, w/o: without, c/: with, "9-1-1": "911", s/b: standby, b&e: break in,
  h&r: hit and run, isnt: not, arent: not, wasnt: not, dont: not, doesnt: not, didnt: not,
  aint: not, wont: not, hasnt: not, havent: not, cant: cannot, couldnt: cannot, neg: negative,
  noone: nobody, veh: vehicle, vehs: vehicle, acc: accident, accid: accident, acdnt: accident,
  inj: injury, injs: injury, ped: pedestrian, bldg: building, struc: structure, struct: structure,
  apt: apartment, hse: house, res: residential, resid: residential, comm: commercial, alm: alarm,
  alrm: alarm, smk: smoke, unk: unknown, unkn: unknown, susp: suspicious, subj: subject,
  pers: person, ppl: people, juv: juvenile, pt: patient, diff: difficulty, resp: respiratory,
  uncon: unconscious, unresp: unresponsive, abd: abdominal, sz: seizure, fx: fracture,
  lac: laceration, burg: burglary, viol: violence, dist: disturbance, wpn: weapon, rpt: report,
  prog: progress, progr: progress, progres: progress, i/p: in progress, prop: property,
  emerg: emergency, emer: emergency, med: medical, amb: ambulance, hwy: highway, fwy: freeway,
  invest: investigation, inv: investigation, asst: assist, chk: check, ck: check, elec: electrical,
  mc: motorcycle, traf: traffic, trfc: traffic, odour: odor, aslt: assault, veg: vegetation,
  fier: fire, fyre: fire, frie: fire, firee: fire, smok: smoke, smoek: smoke, gass: gas, leek: leak,
  leeking: leaking, siezure: seizure, seizer: seizure, sezure: seizure, strok: stroke,
  breth: breath, hart: heart, atack: attack, theif: thief, stold: stolen, choaking: choking,
  burgler: burglar, accidnt: accident, axident: accident, crach: crash, unconcious: unconscious,
  "od'd": overdose, "od'ed": overdose, oded: overdose, hangup: hang up, breakin: break in,
  "there's": theres, "he'll": he will, "she'll": she will, gonna: going to, "10-50": crash,
  pdo: property damage only, unc: unconscious, unconc: unconscious, uncons: unconscious,
  diab: diabetic, preg: pregnant, poss: possible, att: attempt, dom: domestic,
  dvp: domestic violence, distb: disturbance, distrub: disturbance, sus: suspicious,
  suspic: suspicious, narc: narcotic, tresp: trespass, vand: vandalism, larc: larceny,
  robb: robbery, agg: aggravated, aggr: aggravated, crim: criminal, misch: mischief, asslt: assault,
  asl: assault, weap: weapon, wpns: weapon, haz: hazard, obst: obstruction, obstr: obstruction,
  aband: abandoned, abnd: abandoned, disab: disabled, coll: collision, trf: traffic, tfc: traffic,
  rdwy: roadway, ofc: officer, ofcr: officer, compl: complaint, detec: detector, det: detector,
  resd: residential, coml: commercial, bld: building, strc: structure, strct: structure,
  elev: elevator, xfmr: transformer, xfer: transfer, alrms: alarm, injd: injured, bldng: building,
  vic: victim, vict: victim, fem: female, ip: in progress, jo: just occurred, j/o: just occurred,
  intox: intoxicated, harr: harassment, invst: investigation, pkg: parking, prkg: parking,
  h/r: hit and run, b/e: break in, s/o: shortness of, d/v: domestic violence, m/v: vehicle,
  mv: vehicle, yo: year old, y/o: year old, yr: year, hr: hour, cuz: because, wanna: want to,
  tryna: trying to, somone: someone, sum1: someone, nife: knife, gunn: gun, breathin: breathing,
  breething: breathing, breating: breathing, bleding: bleeding, drownding: drowning,
  stabed: stabbed, robed: robbed, shootin: shooting, sezuire: seizure, hert: hurt, hurts: hurt,
  hurting: hurt, feet: foot, children: child, men: man, women: woman, knives: knife, shouldnt: not,
  cannt: cannot, collaped: collapsed, fite: fight, reck: wreck, eng: engine, cyclists: cyclist,
  "10-52": ambulance, fir: fire, breather: breathing, temp: temperature,
  moveing: moving, haveing: having, prot: protection}
classes:
  # Dropped from texts and phrases alike.
  filler: [a, an, the, is, are, was, were, am, be, been, being, has, have, had, my, his, her, their,
    our, your, its, some, very, really, got, getting, gets, do, does, did, that, this, ive, im, hes,
    shes, theres, theyre]
  not-plural: [shots, falls, burns, lines, news, aches, headaches, wounds, movies]
  denial: ["no", not, negative, non, without, deny, denies, denied, nobody, neither, zero]
  denial-bridge: [any, sign, evidence, of, visible, active, apparent, obvious, reported, known, see,
    seen, smell, one, anyone, body, actual, actually, real, other, further, longer, more, serious,
    major, need, for, in, "on", think, appear, seem, to, currently, else, having]
  # A denial with one of these is only a doubt, which rules out no threat to life.
  hedge: [think, appear, seem]
  # Before a sign of life, each of these says that it may be absent.
  doubt: [not think, not believe, not seem, not appear, not look, not sound, not see, not hear,
    not feel,
    not sure, not know, not tell, cannot see, cannot hear, cannot feel, cannot tell, cannot find,
    cannot get, cannot detect, doubt, unsure, no sign of, no idea]
  denied: [none, negative, "no", denied]
  # A gap in a phrase does not pass these.
  gap-stop: [but, or, because, while, near, behind, beside, next, by, outside, across, saw, see]
  street-lead: [at, "on", near, "off", onto, along]
  street-suffix: [rd, road, st, street, ave, avenue, blvd, boulevard, ln, lane, dr, drive, ct,
    court, way, pl, place, pkwy, parkway, trail, circle, terrace, pike, highway]
  link: [at, "on", in, near, by, "off", of, to, from, and, or, with, across, down, up, blocking]
  person: [person, people, man, woman, male, female, subject, child, kid, baby, boy, girl, someone,
    somebody, guy, lady, patient, he, she, husband, wife, mom, mother, dad, father, son, daughter,
    grandma, grandmother, grandpa, grandfather, friend, neighbor, worker, toddler, party, teen,
    teenager, infant, newborn, brother, sister, uncle, aunt, roommate, boyfriend, girlfriend,
    coworker, customer, student, resident, driver, passenger, gentleman, grandson, granddaughter,
    year old, adult, employee, cousin, nephew, niece, victim, jogger]
  building: [house, home, building, structure, apartment, garage, kitchen, bedroom, basement, attic,
    roof, barn, shed, warehouse, store, restaurant, school, church, factory, hotel, motel, condo,
    dwelling, residence, residential, commercial, office, porch, chimney, room, high rise,
    townhouse, business, hospital, hallway, upstairs, window, mobile home, duplex, cabin, bathroom,
    dorm, nursing home, trailer home, mall, shop, stairwell, ceiling, deck, carport, outbuilding,
    highrise]
  vehicle: [car, vehicle, auto, truck, van, suv, bus, semi, pickup, motorcycle, tractor trailer,
    taxi, rv, sedan, minivan, big rig, tanker, jeep, camper, motorhome, scooter, moped,
    "18 wheeler", golf cart]
  road: [road, roadway, street, highway, freeway, lane, intersection, interstate, ramp, bridge,
    traffic, shoulder]
  burning: [on fire, in flames, burning, ablaze, caught fire, caught on fire, engulfed]
  weapon: [gun, handgun, pistol, rifle, shotgun, firearm, knife, machete, weapon, revolver]
  body: [arm, leg, hip, ankle, wrist, knee, shoulder, foot, hand, finger, neck, rib, bone, nose,
    jaw, elbow, toe, face, head, eye, thumb, chin, lip, forehead, thigh, collarbone, pelvis, femur]
  partner: [husband, wife, boyfriend, girlfriend, ex, partner, spouse, fiance]
  fuel-burner: [generator, charcoal, propane heater, kerosene heater, gas heater, space heater,
    furnace]
  machine: [tractor, forklift, mower, atv, machine, excavator, trailer, tree, dresser, jack]
  plaything: [hoop, basket, basketball, video, movie, film, photo, picture, scene, commercial, dice,
    craps, pool, dart, foam dart, nerf, paintball, water gun, rubber band, marble, ball, puck,
    confetti, music video, text, email, clay, skeet]
  firework: [firework, firecracker, bottle rocket, roman candle, sparkler]
  self: [myself, himself, herself, themselves, self]
  victim: [me, us, him, them, someone, somebody, man, woman, people, girl, boy, kid, child, mom,
    wife, girlfriend, clerk, cashier]
  goods: [wallet, purse, phone, bag, bike, bicycle, package, money, laptop, jewelry, tool, mail,
    cash, catalytic converter, merchandise, backpack, luggage]
  water: [water, river, lake, canal, ocean, bay, pond, creek, reservoir, sea, harbor, floodwater,
    surf]
  premises: [commercial, residential, residence, business, bank, school, audible, silent]
  pet: [dog, cat, pitbull, pit bull, raccoon, snake, bear, bat, horse, cow, deer, skunk, alligator,
    bobcat, mountain lion, rattlesnake, puppy]
  street-ending: [rd, road, ave, avenue, blvd, boulevard, ln, lane, st, street, dr, drive, ct,
    court, pkwy, parkway, pike, terrace, circle]
  drug: [xanax, oxy, oxycodone, percocet, fentanyl, heroin, tylenol, ambien, valium, methadone,
    sleeping pill, painkiller, opioid]
modifiers:
  trapped:
    services: [fire, medical]
    at_least: 5
    phrases: [entrapment, entrapped, pinned, extrication, trapped, pin in, jaws of life,
      $person stuck in|under|inside $vehicle, crushed under|by, cannot get out of $vehicle,
      $machine|$vehicle (just) rolled|flipped|tipped|fell|overturned (over) on|onto (top_of) him|me|$person,
      $machine (just) rolled|flipped|tipped|fell|overturned (over) on .,
      stuck|caught under|beneath $machine]
  people-inside:
    keywords: [fire, structure-fire, vehicle-fire, appliance-fire, arson]
    services: [medical]
    at_least: 5
    phrases: [$person (still|may|might|possibly) inside|upstairs, still inside|in_there,
      $person in there, cannot get out, occupied, $person still in there|house|building|car]
  life-at-risk:
    services: [medical]
    at_least: 5
    phrases: [life threatening, dying, ejected from $vehicle,
      driver|rider|passenger|occupant ejected, ejection, critical condition, turning blue,
      lips blue, going|turned|gone|looks|looking|lip blue|purple|gray|grey, face blue|purple,
      thrown from $vehicle|bike, cyanotic, fighting for life, going to die, life threat,
      $person blue ., turning purple|gray|grey|white]
  poisoned-air:
    keywords: [carbon-monoxide]
    services: [medical]
    at_least: 5
    with_any: [sick-person, pain, fainting, altered-mental-status, person-down]
  needs-ambulance:
    services: [medical]
    phrases: [ambulance, paramedic, medic, ems, emt, need|take|go|get ... to hospital|er]
  needs-police:
    services: [police]
    phrases: [need|send|call|get|want|with police|cop|officer|sheriff|deputy, police needed,
      police|officer|deputy requested|assistance|response, request police|officer]
  needs-fire:
    services: [fire]
    phrases: [need|send|call|get fire department|truck|engine, need|send firefighter]
  happening-now:
    change: 1
    phrases: [in progress, right now, occurring now, happening now, just occurred|happened,
      there now, still here|there, violent, with violence, spreading, severe, serious, heavy, major,
      urgent, still going|happening, active, jeopardy, critical, large, multiple]
  cold:
    keywords: [theft, vehicle-theft, vehicle-tampering, burglary, robbery, armed-robbery, assault,
      aggravated-assault, vandalism, threat, trespass, disturbance, suspicious-activity,
      public-order, court-order, animal-complaint, crash, hit-and-run, dangerous-driving, fraud,
      drugs, noise]
    change: -2
    phrases: [report|reports ., report only, cold ., . cold, . past, delayed, belated, yesterday,
      last night|week|month, day|week|month|hour ago, overnight, earlier, not in progress,
      gone on arrival, after fact, non urgent|emergency, cold case|report, not occurring,
      non active, late report, telephone|phone|online report]
  slight:
    keywords: [crash, hit-and-run, disturbance, domestic-violence]
    change: -1
    phrases: [minor, property damage (only), damage only, noise only, verbal (only)]
places: [fire island|rd, smoke|smoky tree|ridge, gun club|hill|shop|store|range|show,
  battery park|st|street|place|pl, fall river|creek|city|festival|semester, falls church,
  niagara|sioux|great|idaho|wichita|twin|cedar|klamath falls, broken arrow|bow, shooting range|star,
  stroke|burn|trauma|poison center|unit, flood st|street|ave|avenue|insurance,
  burns|burn rd|road|st|street|ave|avenue,
  little|glens|great|klamath|cuyahoga|menomonee|chagrin|post|river|international|black_river falls,
  cut bank, kill devil hill, death valley, hazard county|ky|kentucky, battle creek, rifle range,
  gun barrel city, carolina|miami hurricane, colorado avalanche, crisis center,
  mr|mrs|ms|miss|dr|officer stroke|burns|falls|gunn|flood|payne|blaze|savage]
ignore: [fire department|dept|truck|engine|hydrant|escape|extinguisher|marshal|chief|sale|ant|pit|door,
  fire exit|place|wood|fighter|company|crew|code, cease|friendly fire,
  gas station|pump|pedal|money|bill|prices|company,
  flu|tetanus|insulin|vaccine|photo|screen|long|tequila shot|shots, crash course|cart|pad,
  computer|system|market|app crash|crashed, by|on accident, fell|fall|falling asleep|behind|apart,
  dead end|battery|phone|bolt, battery|phone dead|died,
  low|car|phone|alarm|detector|lithium battery, smoking cigarette|cigar, cigarette|cigar smoke,
  stroke of, nail|glue|water|toy|staple|nerf gun, 
  shooting|shoot $plaything .|in|on|at|outside|with|and|near,
  shooting hoop|basketball|video|photo|foam|nerf|dice,
  shooting movie|film|scene|commercial|music_video, shooting star|breeze,
  shot par|video|movie|photo,
  $vehicle|engine|mower|motor choking|dying|died|dies, phone|battery|plant|lawn|tree|grass dying,
  phone|inbox blowing up, blew|blowing|blown up balloon|mattress,
  traffic|commute|parking|weather ... murder ., murder mystery|of_crow|podcast,
  almost|nearly|about|practically gave|give me|us heart attack|stroke, scared ... to death,
  dying of laughter|boredom|embarrassment|curiosity, dying laughing, died laughing, bored to death,
  strangling|choking|killing ... plant|rose|garden|tree|lawn|flower|grass,
  hanging out|laundry|clothes|light|decoration|picture|sign|flyer|poster|with,
  cpr|aed|first_aid|heimlich|narcan class|course|training|certification|card|lesson,
  toy|fake|prop helicopter|plane|airplane|sword|stabbing|blood,
  toy|model|rc helicopter|plane|airplane|car crash|crashed,
  no no no (no), god no,
  alarm clock, parking lot|garage|structure|deck, hit|hitting brake, down street|road|block|hall,
  burning candle|incense, sick of|and_tired, oh|no no, kitchen|butter|utility knife,
  missing tooth|teeth|part|piece, shot of|glass,
  fire lane|road|station|house|hall|academy|tower|trail, smoke shop|house,
  smoke break|weed|marijuana, rain|snow|night fell|fall|falls, blast of, domestic flight,
  fighting off, dead tired|tree|serious|line, shot glass|put|clock, fire up, fired from|me,
  smoke|smoked salmon|meat|brisket, burning question|cd|calorie, killing time, killer deal,
  choking hazard, bomb pop, bath|photo bomb, water gun|pistol,
  heat|caulk|paint|spray|radar|massage|grease gun,
  hold up traffic|line, held up in|by traffic, stole|steal base|show, crashed|crash on couch,
  crashing at, party crashed, flood light|plain|zone, back stroke, stroke of luck,
  hung|hang up picture|coat|clothes|light, bite to eat, sick day|leave, labor day, heart of,
  sweet heart, blood drive|test|draw, $vehicle|phone|battery|engine|plant dead ., long shot,
  big shot, shot down idea, rescue mission|dog|cat, power|gas bill,
  fire permit|safety|prevention|insurance, burn ban, drug store, drinking water|fountain|coffee,
  fighting chance, nervous wreck, smoking area|section, trash|garbage pickup, having blast,
  dying to, drowning in debt|work, choked up, shooting pool|breeze|dart, weak signal,
  hospital parking, fall schedule|season|term|break, computer|laptop|tv|line|internet dead|died,
  ground floor]
