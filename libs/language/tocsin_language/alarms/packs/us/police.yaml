# Police work other than violence and theft. An officer's own activity merges only when it is
# entered twice: at one spot within a minute.
keywords:
  disturbance:
    services: [police]
    urgency: 3
    distance_m: 150
    phrases: [disturbance, disturbing (peace), disturb peace, disorderly, dispute, argument,
      arguing, unruly, unwanted $person|guest, refusing|refuses|not to leave,
      banging|pounding|kicking (on|at) door, neighbor problem|trouble|complaint, not leave|go_away,
      unwanted, undesirable, belligerent, combative, quarrel, trouble with, landlord (or) tenant,
      customer trouble, breach of peace, rowdy, out of control, ejected from event, verbal,
      acting up, causing scene|trouble|problem, disturb,
      knocking|banging|pounding on ... door|window, refuses|refusing to go, remove subject,
      subject removal]
  call-for-help:
    services: [police]
    urgency: 4
    fallback: true
    distance_m: 100
    phrases: [screaming, scream, yelling, shouting, calling|screaming|crying|yelling for help,
      taxi|bus|driver need help, unknown trouble, cry|cries|call for help, $person in distress,
      screamed, screams, sos]
  noise:
    services: [police]
    urgency: 1
    distance_m: 150
    phrases: [noise, noisy, loud music|party|neighbor, music ... loud, party complaint, barking,
      firework, shooting|shoot|shot|firing|exploding|blowing_up (off) $firework,
      $firework exploding|going_off, disturbing|disturb peace (or) noise, social host,
      blasting music, firecracker,
      construction noise, dog bark|barking, loud radio|stereo|tv|bass|$vehicle|people|dog,
      music blasting|blaring|complaint, playing ... music, too|so loud, house party,
      disturbance (.) noise|party|music|firework, stomping]
  burglar-alarm:
    services: [police]
    urgency: 2
    distance_m: 25
    phrases: [burglar|burglary|intrusion|security|motion|door|audible|silent|vandalism alarm,
      glass break, $vehicle alarm, varda, alarm ... at bank|store|shop|business,
      alarm (.) ($premises) (.|or) burglary|burglar|intrusion|audible|silent|motion|$vehicle,
      alarm (.) $premises, $premises|house|home|perimeter|atm alarm, burglary (.) (or) alarm,
      ringer, $premises burglary alarm]
  panic-alarm:
    services: [police]
    urgency: 4
    distance_m: 50
    phrases: [panic|duress|holdup|hold_up|robbery|bank alarm|button,
      alarm (.) ($premises) (.|or) panic|duress|holdup|hold_up|robbery, hold up alarm]
  suspicious-activity:
    services: [police]
    urgency: 2
    fallback: true
    distance_m: 100
    phrases: [suspicious, prowler, prowling, caser, casing, peeping, lurking, loitering, suspect,
      following me, looking in|into window|car, investigate $person|$vehicle,
      trying door|car handle, wearing mask, peeper, loiter, loiterer, strange $person|$vehicle,
      sneaking, creeping around, hanging around, followed, watching house|me|kid,
      checking|pulling (on) car door|handle, investigate, acting strange|weird|odd, sketchy,
      hiding in, unknown $person|$vehicle, taking picture of, looking in|into|through ... window]
  trespass:
    services: [police]
    urgency: 2
    distance_m: 50
    also: [disturbance]
    phrases: [trespass, trespassing, trespasser, squatter, on property, unlawful entry|lodging,
      sleeper, sleeping in|on doorway|lobby|porch|property|stairwell,
      jumped|climbing|climbed (over) fence, squatting, illegal lodging]
  missing-person:
    services: [police]
    urgency: 3
    distance_m: 50
    phrases: [missing $person|juvenile|adult|teen, $person (gone|went) missing, . missing .,
      runaway, wandered off|away, cannot find mother|father|mom|dad|husband|wife,
      never|not came|come|returned home, ran|run away, cannot find ... $person, lost $person,
      absconder, awol, elopement, walkaway, walk away ., disappeared, attempt to locate]
  missing-at-risk:
    services: [police]
    urgency: 4
    also: [missing-person]
    distance_m: 150
    phrases: [missing|lost child|kid|boy|girl|toddler|baby|senile|elderly|endangered|hiker,
      child|kid|toddler|baby|son|daughter|year_old missing, silver alert, tender years,
      cannot find son|daughter|child|kid|toddler|baby,
      dementia|alzheimer|autistic|autism ... missing|wandered|walked_off|gone|lost,
      missing ... dementia|alzheimer|autistic|autism, critical missing,
      missing (person) (.) at risk, cannot find ... year old, lost in woods|mountain,
      missing ... year old]
  found-person:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [found juvenile|child|senile|adult|elderly, found $person ., $person wandering,
      wandering]
  welfare-check:
    services: [police]
    urgency: 3
    fallback: true
    distance_m: 50
    phrases: [welfare, wellness|wellbeing|well_being check, check on ... $person, not heard from,
      not answering door|phone, not seen ... day|week, check (on) (the) well being|wellbeing,
      well being, wellbeing, check condition|subject, worried|concerned about,
      mail|newspaper piling up, not answering, not picking up]
  mental-health:
    services: [police, medical]
    urgency: 3
    distance_m: 50
    also: [disturbance]
    phrases: [mental, mentally, psychiatric, psych, psychotic, behavioral, edp, hallucinating,
      emotionally disturbed, panic|anxiety attack, "5150", mental|nervous breakdown, crisis,
      abnormal behavior, emotional, schizophrenic, schizophrenia, bipolar, manic, paranoid,
      delusional, hearing voice, talking to $self, off med|medical|medication, baker act, ptsd,
      depressed, depression, anxiety, psychosis, involuntary commitment, cit call, insane, demented,
      hallucination, freaking out]
  suicide-risk:
    services: [medical, police]
    urgency: 5
    also: [mental-health]
    distance_m: 75
    phrases: [suicide, suicidal, kill|hang|hanged|hung|harm myself|himself|herself|themselves,
      jumper ., going|threatening|about to jump, self harm, want|wants to die, end life,
      jumped off|from bridge|building|roof|overpass, slit wrist,
      will|going_to|threatening_to|trying_to kill|shoot|stab|hurt myself|himself|herself,
      shoot myself|himself|herself,
      hurt|hurting|cut|cutting|killing|hanging|shot|stabbed|harming $self,
      take|taking|took (own) life, ending life, end it (all), not want to live|be_alive,
      $person hanging ., found ... hanging, on ledge,
      jump off|from ... bridge|building|roof|overpass, over railing, cut|cutting|slashed wrist,
      $person|himself|herself hanging in|from garage|closet|basement|bedroom|bathroom|shed|barn|attic|tree|ceiling|rafter|beam|rope|belt|fan,
      wrong|other|far side of ... railing, unalive, noose, better off dead, . hanging ., want|wants|wanting to kill $self]
  death:
    services: [police, medical]
    urgency: 3
    distance_m: 50
    also: [person-down]
    phrases: [death, deceased, dead body|person|man|woman, body found, found body|dead, doa,
      coroner, corpse, $person dead|died, passed away, cold and stiff, stiff and cold,
      obvious|expected death, dead on arrival, human remains|bone, expired $person, decomposing,
      rigor, body in ... $water|woods, medical examiner, found ... dead]
  fatality:
    services: [medical, police]
    urgency: 5
    fallback: true
    distance_m: 50
    phrases: [fatal, fatality, $person killed, think ... dead, not alive, . dead .,
      think|may|might|looks ... dead|died]
  intoxication:
    services: [police]
    urgency: 2
    fallback: true
    distance_m: 50
    also: [disturbance]
    phrases: [drunk, intoxicated, intoxication, inebriated, drinking in public, liquor, alcohol,
      inebriate, detox, wasted, under influence, open container, etoh, underage drinking, drinking,
      stumbling, man high, hammered]
  drugs:
    services: [police]
    urgency: 2
    fallback: true
    distance_m: 50
    phrases: [narcotic, drug, marijuana, meth, heroin, cocaine, fentanyl, shooting up, dealing,
      selling|smoking drug|weed|crack, dope, crack pipe, needle, syringe, paraphernalia,
      controlled substance, cds, dealer, smoking meth|marijuana, vcsa]
  public-order:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [indecent (exposure), lewd, naked, exposing himself, prostitution, gambling, littering,
      dumping, panhandling, panhandler, soliciting, solicitor, encampment, vagrant, urinating,
      truancy, curfew, skateboarder, scalper, laser, nuisance, ordinance,
      juvenile problem|complaint, vice, illegal camping, homeless, transient, begging, beggar,
      flasher, flashing people, exposing|exposed $self, masturbating, nude, defecating, peddler,
      peddling, illegal vending|vendor, code violation|enforcement, quality of life, truant,
      fare evasion, obscenity, prostitute, ball game in street, scooter|bike complaint, panhandle,
      juvenile ., incorrigible, liquor law|violation, park violation|exclusion,
      illegal hunting|fishing, poaching, peeing]
  crowd:
    services: [police]
    urgency: 2
    distance_m: 300
    phrases: [demonstration, protest, protester, crowd control, unlawful assembly, rally, picket,
      picketing, large crowd|group|gathering, civil unrest|disorder, parade, special event]
  animal-complaint:
    services: [police]
    urgency: 2
    fallback: true
    distance_m: 100
    phrases: [animal, vicious|aggressive|loose|stray dog, dog loose|at_large, coyote, livestock,
      lost|missing|found|dead dog|cat, dog|cat missing|lost,
      $pet loose|stray|running|injured|hurt|locked|abandoned|chasing,
      loose|stray|injured|dead|rabid|dangerous|vicious|wild $pet, $pet in ... yard|house|car|garage,
      wildlife, animal cruelty|abuse|neglect|control, injured|sick animal, $pet hit by ... $vehicle]
  court-order:
    services: [police]
    urgency: 2
    distance_m: 25
    phrases: [warrant, restraining|protection|protective|court order, tro, wanted person|subject,
      parole|probation violation, custody dispute, eviction, civil standby|matter,
      preserve|keep peace, civil problem|dispute|issue|process|paper, subpoena, summons,
      order of protection, no contact order, order violation, violation of ... order, pfa,
      visitation, fugitive, wanted ., paper service, serve paper, sex offender registration,
      keep peace, child exchange, child custody, custody issue|violation|exchange, . civil .]
  pursuit:
    services: [police]
    urgency: 4
    phrases: [pursuit, foot|police|car chase, escapee, escaped prisoner|inmate, fleeing,
      failure to yield|stop, eluding, evading, escape ., port runner, running from police|cop]
  officer-emergency:
    services: [police]
    urgency: 5
    phrases: [officer|deputy|trooper down, officer|deputy need help|assistance, cover now,
      swat emergency, officer|deputy in trouble|distress, officer|deputy|trooper shot,
      help (the) officer, assist police officer, officer involved shooting, "10-13", "11-99",
      signal 13]
  silent-call:
    services: [police]
    urgency: 3
    fallback: true
    distance_m: 100
    phrases: [hang|hung up, open line, abandoned|silent|dropped|incomplete (911|phone) call,
      misdial, abandoned|silent|dropped|incomplete 911, "911 disconnect",
      "911 call|hangup|open|check|misdial|abandoned .", pocket|butt dial, no voice (contact),
      dead air, unknown 911, silent 911|call, abandoned call, disconnected call,
      call disconnected|dropped]
  lost-property:
    services: [police]
    urgency: 1
    distance_m: 10
    window: 1m
    phrases: [lost|found|recovered property|wallet|phone|purse|plate|item,
      lost|found $goods|key|id|passport|license, property (.) lost|found|recovered,
      lost (and|or) found, abandoned property|bike|bicycle]
  hazard:
    services: [police]
    urgency: 3
    fallback: true
    distance_m: 100
    phrases: [hazard, hazardous|dangerous|unsafe condition, evacuate, evacuation,
      abandoned refrigerator, unsafe building|structure, dangerous building, public safety hazard]
  police-activity:
    services: [police]
    urgency: 1
    fallback: true
    distance_m: 10
    window: 1m
    phrases: [patrol, pedestrian|subject|person|terry stop, field interview|initiated, follow up,
      security|area|premise|building|business|bar|park check, check area, citizen contact, prisoner,
      in custody, arrest, citation, flag|flagged down, stakeout, surveillance, evidence, swat,
      special|school detail, meet officer, backup, non urgent cover, escort, crime, policing,
      assist other agency, agency assist, investigation, citizen complaint,
      directed|extra|foot|bike|preventative patrol,
      vacation|house|school|location|property|facility|transit|station|hot_spot check|watch|inspection,
      community policing|engagement|meeting|event|relation, off duty, on view, onview,
      self initiated, officer initiated, bolo, be on lookout, k9, canine, booking, fingerprint,
      vin check|inspection|verification, death notification,
      assist officer|agency|deputy|outside_agency, investigatory|investigative|bike|bicycle stop,
      meet complainant|citizen, see complainant, supplemental report, furnish transportation,
      courtesy ride|transport, mobile field force, tactical, resisting, obstructing,
      police matter|service, registrant, proactive, pedestrian|subject|person check,
      additional info|information, complaint other]
