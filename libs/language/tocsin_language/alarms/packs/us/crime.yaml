# Violence, and crimes against property. Callers word one quarrel as a fight, an assault or a man
# with a knife, so those share `disturbance`. What happens at one door merges only there.
keywords:
  gunfire:
    services: [police]
    urgency: 4
    phrases: [shots, shot|shots fired|heard, gunshot, gunfire, gun shot|shots|fire, shotspotter,
      shot spotter, discharging|discharge|discharged|fired|firing (of) $weapon, firing at,
      $weapon discharge, opened|open fire, shots fired, sound of shot|shots|gunshot,
      heard ... shot|shots|gunshot, shooting ... in air, shooting at|into $building|$vehicle,
      bullet (hole), shell casing, illegal discharge|shooting, firearm discharge, popping sound]
  shooting:
    services: [police, medical]
    urgency: 5
    also: [gunfire]
    phrases: [shooting, shot, shooter, gsw, gunshot|gun_shot|bullet wound|wounds|victim, drive by .,
      active assailant, active shooter|shooting, $person shot, shot in $body|chest|stomach,
      penetrating trauma|injury|wound, drive by shooting]
  stabbing:
    services: [police, medical]
    urgency: 5
    also: [assault]
    distance_m: 150
    phrases: [stabbing, stabbed, stab, knifed, slashed with, cutting victim, cutting ., slashed,
      slashing, cut ... with knife|razor|machete|box_cutter|bottle, knife wound|wounds,
      stab wound|wounds, stuck with knife, shanked]
  homicide:
    services: [police, medical]
    urgency: 5
    distance_m: 150
    phrases: [homicide, murder, murdered, manslaughter, killed $victim|husband]
  weapon:
    services: [police]
    urgency: 4
    worsens: [robbery, fight, assault, domestic-violence, intruder, burglary, threat, mental-health]
    distance_m: 150
    also: [disturbance]
    phrases: [$weapon, armed, brandishing, gunman, ccw, concealed weapon, sword, box cutter,
      crowbar, baseball bat, with bat|axe|hammer|hatchet|pipe, weapon violation|offense, uuw]
  armed-attack:
    services: [police]
    urgency: 5
    also: [weapon, disturbance]
    distance_m: 150
    phrases: [gunpoint, knifepoint, hostage, barricaded, pointing|pointed|pulled|waving $weapon,
      threatening|threatened|chasing|attacking ... with $weapon, trying to kill|shoot|stab,
      pointed|pointing|aiming|aimed|holding|held ... $weapon at|to, pulled (out) $weapon,
      swinging $weapon|axe|bat|hammer, coming at ... with, barricade,
      active threat|attacker|violence, terrorist attack, going to shoot,
      will|going_to|threatening_to shoot|kill everyone|everybody|people,
      shoot up school|place|store, say|says|saying|yelling|screaming ... going to kill me|us,
      waving axe|bat|hammer|sword|pipe]
  assault:
    services: [police]
    urgency: 3
    also: [disturbance]
    distance_m: 150
    phrases: [assault, assaulted, assaulting, battery, attacked, attacking, attack on, punched,
      punching, beaten, beat up, hitting|hit|kicked me|him, $person beating|hitting, jumped by,
      slapped|slapping|shoved|pushed|kicking|kicked|hitting|beating|choked|choking|spit_on|bit $victim,
      jumped me|him, pepper sprayed, maced, beating, beat me|him, hit me|him, threw ... at me|him,
      . simple assault, tased, beating up]
  strangulation:
    services: [police, medical]
    urgency: 5
    also: [assault, disturbance]
    distance_m: 50
    phrases: [strangled, strangling, strangle, strangulation, hand around|round neck|throat,
      hand on throat, he|she|me|him|grabbed|holding by throat, chokehold, choke hold, smothering]
  covert-call:
    services: [police]
    urgency: 4
    distance_m: 25
    phrases: [order|ordering ... pizza, cannot talk freely|openly, not safe to talk,
      pretend|pretending ... talking|calling|ordering]
  aggravated-assault:
    services: [police]
    urgency: 4
    also: [assault, disturbance]
    distance_m: 150
    phrases: [adw, aggravated|felony assault|battery, assault with (deadly) weapon,
      hit|beat|beating|beaten|hitting|attacked ... with bat|pipe|hammer|bottle|brick|crowbar,
      pistol whipped, felonious assault, deadly weapon, maiming,
      stomping|stamping|kicking (on|in) head]
  fight:
    services: [police]
    urgency: 4
    also: [disturbance]
    distance_m: 150
    phrases: [fight, fighting, brawl, affray, riot, altercation, throwing punch, fistfight, melee,
      scuffle, rioting, beating|kicking|punching|stomping (on) $victim, jumped outside|at|by,
      someone|somebody jumped ., not stop hitting|beating|punching|kicking $victim,
      keep hitting|beating|punching|kicking $victim]
  domestic-violence:
    services: [police]
    urgency: 4
    also: [disturbance]
    distance_m: 50
    phrases: [domestic (violence|dispute|disturbance|assault|abuse), dv, family violence|fight,
      husband|wife|boyfriend|girlfriend|ex|partner hitting|beating|attacking,
      husband|wife|boyfriend|girlfriend|ex|partner hit|beat|choked|attacked me,
      husband|wife|boyfriend|girlfriend|ex|partner ... hitting|beating|choking me,
      family trouble|dispute|disturbance|offense|problem|argument, dispute (.) family,
      $partner ... hit|hitting|beat|beating|punched|slapped|pushed|choked|choking|strangled|hurt|threatening|attacked me,
      $partner abusive|violent, intimate partner, spousal abuse, couple fighting|arguing,
      beating|hitting $partner, parent fighting,
      dad|father|stepdad|mom|mother|son|brother hitting|beating|choking|attacking|punching mom|mother|dad|sister|me]
  robbery:
    services: [police]
    urgency: 4
    distance_m: 150
    also: [theft]
    phrases: [robbery, robbed, robbing, robber, mugging, mugged, holdup, hold up, stickup,
      purse snatch|snatching|snatched, carjacking, carjacked, car jacking|jack|jacked, strong arm,
      strongarm, held up, snatched|grabbed|ripped ... $goods|necklace|chain,
      demanding|demanded money|cash, stick up, rob me|us|store|bank|him, trying|going to rob]
  armed-robbery:
    services: [police]
    urgency: 5
    also: [robbery]
    distance_m: 150
    phrases: [armed robbery, home invasion, robbery (.) armed,
      robbed|robbery ... gunpoint|knifepoint, armed carjacking]
  burglary:
    services: [police]
    urgency: 3
    distance_m: 75
    phrases: [burglary, burglar, burglarized, break in, broke|broken into, broke in, forced entry,
      breaking and|or entering, kicked in door, door kicked|pried|forced (in|open), ransacked,
      housebreaking, breaking entering, open door|window, unsecure|unsecured door|building|premise,
      smash and grab]
  intruder:
    services: [police]
    urgency: 4
    also: [burglary]
    distance_m: 75
    phrases: [intruder, breaking in|into, trying to break|get in|into, hot prowl,
      someone|somebody|stranger in|inside house|home|apartment,
      climbing|climbed|coming|crawling in|through window, kicking|breaking (down|in) door,
      kicking|breaking|smashing|busting door in|down|open,
      someone|somebody|stranger|strange_man downstairs|upstairs, footstep downstairs|upstairs,
      man|stranger in house ., someone|somebody ... in basement|garage|attic|bedroom,
      occupied burglary, burglary (.) occupied, jiggling ... handle|doorknob]
  theft:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [theft, larceny, stolen, stole, steal, stealing, thief, shoplifting, shoplifter,
      shoplift, pickpocket, pickpocketed, looting, took wallet|purse|phone|bag|bike,
      wallet|purse|phone|bag|bike|package|money missing|taken,
      took|taken|taking|swiped|grabbed ... $goods, $goods gone, porch pirate, without paying,
      drive off, gas drive off, dine and dash, purse theft, retail fraud, conversion]
  vehicle-theft:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [stolen|stole|stealing $vehicle, $vehicle (just) theft|stolen, theft of $vehicle, gta,
      lojack, $vehicle missing, $vehicle gone|taken, unauthorized use, uumv,
      recovered (stolen) $vehicle, $vehicle recovery, joyriding, theft (.) (of) (motor) $vehicle,
      grand theft|larceny auto, hotwiring, stole|stealing|steal ... $vehicle,
      took car|truck|vehicle]
  vehicle-tampering:
    services: [police]
    urgency: 2
    distance_m: 50
    phrases: [tampering, $vehicle prowl|burglary|break_in|broken_into, theft from $vehicle,
      broke|breaking into ... $vehicle, burglary (.) (of|from|to) (motor) $vehicle, bmv, bfmv,
      theft|larceny (.) from (motor) $vehicle, stolen|stole|taken from ... $vehicle, car clout,
      break into ... $vehicle, $vehicle window smashed|broken,
      going|rummaging|rifling through $vehicle]
  vandalism:
    services: [police]
    urgency: 2
    distance_m: 75
    phrases: [vandalism, vandalized, vandalizing, vandal, graffiti, tagger, tagging, spray painting,
      criminal|malicious mischief|damage, destruction of property, smashed|smashing|breaking window,
      slashed tire, tire slashed, keyed, throwing object|rock|bottle, damage to property,
      damaged property, property destruction, criminal damaging, malicious destruction, egged,
      egging, defaced, spray painted|paint,
      broke|smashed|shattered|busted ... window|windshield|mailbox, window smashed|broken|shattered,
      threw rock|brick|egg, destroying property, mischief, slashing tire, slashed ... tire,
      . property damage .]
  threat:
    services: [police]
    urgency: 3
    distance_m: 50
    phrases: [threat, threatening, threatened, intimidation, harassment, harassing, stalking,
      stalker, extortion, hate crime|incident, menacing, going to kill,
      will|going_to|threatening_to kill|shoot|stab|hurt me|us|him|everyone, harassed, harass,
      bullying, blackmail, blackmailing, terroristic, obscene|annoying|harassing|prank (phone) call,
      tarasoff, said ... kill|hurt me|us, death threat, stalked]
  bomb-threat:
    services: [police, fire]
    urgency: 4
    phrases: [bomb (threat), explosive, ied, grenade, hijack, hijacking,
      suspicious|unattended package|device|bag|backpack, pipe bomb, ordnance,
      suspicious item|object|letter|suitcase, unattended suitcase|luggage, dynamite, ticking,
      mortar shell]
  kidnapping:
    services: [police]
    urgency: 5
    distance_m: 300
    phrases: [kidnapping, kidnapped, kidnap, abduction, abducted, child stealing, amber alert,
      forced|dragged|pulled|shoved ... into $vehicle,
      took|grabbed|snatched child|kid|baby|son|daughter|girl|boy, held against will,
      false imprisonment, unlawful restraint, human trafficking, luring, ransom,
      grabbed|snatched|dragged ... child|kid|girl|boy|woman, put|threw in|into van|trunk]
  sexual-assault:
    services: [police, medical]
    urgency: 4
    distance_m: 25
    phrases: [rape, raped, sexual|sexually assault|assaulted|abuse|battery, molested, molestation,
      sex offense|crime, groped, molesting, molest, sodomy, fondled, fondling, csc,
      touched ... inappropriately, forced ... sex, sex assault|abuse|offence, raping]
  abuse:
    services: [police]
    urgency: 3
    distance_m: 25
    phrases: [abuse, abused, neglect, child desertion|endangerment|abandoned, abandoned child|baby,
      neglected, abusing, child|kid|toddler|baby (left) (home) alone, endangering, cps, aps,
      unattended child, exploitation, contributing ... minor, child protective]
  fraud:
    services: [police]
    urgency: 1
    distance_m: 25
    phrases: [fraud, forgery, scam, scammed, counterfeit, embezzlement, defrauding, identity theft,
      false ... identity, impersonating, bad check, computer|cyber crime, con game, swindle, bogus,
      worthless check, credit card abuse|fraud, deceptive practice, fake check|bill|id|money,
      phishing, hacked, used ... credit|debit card, scammer, flim flam, false pretense, bribery,
      forged, theft (.) (of) identity]
