# One patient each, so the limits are tight. Complaints that callers mistake for one another share a
# broader keyword: a collapse, a faint and a cardiac arrest are all `person-down`.
keywords:
  cardiac-arrest:
    services: [medical]
    urgency: 5
    also: [person-down]
    distance_m: 50
    phrases: [cardiac|respiratory|full arrest, cpr, not|stopped|no_longer|quit|barely breathing,
      no pulse|heartbeat, pulseless, heart stopped, code blue, agonal, apneic, aed,
      not ... or breathing, cannot find|feel pulse,
      $doubt ... breathing|breathe|breath|pulse|heartbeat,
      not (feel|find) pulse|heartbeat, without pulse|breathing, lifeless,
      not breath|breathe, heart not beating, no_one|nobody breathing, arrest (.) cardiac,
      cardiac (or) respiratory arrest, chest compression, defibrillator, ineffective breathing,
      stop breathing, not breathing, doing cpr, cannot ... pulse, flatlined, pnb,
      chest not moving|rising|going_up, no sign of life, no breathing|breath|breathe,
      cardiac (or) respiratory arrest (or) death, not getting air, suffocating, suffocated,
      asphyxiation, code 99, working code, not (even|currently|actually|still|seem_to) breathing,
      not take|taking|taken breath,
      $doubt ... chest moving|rising, $doubt ... heart beating, neither|none ... breathing]
  unconscious:
    services: [medical]
    urgency: 5
    also: [person-down]
    distance_m: 50
    phrases: [unconscious, unresponsive, not|non conscious|responsive|responding|awake|waking,
      not|cannot wake, lost|loss_of|losing consciousness, $person not moving, knocked out,
      not come|coming to|around, out cold, limp ., went|gone limp, not respond|react,
      no response from, cannot (get) ... wake|awake|respond, not (open|opening) eye, coma, comatose,
      not get up ., eye rolled|rolling back, not waking up,
      in and out of consciousness, barely conscious|awake|responsive, semi conscious, semiconscious,
      floppy, not arousable|rousable, barely|hardly responding, not moving or talking|responding,
      and not moving, he|she ... not moving, $doubt ... conscious|awake|responsive|responding,
      no_longer|neither conscious|awake|responsive|responding, no_one|nobody (can) wake,
      no_one|nobody conscious|responding|responsive|moving, no response .]
  fainting:
    services: [medical]
    urgency: 4
    also: [person-down]
    distance_m: 50
    phrases: [faint, fainted, fainting, syncope, syncopal, passed|passing|blacked out, keeled over,
      pass out, blacking|black out, near syncope, about to faint]
  person-down:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [collapsed, $person down ., $person down in|on|at|unknown, slumped, slumper,
      lying|laying on|in ground|floor|sidewalk|street|road, $person (just) collapse,
      unknown problem, found ... on floor|ground, $person on floor|ground, face down, facedown,
      lying|laying ... not moving, motionless, one down, down and out,
      lying|laying in|on ... grass|alley|yard|bench|ditch|doorway, dropped to floor|ground,
      . down $person, dropped and, just dropped .]
  chest-pain:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [chest pain|pressure|tightness|discomfort|hurt|tight, pain|pressure|tightness in chest,
      heart attack|problem|trouble|racing|condition, cardiac, palpitation, stemi, angina, afib,
      clutching chest, irregular heartbeat, chest burning|heavy, pain in ... chest,
      chest ... hurt|pain|tight|heavy|crushing|squeezing|pressure,
      heart ... racing|pounding|fluttering|skipping|hurt|beating_fast, aicd, pacemaker, tachycardia,
      bradycardia, arrhythmia, myocardial, mi ., sitting on chest,
      grabbing|holding|clutched|grabbed chest, pain ... left arm, heart failure|rate|issue, chf,
      . heart ., crushing pain, cardbr, elephant|weight|pressure on chest,
      chest ... crushed|squeezed, chest feel|feeling]
  breathing-problem:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [difficulty|trouble|problem|labored|hard_time breathing, respiratory, asthma, copd,
      breathing problem|difficulty|trouble|issue, short|shortness of breath, sob, dyspnea, gasping,
      cannot|can_not|hard_to|struggling_to|unable_to|hardly|barely breathe|breath, wheezing,
      cannot catch breath, smoke inhalation, diffbr, breathing funny|weird|heavy|heavily|strangely,
      not catch breath, cannot ... breathe, cannot get ... air|breath, out of breath,
      struggling|fighting for air|breath,
      breathing ... hard|fast|shallow|slow|labored|bad|difficult|noisy, hyperventilating, inhaler,
      low oxygen|o2, oxygen low|level|dropping, croup, emphysema, gurgling, breathless, dib,
      hurt to breathe, asthmatic, asthmb, not breathing right|well|normally|good|properly,
      trouble ... breathing|breath, inhalation, short breath, respir,
      no|without inhaler|oxygen, $doubt ... getting|enough air]
  choking:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [choking, choked on, airway obstruction, stuck in throat, choke, heimlich,
      stuck|lodged|caught in ... throat|windpipe, airway, gagging, foreign body]
  stroke:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [stroke, cva, tia, face|facial droop|drooping, slurred|slurring speech|words,
      speech slurred, numb|weak|weakness|paralyzed|numbness (on) one|left|right side,
      cannot speak|talk, one|left|right side numb|weak|paralyzed|drooping,
      face|mouth|smile ... drooping|droopy|crooked|lopsided|numb|sagging, slurring, slurred,
      cannot move|lift|feel|raise left|right|one arm|side|leg, not making sense,
      word ... jumbled|garbled, garbled, aneurysm, brain bleed|attack, sudden ... blind|vision,
      worst headache, aphasia, cerebrovascular]
  seizure:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [seizure, seizing, convulsion, convulsing, epileptic, postictal, foaming at mouth,
      shaking uncontrollably, not stop shaking, epilepsy, having fit, . fit ., shaking all over,
      jerking, twitching, grand mal, febrile, status epilepticus, statep, seizr, post ictal]
  overdose:
    services: [medical]
    urgency: 5
    distance_m: 50
    also: [person-down]
    phrases: [overdose, overdosed, overdosing, od, narcan, naloxone, took|swallowed ... pill, oding,
      took too many|much, too many pill, bottle of pill|tylenol|aspirin, needle in arm,
      nodding off|out, drug reaction, alcohol poisoning,
      took|swallowed|ate ... medication|medicine|tablet, took|swallowed ... $drug,
      bunch|handful|lot of $drug|pill]
  poisoning:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [poisoning, poisoned, poison, ingestion, ingested, swallowed, drank bleach,
      drank|ate|swallowed ... cleaner|cleaning|chemical|detergent|antifreeze|battery,
      drank|ate|swallowed|drinking|eaten ... bleach|gasoline|pesticide|mushroom|pod|soap|paint|drano,
      toxic exposure|ingestion]
  allergic-reaction:
    services: [medical]
    urgency: 5
    distance_m: 50
    phrases: [allergic, allergy, anaphylaxis, anaphylactic, epipen, epi pen, hives, bee sting,
      stung, throat closing|swelling, envenomation, sting, tongue|lip|face swelling|swollen,
      reaction to, anaph, medication reaction, throat ... closing|swelling|tight,
      no|without epipen|epi_pen]
  diabetic:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [diabetic, blood sugar, hypoglycemia, hypoglycemic, hyperglycemia, insulin, diabetes,
      sugar ... low|high|dropped|dropping, low|high sugar, glucose, ketoacidosis, dka,
      sugar (at) 20|30|40|50|60|400|500|600, sugar level, no|without insulin]
  bleeding:
    services: [medical]
    urgency: 3
    fallback: true
    distance_m: 50
    phrases: [bleeding, bleed, nosebleed, laceration, cut $body|head|himself|herself|myself,
      deep|bad cut, bloody, bled, gash, sliced, stitch, cut ... $body, nose bleed, puncture]
  hemorrhage:
    services: [medical]
    urgency: 5
    also: [bleeding]
    distance_m: 50
    phrases: [hemorrhage, hemorrhaging, bleeding badly|heavily|out|profusely, lot of blood,
      severe|heavy|uncontrolled|stop bleeding, vomiting|coughing (up) blood, blood everywhere,
      amputation, amputated, impaled, bleeding ... bad|badly|lot|everywhere|heavily,
      blood gushing|spurting|pouring|squirting, gushing|spurting blood, pool of blood,
      covered in blood, losing ... blood, throwing|threw|spitting up blood,
      cut|chopped|sawed off ... $body, cut|chopped ... $body off, severed $body|artery, artery,
      arterial, tourniquet, gi bleed, internal bleeding, bleeding not stop,
      $body ripped|torn|cut|chopped|blown off, not|cannot stop|quit|control bleeding,
      not ... bleeding to stop]
  fall:
    services: [medical]
    urgency: 3
    distance_m: 50
    phrases: [fall, falls, fell, fallen, slipped, tripped and, cannot get up, ground level fall,
      glf, tripped, tumbled, took spill|tumble, slip and fall, on floor and cannot]
  head-injury:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [head injury|trauma|wound, hit|struck|bumped head, concussion,
      cracked|split head|skull, banged|smacked|cracked|hitting head, hit in|on head, skull fracture,
      neck|spinal|spine injury, cannot feel|move leg]
  injury:
    services: [medical]
    urgency: 3
    fallback: true
    worsens: [crash, hit-and-run, serious-crash, fire, structure-fire, vehicle-fire, appliance-fire,
      assault, fight, domestic-violence, robbery, gunfire]
    distance_m: 50
    phrases: [injury, injured, hurt, wounded, wound, wounds, casualty, trauma, traumatic, fracture,
      fractured, broken|broke|dislocated|sprained|twisted $body, $body broken, accidentally cut,
      firefighter|fire_fighter down, pi, sprain, dislocation, bruised, bruise, bone sticking,
      crushed|smashed|jammed $body, broke|broken ... $body, eye injury, injmaj, injmin, abrasion,
      hook|nail|glass|splinter|stick (stuck) in $body|cheek]
  serious-injury:
    services: [medical]
    urgency: 5
    fallback: true
    distance_m: 50
    phrases: [serious|severe|major|critical|multiple injury|trauma, mass casualty, mci,
      seriously|badly|critically injured|hurt, hurt bad|badly,
      multiple|many|several victim|casualty|patient|people_hurt|people_injured, mangled,
      critical trauma]
  burn:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [burn victim|injury|patient, burns, burned|burnt $body|himself|herself|myself, scalded,
      $person|badly burned, degree burn, scald, burned|burnt ... $body|$self,
      boiling|hot water|oil|grease on, chemical burn, burn to|on $body, . burn ., clothes $burning,
      burnma, burnmi]
  electrocution:
    services: [medical, fire]
    urgency: 5
    distance_m: 50
    phrases: [electrocution, electrocuted, electric|electrical shock, struck|hit by lightning,
      shocked by, touched ... wire|line, zapped,
      touched|touching|grabbed ... power|live line|lines|wire]
  drowning:
    services: [medical, fire]
    urgency: 5
    also: [water-rescue]
    distance_m: 300
    phrases: [drowning, drowned, bottom of pool, drown, under water, underwater,
      not come|coming (back) up, pulled ... from|out_of pool|$water,
      face down in ... pool|tub|bathtub|$water, floating in ... pool|$water, diving|scuba accident,
      $person (fell) in|into pool, submersion, found in pool|$water]
  childbirth:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [maternity, childbirth, pregnancy, in|into labor, giving birth, water (just) broke,
      contraction, miscarriage, obstetric, ob, baby coming, pregnant, having|delivering baby,
      labor pain, . labor ., baby ... coming|born, obstetrical, gyn, gave birth,
      obstetrics, oblab, obcomp, miscarrying]
  imminent-birth:
    services: [medical]
    urgency: 5
    also: [childbirth]
    distance_m: 50
    phrases: [crowning, imminent delivery|birth, see baby head, can see head .|and|coming,
      baby ... coming out,
      umbilical cord, cord ... out|around, breech, pregnant ... bleeding]
  altered-mental-status:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [altered (mental) (status), ams, aloc, confused, disoriented, incoherent, lethargic,
      not alert, confusion, delirious, delirium, altered level (of) (consciousness), decreased loc,
      altered mental, out of it, groggy, drowsy, altmen, not know where, hard to wake,
      not acting right|normal|like]
  abdominal-pain:
    services: [medical]
    urgency: 3
    distance_m: 50
    phrases: [abdominal|stomach|belly pain|ache|hurt|cramp, abdominal, appendicitis,
      stomach|belly|tummy|abdomen|side ... pain|hurt|ache|cramp|killing,
      pain in ... stomach|belly|abdomen|side, stomachache, kidney stone, gallbladder, abdpn,
      flank pain]
  pain:
    services: [medical]
    urgency: 2
    fallback: true
    distance_m: 50
    phrases: [pain, headache, headaches, migraine, back pain, burning pain|sensation,
      shooting|stabbing pain, throat|eye|stomach|skin burning, toothache, earache, ache, aching,
      sore, cramp, spasm, back went out, threw out back, $body|tooth|ear killing me, sciatica,
      painful, back gave out|hurt|injury]
  sick-person:
    services: [medical]
    urgency: 2
    fallback: true
    distance_m: 50
    phrases: [sick, ill, illness, unwell, weakness, weak, dizzy, dizziness, lightheaded, vertigo,
      nausea, nauseous, vomiting, throwing up, diarrhea, fever, flu, dehydration, dehydrated,
      infection, sepsis, blood pressure, hypertension, not feel|feeling well|good, burning up,
      feel|feeling bad|awful|terrible, rash, numbness, swelling, swollen, covid, pneumonia,
      catheter, vomit, vomited, threw up, puking, cough, coughing, chill, feverish,
      high temperature, malaise, fatigue, constipated, constipation, not eating|eaten, dialysis,
      uti, sickle cell, withdrawal, shaky, clammy, pale, sweating, hypotension, pandemic, septic,
      cannot walk|stand|urinate|pee, not feel|feeling right, nauseated, infected, hospice,
      temperature of 101|102|103|104|105|106, running temperature, cannot keep ... down]
  exposure:
    services: [medical]
    urgency: 4
    distance_m: 50
    phrases: [heat stroke|exhaustion|exposure|emergency, heatstroke, hypothermia, frostbite,
      cold exposure, heat (or) cold (exposure), hyperthermia, hypothermic, overheated,
      freezing to death, environmental emergency|exposure, sunstroke, heat illness|related]
  animal-bite:
    services: [medical]
    urgency: 3
    distance_m: 50
    phrases: [bite, bitten, snakebite, mauled, dog|snake|cat bit|attack|attacked,
      bit|attacked by dog, $pet|spider (just) bit|attacked|attacking|mauling|mauled,
      $pet|snake (just) bit ... $person,
      bit|bitten|attacked by ... $pet|spider, animal attack|bite, bite or attack]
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
    phrases: [medical alert|alarm (alarm), life alert, lifeline, medic alert, alarm (.) medical,
      medical pendant, personal emergency alarm|response, pendant (alarm),
      fall alarm|alert|detection]
  lift-assist:
    services: [medical]
    urgency: 1
    distance_m: 50
    phrases: [lift|invalid assist, assist invalid, interfacility,
      patient|medical transfer|transport, cannot get out of bed|chair|tub|bathtub,
      lifting assistance, need help (getting) up, help ... off floor|toilet, patient assist,
      routine transport|transfer, palliative care, non emergency transport,
      assist ... back into bed, lifting assist, help lifting|lift|standing|carrying,
      help (to) pick|picking|stand ... up, need carrying|lifting]
  medical-call:
    services: [medical]
    urgency: 3
    fallback: true
    distance_m: 25
    window: 5m
    phrases: [medical, aid|medic response, ems call|special_service, first aid, blood, heart,
      breathing, patient, eye problem, need doctor, aid call|request|car,
      medical emergency|aid|assist|incident|problem, als, bls, rescue squad,
      ambulance (call|request|needed) ., ems incident|response|run,
      need|send|get|call ambulance|paramedic|medic, first responder, nurse line, triaged incident,
      low acuity, ambulancia, health care, chest, throat, stomach, stuck up|in nose|ear,
      cannot move, trans|transfer to amr|ambulance]
  long-fall:
    services: [medical]
    urgency: 5
    also: [fall]
    distance_m: 50
    phrases: [fell|fall|fallen off|from ... roof|ladder|balcony|scaffold|scaffolding|cliff|tree|building|height,
      long|extreme fall, fell|fall|fallen out (of) ... window, fell ... story|stories]
