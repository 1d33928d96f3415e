# Each part of speech, then each meaning with its phrases.
classes:
  going: [en route, enroute, enrt, enr, responding, resp, respg]
  hospital: [hospital, hosp, er, ed, trauma center]
  alarm: [alarm, alarms, alm]
  crews: [units, companies, crews, apparatus, resources]
  handing: [transferring, transfers, transferred, transfer, passing, passes, passed, handing, hands,
    handed, turning, turns, turned]
  more: [a, an, the, me, us, for, another, additional, addl, extra, more, second, third, 2nd, 3rd,
    other, some, als, bls]
wanted:
  engine: [engine|engines|eng|pumper|pumpers (company|companies)]
  ladder: [ladder|ladders|aerial (truck|trucks|company|companies), truck company|companies]
  ambulance: [ambulance, ambulances, amb, ambs, medic, medics]
  tanker: [tanker, tankers, (water) tender|tenders]
  rescue: [(heavy) rescue (squad|company|truck)]
  brush: [brush truck|trucks|unit|units]
  hazmat: [hazmat|haz_mat (team|truck)]
  boat: [(rescue|fire) boat|boats]
  helicopter: [helicopter, helo, medevac]
  tow truck: [tow (truck), wrecker]
  foam: [foam]
  rescue tool: [jaws (of_life), rescue|hurst tool|tools, extrication (tool|tools|equipment)]
  thermal camera: [thermal (imaging) camera|imager, tic]
