# Shorthand and word classes of US fire and EMS logs.
shorthand: {
  w/: with, w/o: without, 9-1-1: "911", e911: "911", dont: not, doesnt: not, didnt: not, isnt: not,
  wont: not, cannot: not, cant: not, neg: negative, poss: possibly, pos: possibly, unk: unknown,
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
  ch: channel, chan: channel, dept: department,
}
classes:
  filler: [a, an, the, is, are, was, were, has, have, been, be, being, now, also]
  denial: ["no", not, negative, without, never, cancel, disregard, unable, nothing, nobody]
  denial-bridge: [yet, longer, further, additional, other, more, any, to, one, currently]
  denied: [negative, cancel, denied, withdrawn]
  hedge: [may, might, possibly, possible, probably, maybe, if, whether, unknown, could, likely]
  # E1 stands for any call sign, and 0 for any number.
  unit: [E1, "0", unit, units, engine, ladder, truck, medic, ambulance, rescue, squad, tanker,
    tender, battalion, chief, crew, tower, quint]
  resource: [E1, unit, units, engine, ladder, medic, ambulance, squad, tender, battalion, chief,
    crew, crews, apparatus, hydrant, foam, manpower, helicopter, equipment, investigator]
  team: [team, task force, rit, ric, swat, divers, bomb squad]
  mutual-aid: [mutual aid, maa, maf, automatic aid, auto aid, strike team, second alarm,
    third alarm, 2nd alarm, 3rd alarm]
  police: [police, pd, sheriff, sheriffs, deputy, deputies, trooper, troopers, law enforcement,
    highway patrol, state patrol, chp, leo, cops, swat]
  agency: [gas co, gas company, gas, fuel, nat fuel, natl fuel, national fuel, nfg, nf, power,
    power co, electric, electric co, utility, utilities, water co, water department, red cross,
    coroner, medical examiner, dot, dpw, public works, highway department, railroad, faa, ntsb,
    epa, osha, coast guard, fire marshal, fire department, fd, ems, hazmat, animal control,
    health department, building inspector, hospital, tow, county, forestry, emergency management]
ignore:
  - as of|per|well|soon|if|needed|required|necessary
  - if|when|unless need|needed|request|required|necessary
  - fire|smoke|burglar alarm
  - all clear
  - clear of|skies|weather|liquid
  - road|roadway|lane|lanes|scene|building|search|area clear|cleared
  - patient|victim|he|she responding
  - responding to treatment|pain|voice|narcan|verbal|questions
  - alert and|x|oriented
  - patient|victim|conscious|awake|and alert
  - per|at|on request
  - as request
  - no ... needed|required
  - please advised|note
  - responding distress|arrest|failure|rate|problem|problems|difficulty
  - or|if|do|does|did|will|can|could|why|maybe|probably|possibly|apparently|but|he|she|it|they not .
