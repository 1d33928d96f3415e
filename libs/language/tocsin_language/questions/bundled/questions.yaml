# The key questions, in the order in which they are asked, and what their answers decide.
# They are reminders, not a certified protocol.
ask:
  inside:
    text: {en: "Is anyone still inside?", es: "¿Queda alguien adentro?"}
    keywords: [fire, fire-alarm, gas-leak, carbon-monoxide, explosion, collapse]
    answers: {yes: someone is inside, no: nobody is inside}
  hurt:
    text: {en: "Is anyone hurt or ill?", es: "¿Hay alguien herido o enfermo?"}
    services: [fire, other]
    keywords: [crash, disturbance, gunfire, robbery, burglary, call-for-help, panic-alarm, threat,
      abuse, welfare-check, hazard, silent-call]
    answers: {yes: someone is hurt or ill, no: nobody is hurt}
  trapped:
    text: {en: "Is anyone trapped?", es: "¿Hay alguien atrapado?"}
    keywords: [crash, flood, disaster, rail-incident, aircraft-emergency]
    answers: {yes: someone is trapped, no: nobody is trapped}
  awake:
    text: {en: "Is the person awake?", es: "¿La persona está despierta?"}
    services: [medical, other]
    keywords: [intoxication, welfare-check]
    answers: {yes: awake, no: not awake}
  breathing:
    text:
      en: "Are they breathing normally? Gasping is not normal."
      es: "¿Respira con normalidad? Boquear no es normal."
    services: [medical, other]
    keywords: [intoxication, welfare-check]
    answers: {yes: breathing normally, no: not breathing normally}
  age:
    text: {en: "How old is the patient?", es: "¿Qué edad tiene el paciente?"}
    services: [medical]
    assume: adult
    answers:
      infant:
        says: baby under 1 year
        label: {en: "Under 1", es: "Menos de 1"}
        under_years: 1
        phrases: [baby, babys, babies, infant, newborn, new born, neonate, preemie, bebe, beba,
          bebito, bebita, recien nacido, recien nacida, lactante]
      child:
        says: child
        label: {en: "1 to 12", es: "De 1 a 12"}
        under_years: 13
        phrases: [child, toddler, kid, little boy, little girl, little brother, little sister,
          preschooler, nino, nina, ninito, ninita, nene, nena, hijito, hijita]
      adult:
        says: teenager or adult
        label: {en: "Older", es: "Mayor"}
        phrases: [husband, wife, father, dad, mother, mom, mum, grandma, grandpa, grandmother,
          grandfather, boyfriend, girlfriend, uncle, aunt, man, woman, lady, guy, adult, elderly,
          teen, teenager, esposo, esposa, marido, padre, papa, madre, mama, abuelo, abuela, novio,
          novia, tio, tia, hombre, mujer, senor, senora, adolescente]
  coughing:
    text: {en: "Can they cough hard, speak or cry?", es: "¿Puede toser con fuerza, hablar o llorar?"}
    keywords: [choking]
    answers: {yes: can cough or speak, no: cannot cough or speak}
  bleeding:
    text: {en: "Is there heavy bleeding?", es: "¿Sangra mucho?"}
    keywords: [bleeding, injury, serious-injury, head-injury, fall, animal-bite, assault-victim,
      shooting, stabbing, serious-crash, pedestrian-struck, childbirth]
    answers: {yes: bleeding heavily, no: no heavy bleeding}
  weapon:
    text: {en: "Does anyone have a weapon?", es: "¿Alguien tiene un arma?"}
    services: [police, other]
    answers: {yes: a weapon is there, no: no weapon seen}

rules:
  cardiac-arrest:
    when: {awake: no, breathing: no}
    urgency: 5
    keywords: [cardiac-arrest]
    services: [medical]
    alert: CARDIAC ARREST
  unconscious: {when: {awake: no}, urgency: 5, keywords: [unconscious], services: [medical]}
  breathing-problem:
    {when: {breathing: no}, urgency: 5, keywords: [breathing-problem], services: [medical]}
  blocked-airway: {when: {coughing: no}, urgency: 5, keywords: [choking], services: [medical]}
  hemorrhage: {when: {bleeding: yes}, urgency: 5, keywords: [hemorrhage], services: [medical]}
  casualty: {when: {hurt: yes}, urgency: 4, services: [medical]}
  person-inside:
    {when: {inside: yes}, urgency: 5, keywords: [rescue], services: [fire, medical], alert: PERSON INSIDE}
  person-trapped:
    {when: {trapped: yes}, urgency: 5, keywords: [rescue], services: [fire, medical], alert: PERSON TRAPPED}
  armed-person:
    {when: {weapon: yes}, urgency: 4, keywords: [weapon], services: [police], alert: WEAPON AT THE SCENE}