terms:
  status:
    en-route: [$going, on (the) way, in route, 10-76]
    at-scene: [on|at (the) scene|location|loc, onscene, o/s, arrived|arriving|arr|arrvd, 10-23,
      arrived|arriving on|at (the) scene]
    transporting: [transporting, xporting, xport, ($going) to (the) $hospital]
    at-hospital: [(arrived|arriving|arr) at (the) $hospital, arrived|arriving $hospital]
    available: [available, avail, avl, (back) in service|svc, in|at quarters|qtrs, 10-8, clear, clr,
      cleared, returning, clear|cleared|clearing (of|from) (the) scene|hospital|call]
    out-of-service: [out of service|svc, oos, unavailable, 10-7]
  status-verb:
    dispatched: [dispatched, dispatching, disp, dispd]
    released: [released, releasing, release]
  status-code: {dispatched: [ds], en-route: [en], at-scene: [as], transporting: [tr],
    at-hospital: [ah], available: [av]}
  status-field:
    dispatched: [status ds|dp|disp|dispatched]
    en-route: [status en|er|$going]
    at-scene: [status as|os|at_scene|on_scene|arrived]
    transporting: [status tr|tx|transport|transporting]
    at-hospital: [status ah|at_hospital]
    available: [status av|avail|available|clear|iq|in_service|in_quarters]
    out-of-service: [status oos|out_of_service]
  status-hint:
    en-route: [eta, from station|sta|quarters|qtrs, to (the) scene]
  command:
    command: [in charge (of), in command|cmd (of), is|as (the) ic|oic|incident_commander,
      has|have|assuming|assumes|assumed|taking|takes|took (over) (the) command|cmd|ic,
      taking|takes|took over as (the) ic|oic|incident_commander,
      establishing|establishes|established|est (the) command|cmd|ic, is command,
      establishing|establishes|assuming|assumes ... command|cmd,
      command|cmd established|assumed]
  command-to:
    command: [command|cmd (is|was|has_been) transferred|passed|handed|turned (over) to,
      ic|oic|command|cmd is (now), $handing (over) command|cmd (over) to, incident commander is]
  command-ended:
    command: [command|cmd (is|was|has_been) (now) terminated|dissolved,
      terminating|terminated|terminates (the) command|cmd]
  relieves: {command: [relieves, relieving, relieved]}
  alarm-level: {"2": [second|2nd $alarm], "3": [third|3rd $alarm], "4": [fourth|4th $alarm],
    "5": [fifth|5th $alarm], "6": [sixth|6th $alarm]}
  first-alarm: {"1": [first|1st|single|one $alarm]}
  lower:
    hold: [held, hold|holding|keep|keeping it|this|incident]
    lower: [downgrade|downgrading|downgraded|reduce|reducing|reduced|lower|lowering (it|this|incident),
      drop, scratch, rescind|rescinding|rescinded, withdraw|withdrawing|withdrawn,
      recall|recalling|recalled, call|calling|called off, stand|standing|stood down,
      turn|turning back|around, de escalate, deescalate, scale|scaling back|down]
  mutual-aid: {medical: [maa], fire: [maf], any: [mutual|automatic|auto aid, m/a, strike team]}
  notify:
    notify: [notify, ntfy, notfy]
    alert: [page (out), repage, tone out]
  notify-named: {call: [call], contact: [contact, advise, inform, tell], alert: [alert]}
  told:
    notify: [notified, notifying, notifies, notfd, ntfd, notif, informed, made aware]
    alert: [paged, paging, alerted, alerting, toned (out)]
    call: [called, calling]
    contact: [contacted, contacting]
    transfer: [transferred, transferring, xfer, xferred]
  request:
    request: [request, requests, requesting, requested, req, reqs, reqd, rqst, need, needs, needed,
      want, wants, require, requires, send, start, strike, transmit, give|get me|us, upgrade to,
      go|going to a, call|calling|asking for]
  please: {please: [please, pls, plz, can|could|would you|someone]}
  denial: {"no": ["no", not, do not, dont, never, neg, negative, without, unable, cannot, cant,
    isnt, arent, wasnt, hasnt, havent, didnt, wont, no longer|one, nobody, hold off (on)]}
  cancelled:
    cancelled: [cancel, cancelled, canceled, cancelling, canceling, cancels, canx, cxl]
    dropped: [disregard, denied]
  hedge: {maybe: [will, may, might, should, would, could, poss, possible, possibly, probably, maybe,
    almost, about to, going to, waiting|wait (for|on), awaiting, expect, consider, considering]}
  condition: {if: [if, unless, whether, when, once, until, before]}
  question: {question: [who, what, which, why, where, how, did, does, do you|we, can, confirm,
    verify, any, anyone]}
  verb: {be: [is, are, was, were, has, have]}
  and: {and: [and, plus, then]}
  to: {to: [to]}
  in: {in: [in]}
  with: {with: [with, w/, using, commanding, aboard]}
  preposition:
    origin: [from, frm, of]
    other: [at, on, for, re, ref, about, regarding, that, by, via, per, due, asap, immediately,
      again, they, when able|possible|ready, as soon as possible, if possible|able]
  reports: {reports: [reports, reporting, advises, advising, adv, advs, states, says]}
  self: {sender: [we, i, im, you, show me|us]}
  filler: {none: [the, a, an, now, also, both, all, be, been, being, am, currently, already, just,
    still, yet, back, unit, units, copy, roger, ok, okay, 10-4]}
  keyword: {alarm: [alarm], channel: [channel, chan, ch, tac, frequency], transfer: [transfer],
    command: [command, cmd]}
  role:
    chief: [chief, duty chief, fire chief, battalion chief]
    supervisor: [supervisor, shift supervisor]
    investigator: [investigator, fire investigator]
    safety officer: [safety officer]
    chaplain: [chaplain]
  resource:
    engine: [engine|pumper company, another|additional|extra engine, engines]
    ambulance: [ambulance, ambulances, amb]
    helicopter: [helicopter, helo, medevac]
    tow truck: [tow (truck), wrecker]
    hydrant: [hydrant]
    foam: [foam]
    rescue tool: [jaws (of_life)]
    thermal camera: [thermal camera|imager]
    hose line: [hose (line), handline, attack|supply line]
  task:
    search: [(primary) search, searching]
    secondary search: [secondary search]
    rescue: [rescuing]
    fire attack: [fire|interior attack, suppression, extinguishing|attacking (the) (fire)]
    ventilation: [ventilation, ventilating, venting, vent (the) roof]
    water supply: [water supply]
    extrication: [extrication, extricating]
    evacuation: [evacuation, evacuating, evacuate, evac]
    triage: [triage, triaging]
    treatment: [treating, cpr, patient care]
    overhaul: [overhaul, overhauling, salvage, mop|mopping up]
    staging: [staging, staged, standing by at|on (the) scene]
    traffic control: [traffic control|break, directing traffic]
    investigation: [investigation, investigating]
    decontamination: [decon, decontamination]
    utility shutoff: [shutting|shut (off|down) (the) gas|power|utilities, securing utilities]
    rapid intervention: [rit, ric, rapid intervention]
  task-step:
    assigned: [assigned (to), assign, assigning, tasked with]
    begun: [starting, started, starts, beginning, begins, begun, began, commencing, underway,
      under way, in progress, conducting, performing, doing, resuming, resumed, resume, continuing,
      establishing, established]
    suspended: [suspend, suspended, suspending, halt, halted, halting, stop, stopped, stopping,
      paused, pausing, on hold]
    done: [complete, completed, completes, done (with), finished (with)]
  task-done:
    fire attack: [fire (is|was|has_been) (now) out|extinguished]
    search: [primary (is) complete|completed|negative|clear|all_clear,
      (primary) search (is) negative|clear|all_clear]
    secondary search: [secondary (is) complete|completed,
      secondary (search) (is) negative|clear|all_clear]
    extrication: [patient|pt|victim|driver (is|was|has_been) extricated]
    utility shutoff: [utilities (are) secured, gas|power (is|was|has_been) shut off]
  everyone:
    all: [all (the) $crews]
    others: [all (the) other|remaining $crews, all others, everyone else, (the) balance]
  except: {except: [except (for), but, other than, hold, holding, keep, keeping]}
  roll-call:
    call: [par check, roll call, (personnel) accountability report|check]
    par: [par]
    answer: [accounted for, all (members|personnel|crew) (are) accounted for]
    short: [missing, minus, short, unaccounted, incomplete, lost]
  road-state:
    closed: [closed, closing, impassable, washed out, blocked off, shut down]
    open: [reopened, reopening, re opened, open, opened]
  information:
    casualties: [injury, injuries, inj, injured, fatality, fatalities, casualties, victim, victims]
    entrapment: [trapped, entrapment, pinned]
    fire conditions: [smoke, flames, fully involved, working fire, under control, knocked down]
    hazard: [leak, leaking, spill, fuel, wires|lines down, collapse, explosion]
    road conditions: [blocking, blocked, road closed, debris]
  other:
    none: [all clear, clear of|skies|liquid|to, as of|per|well|needed, responding to treatment|pain|voice,
      released|releasing (the) patient|pt|scene, page sent|out_sent, call back|received|from,
      staging area|is|officer|will, alert and|x, patient|pt|victim|caller|he|she]
