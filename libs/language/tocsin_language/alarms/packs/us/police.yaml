# Crimes and police work. What is heard or seen from afar (shots, a fight) merges at the centre's
# limits; what happens at one door merges only there; an officer's own activity does not merge.
keywords:
  gunfire:
    services: [police]
    urgency: 4
    phrases: [shots, shot|shots fired|heard, gunshot, gunfire, gun shot|shots|fire, shotspotter,
      shot spotter, discharging|discharge|discharged|fired|firing (of) $weapon, firing at,
      $weapon discharge, opened|open fire]
  shooting:
    services: [police, medical]
    urgency: 5
    also: [gunfire]
    phrases: [shooting, shot, shooter, gsw, gunshot|gun_shot|bullet wound|wounds|victim, drive by .,
      active assailant]
  stabbing:
    services: [police, medical]
    urgency: 5
    also: [assault]
    distance_m: 150
    phrases: [stabbing, stabbed, stab, knifed, slashed with, cutting victim]
  homicide:
    services: [police, medical]
    urgency: 5
    distance_m: 150
    phrases: [homicide, murder, murdered]
  weapon:
    services: [police]
    urgency: 4
    worsens: [robbery, fight, assault, domestic-violence, intruder, burglary, threat, mental-health]
    distance_m: 150
    phrases: [$weapon, armed, brandishing, gunman]
  armed-attack:
    services: [police]
    urgency: 5
    also: [weapon]
    distance_m: 150
    phrases: [gunpoint, knifepoint, hostage, barricaded, pointing|pointed|pulled|waving $weapon,
      threatening|threatened|chasing|attacking ... with $weapon, trying to kill|shoot|stab]
  assault:
    services: [police]
    urgency: 3
    also: [disturbance]
    distance_m: 100
    phrases: [assault, assaulted, assaulting, battery, attacked, attacking, attack on, punched,
      punching, beaten, beat up, beating up|me|him|someone|man|woman, hitting|hit|kicked me|him,
      $person beating|hitting, jumped by, strangled, strangling]
  aggravated-assault:
    services: [police]
    urgency: 4
    also: [assault, disturbance]
    distance_m: 100
    phrases: [adw, aggravated|felony assault|battery, assault with (deadly) weapon]
  fight:
    services: [police]
    urgency: 4
    also: [disturbance]
    distance_m: 150
    phrases: [fight, fighting, brawl, affray, riot, altercation]
  domestic-violence:
    services: [police]
    urgency: 4
    also: [disturbance]
    distance_m: 50
    phrases: [domestic (violence|dispute|disturbance|assault|abuse), dv, family violence|fight,
      husband|wife|boyfriend|girlfriend|ex|partner hitting|beating|attacking,
      husband|wife|boyfriend|girlfriend|ex|partner hit|beat|choked|attacked me,
      husband|wife|boyfriend|girlfriend|ex|partner ... hitting|beating|choking me]
  disturbance:
    services: [police]
    urgency: 3
    distance_m: 100
    phrases: [disturbance, disturbing (peace), disturb peace, disorderly, dispute, argument,
      arguing, unruly, unwanted $person|guest, refusing|refuses|not to leave,
      banging|pounding|kicking (on|at) door, neighbor problem|trouble|complaint]
  call-for-help:
    services: [police]
    urgency: 4
    fallback: true
    distance_m: 100
    phrases: [screaming, scream, yelling, shouting, calling|screaming|crying|yelling for help,
      taxi|bus|driver need help]
  noise:
    services: [police]
    urgency: 1
    distance_m: 100
    phrases: [noise, noisy, loud music|party|neighbor, music ... loud, party complaint, barking,
      firework, disturbing|disturb peace (or) noise, social host, blasting music]
  robbery:
    services: [police]
    urgency: 4
    distance_m: 150
    phrases: [robbery, robbed, robbing, robber, mugging, mugged, holdup, hold up, stickup,
      purse snatch|snatching|snatched, carjacking, carjacked, car jacking|jack|jacked]
  armed-robbery:
    services: [police]
    urgency: 5
    also: [robbery]
    distance_m: 150
    phrases: [armed robbery, home invasion]
  burglary:
    services: [police]
    urgency: 3
    distance_m: 75
    phrases: [burglary, burglar, burglarized, break in, broke|broken into, broke in, forced entry,
      breaking and|or entering]
  intruder:
    services: [police]
    urgency: 4
    also: [burglary]
    distance_m: 75
    phrases: [intruder, breaking in|into, trying to break|get in|into, hot prowl,
      someone|somebody|stranger in|inside house|home|apartment]
  burglar-alarm:
    services: [police]
    urgency: 2
    distance_m: 25
    phrases: [burglar|burglary|intrusion|security|motion|door|audible|silent|vandalism alarm,
      glass break, $vehicle alarm, varda, alarm ... at bank|store|shop|business]
  panic-alarm:
    services: [police]
    urgency: 4
    distance_m: 50
    phrases: [panic|duress|holdup|hold_up|robbery|bank alarm|button]
  theft:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [theft, larceny, stolen, stole, steal, stealing, thief, shoplifting, shoplifter,
      shoplift, pickpocket, pickpocketed, looting, took wallet|purse|phone|bag|bike,
      wallet|purse|phone|bag|bike|package|money missing|taken]
  vehicle-theft:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [stolen|stole|stealing $vehicle, $vehicle (just) theft|stolen, theft of $vehicle, gta,
      lojack, $vehicle missing]
  vehicle-tampering:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [tampering, $vehicle prowl|burglary|break_in|broken_into, theft from $vehicle,
      broke|breaking into ... $vehicle]
  vandalism:
    services: [police]
    urgency: 2
    distance_m: 75
    phrases: [vandalism, vandalized, vandalizing, vandal, graffiti, tagger, tagging, spray painting,
      criminal|malicious mischief|damage, destruction of property, smashed|smashing|breaking window,
      slashed tire, tire slashed, keyed, throwing object|rock|bottle, damage to property,
      damaged property]
  suspicious-activity:
    services: [police]
    urgency: 2
    fallback: true
    distance_m: 100
    phrases: [suspicious, prowler, prowling, caser, casing, peeping, lurking, loitering, suspect,
      following me, looking in|into window|car, investigate $person|$vehicle,
      trying door|car handle, wearing mask]
  trespass:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [trespass, trespassing, trespasser, squatter]
  threat:
    services: [police]
    urgency: 3
    distance_m: 50
    phrases: [threat, threatening, threatened, intimidation, harassment, harassing, stalking,
      stalker, extortion, hate crime|incident, menacing, going to kill,
      will|going_to|threatening_to kill|shoot|stab|hurt me|us|him|everyone]
  bomb-threat:
    services: [police, fire]
    urgency: 4
    phrases: [bomb (threat), explosive, ied, grenade, hijack, hijacking,
      suspicious|unattended package|device|bag|backpack]
  kidnapping:
    services: [police]
    urgency: 5
    phrases: [kidnapping, kidnapped, kidnap, abduction, abducted, child stealing, amber alert]
  sexual-assault:
    services: [police, medical]
    urgency: 4
    distance_m: 25
    phrases: [rape, raped, sexual|sexually assault|assaulted|abuse|battery, molested, molestation,
      sex offense|crime, groped]
  abuse:
    services: [police]
    urgency: 3
    distance_m: 25
    phrases: [abuse, abused, neglect, child desertion|endangerment|abandoned, abandoned child|baby]
  missing-person:
    services: [police]
    urgency: 3
    distance_m: 50
    phrases: [missing $person|juvenile|adult|teen, $person (gone|went) missing, . missing .,
      runaway, wandered off|away, cannot find mother|father|mom|dad|husband|wife]
  missing-at-risk:
    services: [police]
    urgency: 4
    also: [missing-person]
    distance_m: 150
    phrases: [missing|lost child|kid|boy|girl|toddler|baby|senile|elderly|endangered|hiker,
      child|kid|toddler|baby|son|daughter|year_old missing, silver alert, tender years,
      cannot find son|daughter|child|kid|toddler|baby]
  found-person:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [found juvenile|child|senile|adult|elderly]
  welfare-check:
    services: [police]
    urgency: 3
    fallback: true
    distance_m: 50
    phrases: [welfare, wellness|wellbeing|well_being check, check on ... $person, not heard from,
      not answering door|phone, not seen ... day|week]
  mental-health:
    services: [police, medical]
    urgency: 3
    distance_m: 75
    phrases: [mental, mentally, psychiatric, psych, psychotic, behavioral, edp, hallucinating,
      emotionally disturbed, panic|anxiety attack, "5150", mental|nervous breakdown]
  suicide-risk:
    services: [medical, police]
    urgency: 5
    also: [mental-health]
    distance_m: 75
    phrases: [suicide, suicidal, kill|hang|hanged|hung|harm myself|himself|herself|themselves,
      jumper ., going|threatening|about to jump, self harm, want|wants to die, end life,
      jumped off|from bridge|building|roof|overpass, slit wrist,
      will|going_to|threatening_to|trying_to kill|shoot|stab|hurt myself|himself|herself,
      shoot myself|himself|herself]
  death:
    services: [police, medical]
    urgency: 3
    distance_m: 50
    phrases: [death, deceased, dead body|person|man|woman, body found, found body|dead, doa,
      coroner, corpse, $person dead|died]
  fatality:
    services: [medical, police]
    urgency: 5
    fallback: true
    distance_m: 50
    phrases: [fatal, fatality, $person killed, think ... dead]
  intoxication:
    services: [police]
    urgency: 2
    fallback: true
    distance_m: 50
    phrases: [drunk, intoxicated, intoxication, inebriated, drinking in public, liquor, alcohol]
  drugs:
    services: [police]
    urgency: 2
    fallback: true
    distance_m: 50
    phrases: [narcotic, drug, marijuana, meth, heroin, cocaine, fentanyl, shooting up, dealing,
      selling|smoking drug|weed|crack]
  fraud:
    services: [police]
    urgency: 1
    distance_m: 25
    phrases: [fraud, forgery, scam, scammed, counterfeit, embezzlement, defrauding, identity theft,
      false ... identity, impersonating, bad check, computer|cyber crime]
  public-order:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [indecent (exposure), lewd, naked, exposing himself, prostitution, gambling, littering,
      dumping, panhandling, panhandler, soliciting, solicitor, encampment, illegal camping|lodging,
      sleeper, vagrant, urinating, truancy, curfew, skateboarder, scalper, laser, nuisance,
      ordinance, juvenile problem|complaint, vice]
  crowd:
    services: [police]
    urgency: 2
    phrases: [demonstration, protest, protester, crowd control, unlawful assembly]
  animal-complaint:
    services: [police]
    urgency: 2
    fallback: true
    distance_m: 100
    phrases: [animal, vicious|aggressive|loose|stray dog, dog loose|at_large, coyote, livestock,
      lost|missing|found|dead dog|cat, dog|cat missing|lost]
  court-order:
    services: [police]
    urgency: 2
    distance_m: 25
    phrases: [warrant, restraining|protection|protective|court order, tro, wanted person|subject,
      parole|probation violation, custody dispute, eviction, civil standby|matter,
      preserve|keep peace, civil problem|dispute|issue|process|paper, subpoena, summons]
  pursuit:
    services: [police]
    urgency: 4
    phrases: [pursuit, foot|police|car chase, escapee, escaped prisoner|inmate, fleeing]
  officer-emergency:
    services: [police]
    urgency: 5
    phrases: [officer|deputy|trooper down, officer|deputy need help|assistance, cover now,
      swat emergency]
  silent-call:
    services: [police]
    urgency: 3
    fallback: true
    distance_m: 25
    phrases: [hang|hung up, open line, abandoned|silent|dropped|incomplete (911|phone) call,
      misdial, abandoned|silent|dropped|incomplete 911, 911 disconnect]
  lost-property:
    services: [police]
    urgency: 1
    distance_m: 0
    window: 0s
    phrases: [lost|found|recovered property|wallet|phone|purse|plate|item]
  hazard:
    services: [police]
    urgency: 3
    fallback: true
    distance_m: 100
    phrases: [hazard, hazardous|dangerous|unsafe condition, evacuate, evacuation]
  police-activity:
    services: [police]
    urgency: 1
    fallback: true
    distance_m: 0
    window: 0s
    phrases: [patrol, pedestrian|subject|person|terry stop, field interview|initiated, follow up,
      security|area|premise|building|business|bar|park check, check area, citizen contact, prisoner,
      in custody, arrest, citation, flag|flagged down, stakeout, surveillance, evidence, swat,
      special|school detail, meet officer, backup, non urgent cover, escort, crime, policing,
      assist other agency, agency assist, investigation, citizen complaint]
