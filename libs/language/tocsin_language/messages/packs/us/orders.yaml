# The words by which an order or a question is known when it has no word of request.
classes:
  # At the start of a clause these give an order.
  order: [bring, get, give, confirm, verify, ascertain, expedite, obtain, provide, activate,
    deactivate, reactivate, find, ask, inquire, determine, respond, divert, reroute, redirect,
    remove, retrieve, reopen, shut, put, assign, reassign, arrange, resend, initiate, establish,
    summon, meet, proceed, investigate, identify, clarify, ensure, relocate, deenergize, isolate,
    prepare, recontact, recheck, reissue, rebroadcast, redispatch, grab, reping, notate, transmit]
  # These are nouns, adjectives or clipped words too (ADD for additional). An article, a pronoun or
  # an `order-object` must follow.
  order-or-noun: [start, roll, check, close, block, open, stop, hold, run, move, push, pull, tow,
    set, kill, turn, issue, order, dispatch, stage, secure, clear, cover, search, sweep, slow,
    pick, post, log, mark, change, place, fill, strike, tone, step, switch, patch, research, print,
    fax, email, text, trace, track, charge, supply, vent, ventilate, lay, stretch, raise, land,
    drop, shuttle, enter, review, monitor, relieve, replace, assist, help, repeat, spell,
    transport, lift, broadcast, force, boost, increase, reduce, add, keep, make, take, try, locate,
    create, generate, extend, deploy, launch, continue, upgrade, disconnect, escort, bump, ping,
    query, attach, append, resume, cut]
  # These give an order only to somebody who is named: "have the tow come in".
  errand: [go, come, look, reach, report, return, release, standby, hurry, evacuate,
    call, contact, phone, head, use, approach, access, stay, wait, remain, exit, park, drive,
    swing, expect, watch, avoid, see, stand, back, do, send, advise, notify, let, clean, repair, fix, inspect,
    evaluate, treat, protect, walk, leave]
  order-object: [all, both, traffic, ramp, onramp, offramp, road, roadway, highway, freeway,
    intersection, nb, sb, eb, wb, northbound, southbound, eastbound, westbound, area, cameras,
    camera, plate, plates, tag, registration, warrants, records, history, welfare, hospitals,
    status, eta, address, power, utilities, trains, "if", whether, tow, ambulance, police,
    medics, unit, units, signs, flares, cones, closure, detour, additional, second, next,
    engine, ladder, medic, tanker, pressure, command, staging, everyone, everybody, occupants]
  # What may stand before an order or a question, besides the names of who speaks and to whom.
  opener: [and, then, but, ok, okay, just, per, from, copy, late entry, "on", scene, ahead, again,
    dispatched, control, radio, comms, central, desk, attn, kindly, sorry, hey,
    go]
  # What a question may be about, besides a party or a member of the public.
  topic: [vehicle, vehicles, vehs, car, driver, patient, victim, subject, subj, road, roadway, rdwy,
    lane, lanes, lns, ramp, highway, freeway, scene, building, house, structure, location, address,
    call, log, incident, closure, traffic, eta, water, line, lines, wires, everybody]
  # What is asked for by its name and a purpose: "sweeper for glass".
  wanted: [tow, wrecker, flatbed, rollback, ambulance, medic, medics, paramedics, ems, als, bls,
    police, pd, sheriff, deputy, trooper, officer, law, supervisor, sergeant, sgt, coroner,
    medical examiner, investigator, fire marshal, chaplain, red cross, animal control, hazmat,
    sweeper, plow, sander, sand truck, loader, dozer, crane, helicopter, airship, medevac,
    translator, interpreter, backup, back up, cover unit, manpower, lift assist, traffic control,
    gas co, gas company, power co, power company, electric co, utilities, public works, dpw, dot,
    road department, county roads, tanker, tender, air unit, light unit, rehab, board up, locksmith,
    absorbent, barricades, arrow board, case number, incident number, report number, run number]
  qualifier: [heavy, medium, light, duty, rotation, next, another, additional, second, 2nd, third,
    3rd, more, extra, one, two, three, beat, nearest, closest, available, incoming, due, first, all]
