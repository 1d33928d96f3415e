# One patient each, so the limits are tight. Complaints that callers mistake for one another share a
# broader keyword: a collapse, a faint and a cardiac arrest are all `person-down`.
keywords:
  cardiac-arrest:
    services: [medical]
    urgency: 5
    also: [person-down]
    distance_m: 50
    phrases: [cardiac|respiratory|full arrest, cpr, not|stopped|no_longer|quit|barely breathing,
      no pulse|heartbeat, pulseless, heart stopped, code blue, agonal, apneic, aed, no respira,
      not ... or breathing, cannot find|feel pulse, not think ... breathing,
      not (feel|find) pulse|heartbeat, not sure|know ... breathing, without pulse, lifeless,
      not breath|breathe, heart not beating, no_one|nobody breathing]
  unconscious:
    services: [medical]
    urgency: 5
    also: [person-down]
    distance_m: 50
    phrases: [unconscious, unresponsive, not|non conscious|responsive|responding|awake|waking,
      not|cannot wake, lost|loss_of|losing consciousness, $person not moving, knocked out]
  fainting:
    services: [medical]
    urgency: 4
    also: [person-down]
    distance_m: 50
    phrases: [faint, fainted, fainting, syncope, syncopal, passed|passing|blacked out]
  person-down:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [collapsed, $person down ., $person down in|on|at|unknown, slumped, slumper,
      lying|laying on|in ground|floor|sidewalk|street|road]
  chest-pain:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [chest pain|pressure|tightness|discomfort|hurt|tight, pain|pressure|tightness in chest,
      heart attack|problem|trouble|racing|condition, cardiac, palpitation, stemi, angina, afib,
      clutching chest, irregular heartbeat, chest burning|heavy, pain in ... chest]
  breathing-problem:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [difficulty|trouble|problem|labored|hard_time breathing, respiratory, asthma, copd,
      breathing problem|difficulty|trouble, short|shortness of breath, sob, dyspnea, gasping,
      cannot|can_not|hard_to|struggling_to|unable_to|hardly|barely breathe|breath, wheezing,
      cannot catch breath, smoke inhalation, diffbr, breathing funny|weird|heavy|heavily|strangely,
      not catch breath, cannot ... breathe]
  choking:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [choking, choked on, airway obstruction, stuck in throat]
  stroke:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [stroke, cva, tia, face|facial droop|drooping, slurred|slurring speech|words,
      speech slurred, numb|weak|weakness|paralyzed|numbness (on) one|left|right side,
      cannot speak|talk, one|left|right side numb|weak|paralyzed|drooping]
  seizure:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [seizure, seizing, convulsion, convulsing, epileptic, postictal, foaming at mouth,
      shaking uncontrollably, not stop shaking]
  overdose:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [overdose, overdosed, overdosing, od, narcan, naloxone, took|swallowed ... pill]
  poisoning:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [poisoning, poisoned, poison, ingestion, ingested, swallowed, drank bleach,
      drank|ate|swallowed ... cleaner|cleaning|chemical|detergent|antifreeze|battery]
  allergic-reaction:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [allergic, allergy, anaphylaxis, anaphylactic, epipen, epi pen, hives, bee sting,
      stung, throat closing|swelling]
  diabetic:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [diabetic, blood sugar, hypoglycemia, hypoglycemic, hyperglycemia, insulin]
  bleeding:
    services: [medical]
    urgency: 3
    fallback: true
    distance_m: 50
    phrases: [bleeding, bleed, nosebleed, laceration, cut $body|head|himself|herself|myself,
      deep|bad cut, bloody]
  hemorrhage:
    services: [medical]
    urgency: 4
    also: [bleeding]
    distance_m: 50
    phrases: [hemorrhage, hemorrhaging, bleeding badly|heavily|out|profusely, lot of blood,
      severe|heavy|uncontrolled|stop bleeding, vomiting|coughing (up) blood, blood everywhere,
      amputation, amputated, impaled]
  fall:
    services: [medical]
    urgency: 3
    distance_m: 50
    phrases: [fall, falls, fell, fallen, slipped, tripped and, cannot get up, ground level fall,
      glf]
  head-injury:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [head injury|trauma|wound, hit|struck|bumped head, concussion,
      cracked|split head|skull]
  injury:
    services: [medical]
    urgency: 3
    fallback: true
    worsens: [crash, hit-and-run, serious-crash, fire, structure-fire, vehicle-fire, appliance-fire,
      assault, fight, domestic-violence, robbery, gunfire]
    distance_m: 50
    phrases: [injury, injured, hurt, wounded, wound, wounds, casualty, trauma, traumatic, fracture,
      fractured, broken|broke|dislocated|sprained|twisted $body, $body broken, accidentally cut,
      firefighter|fire_fighter down, pi]
  serious-injury:
    services: [medical]
    urgency: 5
    fallback: true
    distance_m: 50
    phrases: [serious|severe|major|critical|multiple injury|trauma, mass casualty, mci,
      seriously|badly|critically injured|hurt, hurt bad|badly]
  burn:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [burn victim|injury|patient, burns, burned|burnt $body|himself|herself|myself, scalded,
      $person|badly burned, degree burn]
  electrocution:
    services: [medical, fire]
    urgency: 5
    distance_m: 50
    phrases: [electrocution, electrocuted, electric|electrical shock, struck|hit by lightning]
  drowning:
    services: [medical, fire]
    urgency: 5
    also: [water-rescue]
    distance_m: 300
    phrases: [drowning, drowned, bottom of pool]
  childbirth:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [maternity, childbirth, pregnancy, in|into labor, giving birth, water (just) broke,
      contraction, miscarriage, obstetric, ob, baby coming, pregnant, having|delivering baby]
  altered-mental-status:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [altered (mental) (status), ams, aloc, confused, disoriented, incoherent, lethargic,
      not alert]
  abdominal-pain:
    services: [medical]
    urgency: 3
    distance_m: 50
    phrases: [abdominal|stomach|belly pain|ache|hurt|cramp, abdominal, appendicitis]
  pain:
    services: [medical]
    urgency: 2
    fallback: true
    distance_m: 50
    phrases: [pain, headache, headaches, migraine, back pain, burning pain|sensation,
      shooting|stabbing pain, throat|eye|stomach|skin burning, toothache, earache]
  sick-person:
    services: [medical]
    urgency: 2
    fallback: true
    distance_m: 50
    phrases: [sick, ill, illness, unwell, weakness, weak, dizzy, dizziness, lightheaded, vertigo,
      nausea, nauseous, vomiting, throwing up, diarrhea, fever, flu, dehydration, dehydrated,
      infection, sepsis, blood pressure, hypertension, not feel|feeling well|good, burning up,
      feel|feeling bad|awful|terrible, rash, numbness, swelling, swollen, covid, pneumonia,
      catheter]
  exposure:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [heat stroke|exhaustion|exposure|emergency, heatstroke, hypothermia, frostbite,
      cold exposure]
  animal-bite:
    services: [medical]
    urgency: 3
    distance_m: 50
    phrases: [bite, bitten, snakebite, mauled, dog|snake|cat bit|attack|attacked,
      bit|attacked by dog]
  assault-victim:
    services: [medical, police]
    urgency: 4
    also: [assault]
    distance_m: 50
    phrases: [assault victim|injury, victim of assault, assault with injury]
  medical-alarm:
    services: [medical]
    urgency: 3
    distance_m: 50
    phrases: [medical alert|alarm (alarm), life alert, lifeline, medic alert]
  lift-assist:
    services: [medical]
    urgency: 1
    distance_m: 50
    phrases: [lift|invalid assist, assist invalid, interfacility,
      patient|medical transfer|transport, cannot get out of bed|chair|tub|bathtub]
  medical-call:
    services: [medical]
    urgency: 3
    fallback: true
    distance_m: 25
    window: 5m
    phrases: [medical, aid|medic response, ems call|special_service, first aid, blood, heart,
      breathing, patient, eye problem, need doctor]
