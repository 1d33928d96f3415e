# Shorthand, word classes, modifiers and traps that all services share.
labels: {ems: medical, medical: medical, med: medical, ambulance: medical, fire: fire, fd: fire,
  police: police, pd: police, law: police, traffic: traffic}
shorthand: {
  w/: with, w/o: without, c/: with, 9-1-1: "911", s/b: standby, b&e: break in, h&r: hit and run,
  isnt: not, arent: not, wasnt: not, dont: not, doesnt: not, didnt: not, aint: not, wont: not,
  hasnt: not, havent: not, cant: cannot, couldnt: cannot, neg: negative, noone: nobody,
  veh: vehicle, vehs: vehicle, acc: accident, accid: accident, acdnt: accident, inj: injury,
  injs: injury, ped: pedestrian, bldg: building, struc: structure, struct: structure,
  apt: apartment, hse: house, res: residential, resid: residential, comm: commercial, alm: alarm,
  alrm: alarm, smk: smoke, unk: unknown, unkn: unknown, susp: suspicious, subj: subject,
  pers: person, ppl: people, juv: juvenile, pt: patient, diff: difficulty, resp: respiratory,
  uncon: unconscious, unresp: unresponsive, abd: abdominal, sz: seizure,
  fx: fracture, lac: laceration, burg: burglary, viol: violence, dist: disturbance, wpn: weapon,
  rpt: report, prog: progress, progr: progress, progres: progress, i/p: in progress, prop: property,
  emerg: emergency, emer: emergency, med: medical, amb: ambulance, hwy: highway, fwy: freeway,
  invest: investigation, inv: investigation, asst: assist, chk: check, ck: check, elec: electrical,
  mc: motorcycle, traf: traffic, trfc: traffic, odour: odor, aslt: assault, veg: vegetation,
  fier: fire, fyre: fire, frie: fire, firee: fire, smok: smoke, smoek: smoke, gass: gas,
  leek: leak, leeking: leaking, siezure: seizure, seizer: seizure, sezure: seizure, strok: stroke,
  breth: breath, hart: heart, atack: attack, theif: thief, stold: stolen, choaking: choking,
  burgler: burglar, accidnt: accident, axident: accident, crach: crash, unconcious: unconscious,
  "od'd": overdose, "od'ed": overdose, oded: overdose, hangup: hang up, breakin: break in,
  "there's": theres, "he'll": he will, "she'll": she will, gonna: going to, 10-50: crash,
  pdo: property damage only,
}
classes:
  # Dropped from texts and phrases alike.
  filler: [a, an, the, is, are, was, were, am, be, been, being, has, have, had, my, his,
    her, their, our, your, its, some, very, really, got, getting, gets, do, does, did, that, this,
    ive, im, hes, shes, theres, theyre]
  not-plural: [shots, falls, burns, lines, news, aches, headaches, wounds]
  denial: ["no", not, negative, non, without, deny, denies, denied, nobody, neither, zero]
  denial-bridge: [any, sign, evidence, of, visible, active, apparent, obvious, reported, known,
    see, seen, smell, one, anyone, body, actual, actually, real, other, further, longer, more,
    serious, major, need, for, in, "on", think, appear, seem, to, currently, else,
    having]
  denied: [none, negative, "no", denied]
  # A gap in a phrase does not pass these.
  gap-stop: [but, or, because, while, near, behind, beside, next, by, outside, across, saw, see]
  street-lead: [at, "on", near, "off", onto, along]
  street-suffix: [rd, road, st, street, ave, avenue, blvd, boulevard, ln, lane, dr, drive, ct,
    court, way, pl, place, pkwy, parkway, trail, circle, terrace, pike, highway]
  link: [at, "on", in, near, by, "off", of, to, from, and, or, with, across, down, up, blocking]
  person: [person, people, man, woman, male, female, subject, child, kid, baby, boy, girl, someone,
    somebody, guy, lady, patient, he, she, husband, wife, mom, mother, dad, father, son, daughter,
    grandma, grandmother, grandpa, grandfather, friend, neighbor, worker, toddler, party]
  building: [house, home, building, structure, apartment, garage, kitchen, bedroom, basement,
    attic, roof, barn, shed, warehouse, store, restaurant, school, church, factory, hotel, motel,
    condo, dwelling, residence, residential, commercial, office, porch, chimney, room, high rise,
    townhouse, business, hospital, hallway, upstairs, window, mobile home]
  vehicle: [car, vehicle, auto, truck, van, suv, bus, semi, pickup, motorcycle, tractor trailer,
    taxi, rv, sedan, minivan, big rig, tanker]
  road: [road, roadway, street, highway, freeway, lane, intersection, interstate, ramp, bridge,
    traffic, shoulder]
  burning: [on fire, in flames, burning, ablaze, caught fire, caught on fire, engulfed]
  weapon: [gun, handgun, pistol, rifle, shotgun, firearm, knife, machete, weapon, revolver]
  body: [arm, leg, hip, ankle, wrist, knee, shoulder, foot, hand, finger, neck, rib, bone, nose,
    jaw, elbow, toe, face]
