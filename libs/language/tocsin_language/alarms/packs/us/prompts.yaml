# What a call-taker asks, or tells the caller. A keyword also brings those of its broader keywords.
prompts:
  fire:
    - "What is burning or leaking?"
    - "Is anyone trapped or hurt?"
  medical:
    - "Are they awake, and breathing normally?"
    - "How many are ill or hurt?"
  police:
    - "Are you safe, and is it happening now?"
    - "Does anyone have a weapon?"
  traffic:
    - "Which road and direction, and is it blocked?"
    - "Is anyone hurt?"
  other:
    - "Tell me exactly what has happened."
    - "Is anyone hurt or in danger?"
keywords:
  fire: {prompts: ["What is burning, and how far has it spread?", "Is anyone trapped or hurt?"]}
  structure-fire: {prompts: ["Get everyone out and stay out.", "Is anyone still inside, and where?",
    "What kind of building is it, and which floor?"]}
  appliance-fire: {prompts: ["Leave, and close the door behind you. Put no water on grease.",
    "Has it spread beyond the appliance?"]}
  vehicle-fire: {prompts: ["Move well away from the vehicle and from traffic.",
    "Is anyone inside it?", "Is it electric, carrying cargo or near a building?"]}
  rubbish-fire: {prompts: ["Is it near a building or a vehicle?"]}
  wildfire: {prompts: ["How large is it, and which way is it moving?",
    "Are homes or people in its path?"]}
  electrical-fire: {prompts: ["Keep away, and put no water on it.", "Is a wire down?"]}
  arson: {prompts: ["Is the person who set it still there?"]}
  smoke: {prompts: ["Where is the smoke coming from, and what color is it?", "Do you see flames?"]}
  open-burning: {prompts: ["What is being burned, and is anyone tending it?"]}
  fire-alarm: {prompts: ["Is there smoke, flame or a smell of burning?",
    "Is everyone leaving the building?", "Which zone or detector set it off?"]}
  carbon-monoxide: {prompts: ["Get everyone out into fresh air.",
    "Does anyone have a headache or feel sick, dizzy or sleepy?"]}
  gas-leak: {prompts: ["Leave now. Use no switch, flame or engine.",
    "Is it indoors or outdoors, and can you hear it?", "Does anyone feel ill?"]}
  odor: {prompts: ["What does it smell like, and where is it strongest?", "Does anyone feel ill?"]}
  hazmat: {prompts: ["Stay upwind, and touch nothing.",
    "What is the substance? Can you read a placard from where you are?",
    "Has anyone been exposed?"]}
  fuel-spill: {prompts: ["Keep flames and engines away.",
    "How much has spilled, and is it reaching a drain or water?"]}
  vehicle-leak: {prompts: ["Is the engine off, and is everyone out?"]}
  explosion: {prompts: ["Stay away: there may be another.",
    "What exploded, and how many are hurt?"]}
  electrical-hazard: {prompts: ["Treat every wire as live, and keep well away.",
    "Is it touching a person, a vehicle or water?"]}
  collapse: {prompts: ["Do not go in.", "How many are trapped, and where were they last seen?"]}
  elevator-rescue: {prompts: ["Stay inside, and do not force the doors.",
    "Which elevator and floor? Is anyone ill?"]}
  water-rescue: {prompts: ["Do not go into the water. Throw something that floats.",
    "How many people, and where were they last seen?"]}
  rescue: {prompts: ["Where is the person, and what is holding them?",
    "Are they awake and breathing?"]}
  aircraft-emergency: {prompts: ["What kind of aircraft, and how many are aboard?",
    "Is there fire or leaking fuel?"]}
  rail-incident: {prompts: ["Stay off the tracks.",
    "What is the nearest crossing, or the number on its sign?",
    "Is it a passenger or a freight train?"]}
  flood: {prompts: ["Move to higher ground. Do not walk or drive through the water.",
    "Is anyone cut off?"]}
  disaster: {prompts: ["Are you somewhere safe?",
    "Is anyone trapped or hurt, and do you smell gas?"]}
  water-leak: {prompts: ["Can the water be shut off? Is it near anything electrical?"]}
  service-call: {prompts: ["What help is needed? Is anyone in danger?"]}
  crash: {prompts: ["Is anyone hurt or trapped?",
    "How many vehicles, and are they blocking the road?", "Is there smoke or leaking fuel?"]}
  serious-crash: {prompts: ["Was anyone thrown out?",
    "Do not move the injured unless they are in danger."]}
  pedestrian-struck: {prompts: ["Is the person awake and breathing?",
    "Are they still in the road, or under the vehicle?"]}
  hit-and-run: {prompts: ["What did the vehicle look like, what was its plate, and which way did it go?"]}
  disabled-vehicle: {prompts: ["Is it in a traffic lane, and are you somewhere safe?"]}
  road-hazard: {prompts: ["What is in the road, in which lane and direction?"]}
  signal-fault: {prompts: ["Which intersection? Are the lights dark, flashing or stuck?"]}
  dangerous-driving: {prompts: ["Do not follow it.",
    "What does the vehicle look like, what is its plate, and which way is it going?"]}
  impaired-driver: {prompts: ["Is the vehicle moving now?"]}
  wrong-way-driver: {prompts: ["Which side of the road is it on, and which exit did it last pass?"]}
  traffic-stop: {prompts: ["What is the plate, and how many are in the vehicle?"]}
  traffic-control: {prompts: ["Which lanes are affected, and for how long?"]}
  parking: {prompts: ["What is the vehicle and its plate, and what does it block?"]}
  abandoned-vehicle: {prompts: ["What is the vehicle and its plate, and how long has it been there?"]}
  traffic-complaint: {prompts: ["What is the vehicle doing, and is it there now?"]}
  tow: {prompts: ["What is the vehicle and its plate, and who asked for the tow?"]}
  cardiac-arrest: {prompts: ["Lay them flat on their back. Push hard and fast on the center of the chest, and keep going.",
    "Send someone for a defibrillator, and unlock the door."]}
  unconscious: {prompts: ["Are they breathing normally? If not, start CPR.",
    "If they are, roll them onto their side and watch their breathing."]}
  fainting: {prompts: ["Are they fully awake now?", "Keep them lying down."]}
  person-down: {prompts: ["Are they awake, and breathing normally?",
    "Did anyone see what happened?"]}
  chest-pain: {prompts: ["Are they awake, and breathing normally?",
    "When did it start? Do they have a heart condition?", "Keep them at rest."]}
  breathing-problem: {prompts: ["Can they speak a whole sentence? Are their lips blue or gray?",
    "Let them sit up. Do they have an inhaler?"]}
  choking: {prompts: ["Can they cough, speak or cry?", "How old are they?",
    "If they go limp, start CPR."]}
  stroke: {prompts: ["When were they last seen well?",
    "Can they smile, raise both arms and speak clearly?", "Give nothing to eat or drink."]}
  seizure: {prompts: ["Do not hold them down or put anything in their mouth.",
    "How long has it lasted? Once it stops, are they breathing normally?"]}
  overdose: {prompts: ["What did they take, how much and when?", "Is naloxone at hand?"]}
  poisoning: {prompts: ["What was it, how much and when? Keep the container.",
    "Do not make them vomit."]}
  allergic-reaction: {prompts: ["Is it hard to breathe or swallow?",
    "Do they have an epinephrine injector?"]}
  diabetic: {prompts: ["Are they alert and able to swallow?", "What is their blood sugar?"]}
  bleeding: {prompts: ["Press firmly on the wound with a clean cloth.",
    "Where is the blood coming from?"]}
  hemorrhage: {prompts: ["Press hard on any wound, and do not let go.",
    "Is it spurting or pouring? Are they awake?"]}
  fall: {prompts: ["How far did they fall, and when?",
    "Did they hit their head? Do they take blood thinners?"]}
  long-fall: {prompts: ["Are they awake and breathing?",
    "Do not move them unless they are in danger."]}
  head-injury: {prompts: ["Did they pass out or vomit?", "Keep their head and neck still."]}
  injury: {prompts: ["What part is hurt, and how did it happen?", "Is there heavy bleeding?"]}
  serious-injury: {prompts: ["How many are hurt? Are they awake and breathing?",
    "Is there heavy bleeding?"]}
  burn: {prompts: ["Cool the burn under running water.",
    "How large is it? Did they breathe smoke?"]}
  electrocution: {prompts: ["Do not touch them until the power is off.",
    "Are they awake and breathing?"]}
  drowning: {prompts: ["Are they out of the water? If they are not breathing normally, start CPR."]}
  childbirth: {prompts: ["How many weeks along is she, and how far apart are the contractions?",
    "Can you see the baby? Is there bleeding?"]}
  imminent-birth: {prompts: ["Help her to lie down. Do not pull on the baby or the cord."]}
  altered-mental-status: {prompts: ["When were they last their usual self?",
    "Are they diabetic, or have they taken anything or hit their head?"]}
  abdominal-pain: {prompts: ["Have they fainted or vomited blood? Could they be pregnant?"]}
  pain: {prompts: ["Where is the pain, and when did it start?",
    "Is there chest pain or trouble breathing?"]}
  sick-person: {prompts: ["Are they alert?", "Is there chest pain or trouble breathing?"]}
  exposure: {prompts: ["Move them out of the heat or cold.", "Are they alert?"]}
  animal-bite: {prompts: ["Where is the animal now, and what kind is it?",
    "Is there heavy bleeding?"]}
  assault-victim: {prompts: ["Is the attacker still there?",
    "Are they awake? Is there heavy bleeding?"]}
  medical-alarm: {prompts: ["Has anyone spoken to the wearer? How can the crew get in?"]}
  lift-assist: {prompts: ["Are they hurt or ill? How long have they been there?"]}
  medical-call: {prompts: ["Are they awake, and breathing normally?",
    "How old are they, and what is wrong?"]}
  gunfire: {prompts: ["Stay inside, away from windows.",
    "How many shots, and from where? Is anyone hit?"]}
  shooting: {prompts: ["Are you safe? Where is the shooter now?",
    "How many are hit? Press hard on any wound."]}
  stabbing: {prompts: ["Are you safe? Where is the attacker now?",
    "Press on the wound. Leave in anything that is stuck there."]}
  homicide: {prompts: ["Are you safe? Where is the attacker now?", "Is the victim breathing?"]}
  weapon: {prompts: ["Do not approach.",
    "What weapon is it, who has it, and what are they doing with it?"]}
  armed-attack: {prompts: ["Get away or hide, if you can.", "Is anyone hurt or being held?"]}
  strangulation: {prompts: ["Is the attacker still there? Can the victim breathe and speak?"]}
  covert-call: {prompts: ["Answer only yes or no. Are you in danger?", "What address shall we send it to?"]}
  assault: {prompts: ["Is the attacker still there?", "Does anyone need an ambulance?"]}
  aggravated-assault: {prompts: ["What was used as a weapon, and where is it now?"]}
  fight: {prompts: ["How many are fighting? Is anyone hurt?"]}
  domestic-violence: {prompts: ["Can you talk freely? If not, answer yes or no.",
    "Is anyone hurt? Are children there?"]}
  disturbance: {prompts: ["Is it happening now, and how many are involved?",
    "Does anyone have a weapon?"]}
  robbery: {prompts: ["Was a weapon shown? Is anyone hurt?",
    "What did they look like, and which way did they go?"]}
  armed-robbery: {prompts: ["Do not resist or follow. Are they still there?"]}
  burglary: {prompts: ["Could anyone still be inside? If so, stay out.",
    "When did it happen? Touch nothing."]}
  intruder: {prompts: ["Get out or lock yourself in, and stay on the line.",
    "Where are they, and who else is at home?"]}
  theft: {prompts: ["What was taken, and when?", "Did you see who took it?"]}
  vehicle-theft: {prompts: ["What is the make, color and plate, and when was it last seen?",
    "Was a child or a weapon in it?"]}
  vehicle-tampering: {prompts: ["Are they still there? What was taken or damaged?"]}
  vandalism: {prompts: ["What was damaged, and is it happening now?"]}
  threat: {prompts: ["What was said, and by whom?",
    "Where are they now, and can they get a weapon?"]}
  bomb-threat: {prompts: ["Do not touch it, and move well away.",
    "Where is it? What were the exact words of any threat?"]}
  kidnapping: {prompts: ["Who was taken, when and by whom?",
    "What vehicle, and which way did it go?"]}
  sexual-assault: {prompts: ["Are you safe now? Do you need an ambulance?",
    "If you can, do not wash or change clothes."]}
  abuse: {prompts: ["Who is at risk, and are they in danger now?"]}
  fraud: {prompts: ["What was lost, and when? Has the bank been told?"]}
  call-for-help: {prompts: ["What did you hear, and from where? Is it still going on?"]}
  noise: {prompts: ["What is the noise, and where is it? Does anyone sound in trouble?"]}
  burglar-alarm: {prompts: ["Which zone set it off? Is a keyholder coming?"]}
  panic-alarm: {prompts: ["Which button was pressed? Has anyone at the place been reached?"]}
  suspicious-activity: {prompts: ["What are they doing, and what do they look like?",
    "Do not approach."]}
  trespass: {prompts: ["Are they still there? Have they been asked to leave?"]}
  missing-person: {prompts: ["When and where were they last seen, and what were they wearing?",
    "How old are they? Do they have a medical need?"]}
  missing-at-risk: {prompts: ["Is there water nearby? Check it first, then vehicles and hiding places."]}
  found-person: {prompts: ["Stay with them. Are they hurt, and can they say their name?"]}
  welfare-check: {prompts: ["When were they last heard from? Do they have a medical condition?"]}
  mental-health: {prompts: ["Are they a danger to themselves or others?",
    "What helps to calm them?"]}
  suicide-risk: {prompts: ["Have they already done or taken anything?",
    "What means do they have? Stay with them if it is safe."]}
  death: {prompts: ["Are they cold or stiff? If in doubt, start CPR.", "Was the death expected?"]}
  fatality: {prompts: ["Are they breathing? If in doubt, start CPR."]}
  intoxication: {prompts: ["Are they awake and able to stand? Are they about to drive?"]}
  drugs: {prompts: ["Is it happening now? Does anyone look unwell?"]}
  public-order: {prompts: ["What are they doing, and are they still there?"]}
  crowd: {prompts: ["How many people? Are they peaceful, and is a road blocked?"]}
  animal-complaint: {prompts: ["What animal is it, and where is it now? Has anyone been bitten?"]}
  court-order: {prompts: ["Is the other person there now? What does the order say?"]}
  pursuit: {prompts: ["Which way, how fast, and for what offense?"]}
  officer-emergency: {prompts: ["Where exactly is the officer? Are there weapons or injuries?"]}
  silent-call: {prompts: ["Call back. What could be heard on the line?",
    "If you cannot speak, press a key."]}
  lost-property: {prompts: ["What is it, and where was it lost or found?"]}
  hazard: {prompts: ["What is the danger, and is anyone near it?"]}
  police-activity: {prompts: ["Which unit is it, and does it need another?"]}
