# Shorthand and word classes of US fire and EMS logs.
shorthand: {
  w/: with, w/o: without, 9-1-1: "911", e911: "911", dont: not, doesnt: not, didnt: not, isnt: not,
  wont: not, cannot: not, cant: not, neg: negative, poss: possibly, pos: possibly, unk: unknown,
  unkn: unknown,
  req: request, reqs: request, rqst: request, reqst: request, requests: request, reqd: request,
  requested: request, requesting: request, reqing: request, reqg: request, needs: need,
  notfd: notified, notif: notified, notifd: notified, ntfd: notified, ntfy: notify, notfy: notify,
  adv: advised, advd: advised, advsd: advised, pls: please, plz: please, plse: please,
  resp: responding, respg: responding, enrt: en route, enr: en route, enroute: en route,
  o/s: on scene, onscene: on scene, disp: dispatched, dispd: dispatched, arr: arrived,
  arrvd: arrived, avail: available, avl: available, clr: clear, qtrs: quarters, svc: service,
  hosp: hospital, sta: station, stn: station, amb: ambulance, eng: engine, cmd: command,
  addl: additional, addtl: additional, xport: transporting, pt: patient, pts: patient,
  canx: cancel, cxl: cancel, cancelled: cancel, canceled: cancel, evac: evacuate, m/a: mutual aid,
  10-4: copy, 10-8: in service, 10-7: out of service, 10-23: on scene, 10-76: en route,
  ch: channel, chan: channel, dept: department, reqsting: request, reqstd: request, reqted: request,
  rqstd: request, rqsting: request, rq: request, reques: request, needing: need, nds: need,
  notifed: notified, notifyed: notified, notd: notified, ntfyd: notified, pgd: paged,
  advs: advises, advg: advising, adviced: advised, cld: called, clld: called, ctc: contact,
  ctcd: contacted, xfer: transfer, xfr: transfer, trnsfr: transfer, xferd: transferred,
  xfered: transferred, xferred: transferred, xfrd: transferred, transfered: transferred,
  xfering: transferring, xferring: transferring, l/m: left message, lvm: left message,
  lmtc: left message, msg: message, vm: voicemail, att: attempted, attempting: attempted,
  tried: attempted, trying: attempted, enrte: en route, inroute: en route, enrout: en route,
  e/r: en route, otw: on way, omw: on way, onscn: on scene, scn: scene, ons: on scene,
  loc: location, o/l: on location, rspd: responding, rspdg: responding, respdg: responding,
  dsp: dispatched, dsptchd: dispatched, arrv: arrived, arv: arrived, arvd: arrived,
  arrives: arrived, clrd: cleared, clrg: clearing, rtn: returning, rtng: returning,
  rtq: returning, rts: returning, aiq: in quarters, aor: available on radio,
  oos: out of service, txp: transporting, transp: transporting, xporting: transporting,
  cpy: copy,
  cpz: copies, cpys: copies, cpyd: copied, copys: copies, ack: acknowledged, stby: standby,
  frm: from, fm: from, mins: min, minutes: min, minute: min, addtnl: additional,
  addntl: additional, cancelling: cancel, canceling: cancel, cancels: cancel, canc: cancel,
  disreg: disregard, 10-22: disregard, 10-17: en route, 10-19: returning, 10-20: location,
  10-21: call, 10-24: assignment complete, 10-77: eta, 10-84: on scene, helo: helicopter,
  batt: battalion, bn: battalion, supv: supervisor, sup: supervisor, veh: vehicle, u: you,
  rcvd: received, recd: received, asc: ascertain, ck: check, chk: check, est: established,
  rqsts: request, rqstg: request, requestin: request, reqstg: request, reqstng: request,
  rqsted: request, requsting: request, reqesting: request, reqeust: request,
  pleas: please, plez: please, pleez: please, pse: please, plze: please, plx: please, plss: please,
  neds: need, neeed: need, nded: needed, snd: send, strt: start,
  rqs: request, rqt: request, rqd: request, reqt: request, reqq: request,
  rerequest: request, rerequesting: request, wnts: wants, askg: asking, askng: asking,
  inq: inquiring, inqg: inquiring, inqs: inquiring, inquires: inquiring, inquired: inquiring,
  enquiring: inquiring, cb: call back, c/b: call back, callback: call back, cfm: confirm,
  cnfrm: confirm, exped: expedite, xpedite: expedite, chck: check, ur: your, wat: what,
  cn: can, rpt: report, fwy: freeway, frwy: freeway, tows: tow,
  wreckers: wrecker, ambulances: ambulance, ambo: ambulance, ambs: ambulance, trfc: traffic,
  traf: traffic, trf: traffic, tfc: traffic, notfyd: notified, ntfied: notified,
  advsed: advised, advsg: advising, advsing: advising, advzd: advised,
  infod: informed, bcst: broadcast, bdcst: broadcast, brdcst: broadcast, trnsfrd: transferred,
  transd: transferred, xfrng: transferring, xfring: transferring, enrtg: en route, ert: en route,
  nroute: en route, enrot: en route, enrtd: en route, cpyz: copies,
  declined: refused, declines: refused, refuses: refused, r/p: rp, s/o: sheriff,
}
classes:
  # A slip for one of these is mended, unless it is an English word itself.
  often-misspelt: [request, requesting, requested, please, needs, needed, asking, inquiring,
    expedite, ascertain, confirm, verify, ambulance, additional, another, notify, notified,
    notifying, advised, advise, contacted, informed, transfer, transferred, responding, respond,
    enroute, arrived, arriving, dispatched, available, transporting, copies, cancelled, disregard]
  filler: [a, an, the, is, are, was, were, has, have, been, be, being, now, also]
  denial: ["no", not, negative, without, never, cancel, disregard, unable, nothing, nobody,
    refused, neither]
  denial-bridge: [yet, longer, further, additional, other, more, any, to, one, currently, going, really]
  denied: [negative, cancel, denied, withdrawn]
  hedge: [may, might, possibly, possible, probably, prob, maybe, could, likely, perhaps]
  hedge-bridge: [will, we, they, going, gonna, to, end, up, still, eventually, later, soon, already]
  condition: [if, whether, unless, until, once, when, before, case, awaiting, waiting]
  # People whose comings and goings are no unit's status.
  public: [rp, caller, owner, homeowner, keyholder, occupant, resident, tenant, neighbor, parent,
    parents, mother, father, mom, dad, wife, husband, son, daughter, brother, sister, friend,
    family, boyfriend, girlfriend, witness, passerby, bystander, bystanders, suspect, manager,
    aaa, roadside, insurance, own, private, media, he, she]
  # Whoever can be told or sent. Every agency, resource and team is one too.
  party: [fire, command, ic, dispatch, supervisor, station, company, officer, officers, sergeant,
    sgt, captain, capt, lieutenant, medics, paramedics, als, bls, rescue, truck, tanker, tower,
    quint, brush, boat, wrecker, chaplain, inspector, marshal, warden, ranger, medevac, er,
    lifeflight, life flight, air medical, rehab, security, alarm co, alarm company, mutual aid]
  # A status only when a unit or agency is its subject.
  moving: [available, unavailable, clear, cleared, clearing, leaving, departing, departed, staging,
    landed, landing, rolling, airborne, lifting, delayed, assigned, diverted, committed, responded,
    copy, copied, sending, standing by]
  # Words of any line. The trained model never takes them alone as evidence of a type.
  commonplace: [E1, "0", to, for, at, in, "on", of, "off", from, with, by, and, or, but, per, re, up,
    down, out, over, near, into, it, this, that, there, they, we, all, one, both, will, still, fire,
    smoke, flames, vehicle, car, truck, patient, driver, male, female, scene, location, unit, house,
    building, floor, side, front, rear, road, rd, street, st, ave, lane, ln, lns, traffic, crash,
    north, south, east, west, nb, sb, eb, wb, left, right, unknown, advised]
  # "Keeps" and "continues" lose their s: "keep hitting it".
  continuing: [hitting, swerving, running, driving, walking, going, falling, trying, calling,
    hanging, losing, stopping, getting, nb, sb, eb, wb]
  # What is asked for by its name alone.
  more: [another, additional, second, 2nd, third, 3rd, more, extra, next, full, backup]
  # E1 stands for any call sign, and 0 for any number.
  unit: [E1, "0", unit, units, engine, ladder, truck, medic, ambulance, rescue, squad, tanker,
    tender, battalion, chief, crew, tower, quint]
  resource: [E1, unit, units, engine, ladder, medic, ambulance, squad, tender, battalion, chief,
    crew, crews, apparatus, hydrant, foam, manpower, helicopter, equipment, investigator, medevac,
    tanker, quint, wrecker]
  team: [team, task force, rit, ric, swat, divers, bomb squad]
  mutual-aid: [mutual aid, maa, maf, automatic aid, auto aid, strike team, second alarm,
    third alarm, 2nd alarm, 3rd alarm]
  police: [police, pd, sheriff, sheriffs, deputy, deputies, trooper, troopers, law enforcement,
    highway patrol, state patrol, chp, leo, cops, swat, state police, constable, law, border patrol]
  agency: [gas co, gas company, gas, fuel, nat fuel, natl fuel, national fuel, nfg, nf, power,
    power co, electric, electric co, utility, utilities, water co, water department, red cross,
    coroner, medical examiner, dot, dpw, public works, highway department, railroad, faa, ntsb,
    epa, osha, coast guard, fire marshal, fire department, fd, ems, hazmat, animal control,
    health department, building inspector, hospital, tow, county, forestry, emergency management,
    electric company, power company, water company, water authority, phone company, cable company,
    telephone co, sewer department, street department, road department, county roads, amtrak,
    transit, airport, poison control, medical control, med control, weather service, nws, oem,
    ema, eoc, fema, dec, dep, dnr, fbi, atf, uscg, usfs, blm, forest service, park service, cps,
    code enforcement, building department, salvation army, chemtrec, amr, vfd, towing]