modifiers:
  trapped:
    phrases: [entrapment, entrapped, pinned, extrication, trapped]
    services: [fire, medical]
    at_least: 5
  people-inside:
    phrases: [$person (still|may|might|possibly) inside|upstairs, still inside|in_there,
      $person in there, cannot get out, occupied, $person still in there|house|building|car]
    keywords: [fire, structure-fire, vehicle-fire, appliance-fire, arson]
    services: [medical]
    at_least: 5
  life-at-risk:
    phrases: [life threatening, dying, ejected from $vehicle,
      driver|rider|passenger|occupant ejected, ejection, critical condition, turning blue,
      lips blue]
    services: [medical]
    at_least: 5
  needs-ambulance:
    phrases: [ambulance, paramedic, medic, ems, emt]
    services: [medical]
  needs-police:
    phrases: [need|send|call|get|want|with police|cop|officer|sheriff|deputy, police needed]
    services: [police]
  needs-fire:
    phrases: [need|send|call|get fire department|truck|engine, need|send firefighter]
    services: [fire]
  happening-now:
    phrases: [in progress, right now, occurring now, happening now, just occurred|happened,
      there now, still here|there, violent, with violence, spreading, severe, serious, heavy, major,
      urgent]
    change: 1
  cold:
    phrases: [report|reports ., report only, cold ., . cold, . past, delayed, belated, yesterday,
      last night|week|month, day|week|month|hour ago, overnight, earlier, not in progress,
      gone on arrival, after fact, non urgent|emergency]
    keywords: [theft, vehicle-theft, vehicle-tampering, burglary, robbery, armed-robbery, assault,
      aggravated-assault, vandalism, threat, trespass, disturbance, suspicious-activity,
      public-order, court-order, animal-complaint, crash, hit-and-run, dangerous-driving]
    change: -2
  slight:
    phrases: [minor, property damage (only), damage only, noise only, verbal (only)]
    keywords: [crash, hit-and-run, disturbance, domestic-violence]
    change: -1
places:
  - fire island|rd
  - smoke|smoky tree|ridge
  - gun club|hill|shop|store|range|show
  - battery park|st|street|place|pl
  - fall river|creek|city|festival|semester
  - falls church
  - niagara|sioux|great|idaho|wichita|twin|cedar|klamath falls
  - broken arrow|bow
  - shooting range|star
  - stroke|burn|trauma|poison center|unit
  - flood st|street|ave|avenue|insurance
ignore:
  - fire department|dept|truck|engine|hydrant|escape|extinguisher|marshal|chief|sale|ant|pit|door
  - fire exit|place|wood|fighter|company|crew|code
  - cease|friendly fire
  - gas station|pump|pedal|money|bill|prices|company
  - flu|tetanus|insulin|vaccine|photo|screen|long|tequila shot|shots
  - crash course|cart|pad
  - computer|system|market|app crash|crashed
  - by|on accident
  - fell|fall|falling asleep|behind|apart
  - dead end|battery|phone|bolt
  - battery|phone dead|died
  - low|car|phone|alarm|detector|lithium battery
  - smoking cigarette|cigar
  - cigarette|cigar smoke
  - stroke of
  - nail|glue|water|toy|staple|nerf gun
  - shooting hoop|basketball|video|movie|film|photo
  - alarm clock
  - parking lot|garage|structure|deck
  - domestic animal|flight
  - hit|hitting brake
  - down street|road|block|hall
  - burning candle|incense
  - sick of|and_tired
  - oh|no no
  - kitchen|butter|utility knife
  - missing tooth|teeth|part|piece
  - shot of|glass
  - fire lane|road|station|house|hall|academy|tower|trail
  - smoke shop|house
  - smoke break|weed|marijuana
  - fighting for|off
  - rain|snow|night fell|fall|falls
  - blast of