ignore:
  # Conditions, and requests that are over.
  - as of|per|well|soon|if|needed|required|necessary|request
  - if|when|unless need|needed|request|required|necessary|available
  - per|at|on|upon|by (their|his|her|owner|patient|rp|family) request
  - no|negative ... needed|required
  - no|negative ... request .
  - no|negative need for
  - per owners|drivers|patients|rps request
  - request cancel|denied|withdrawn 0|by|per
  - rotation|tow request comment
  - request filled|complete|completed|number
  - cancel|disregard ... request
  - need|wants to
  - chains|permit|repairs required
  - please advised|note|disregard|cancel
  - need to get to|home|out|off
  - hold|keep (at|to|off) (on) first|second|third|fourth|1st|2nd|3rd|4th alarm .
  - waiting|awaiting (on|for) $wanted
  # Nouns that begin like an order.
  - check engine|point|light|valve
  - keep|continue $continuing
  - go kart|cart|karts|bag
  - take off|down|over|out
  - make unknown|and|or|model
  - shut down|off at|by|since|until|due|.
  - pick up truck|trk|tk
  - stop|slow traffic .|in|on|due|ahead|from
  - open|clear road|roadway|area|both|all|nb|sb|eb|wb|traffic
  - tow|light|log|supply|escort truck|trk|tk|driver|yard|company|co|unit|traffic|vehicle
  - come|put out|off|loose
  - give|get out|up|away|by
  - report|return to follow|service|quarters|station
  - any further|other|time
  # Words of the scene and the patient.
  - fire|smoke|burglar alarm
  - all clear
  - clear of|skies|weather|liquid|plastic|lungs
  - road|roadway|lane|lanes|scene|building|search|area|floor|airway|lungs|attic clear|cleared
  - patient|victim|he|she|driver|male|female|child|baby (not) responding
  - responding (well) to treatment|pain|voice|narcan|verbal|questions|stimuli|oxygen
  - responding distress|arrest|failure|rate|problem|problems|difficulty|therapist
  - alert and|x|oriented
  - patient|victim|conscious|awake|and|not|medical|medic|life|amber|silver alert
  - dead|gone|nothing|showing|out on|upon arrival
  - made|make|making|eye|no contact
  - roll over|overs|off|up|of|back|cage|call
  - start of|time|date
  - page 0
  - will advise|advised (if|when|on)
  - pulse|hr 0 responding
  - in service road|rd|area|elevator|lane
  - unknown what|how|where
  - crash|collision|tc|fall|iphone|watch|automatic|onstar|sos (detection) notification|alert
  - transfer case|station|switch|pump
  - attempted (to) transfer|call|contact|notify|notified|page|reach
  - transfer|transferred by|from
  - or|if|do|does|did|will|can|could|why|maybe|probably|possibly|apparently|but|he|she|it|they not .
