# What to tell a caller who has no training. They are reminders, not a certified protocol.
instructions:
  infant-cpr:
    title: {en: "CPR for a baby under 1 year", es: "RCP para un bebé menor de 1 año"}
    keywords: &lifeless [cardiac-arrest, [unconscious, choking], [unconscious, breathing-problem]]
    when: {age: infant}
    unless: &alive [{awake: yes}, {breathing: yes}]
    steps:
      - en: "If the baby does not react and is not breathing normally, lay the baby face up on a table or the floor. Put the phone on speaker."
        es: "Si el bebé no reacciona y no respira con normalidad, acuéstelo boca arriba en una mesa o en el piso. Ponga el altavoz."
      - en: "Circle the chest with your hands, both thumbs on the breastbone just below the nipples. If you cannot, use the heel of one hand."
        es: "Rodee el pecho con las manos, con los dos pulgares sobre el esternón, justo debajo de los pezones. Si no puede, use la base de una mano."
      - en: "Press 30 times, about 1½ inches (4 cm) deep, two presses a second."
        es: "Presione 30 veces, unos 4 cm (1½ pulgadas), dos veces por segundo."
      - en: "Keep the head level and lift the chin. Cover the baby's mouth and nose with your mouth, and give 2 gentle puffs, just enough to raise the chest."
        es: "Mantenga la cabeza recta y levante el mentón. Cubra con su boca la boca y la nariz del bebé y dé 2 soplos suaves, solo hasta que suba el pecho."
      - &go-on
        en: "Repeat 30 presses and 2 breaths until the crew takes over, or normal breathing returns."
        es: "Repita 30 compresiones y 2 respiraciones hasta que llegue la ayuda o vuelva a respirar con normalidad."
      - &helper
        en: "If someone is with you, have them unlock the door and fetch a defibrillator. Switch it on and do as it says."
        es: "Si hay alguien con usted, que abra la puerta y traiga un desfibrilador. Enciéndalo y siga sus indicaciones."
  child-cpr:
    title: {en: "CPR for a child", es: "RCP para un niño"}
    keywords: *lifeless
    when: {age: child}
    unless: *alive
    steps:
      - en: "If the child does not react and is not breathing normally, lay the child face up on the floor. Put the phone on speaker."
        es: "Si el niño no reacciona y no respira con normalidad, acuéstelo boca arriba en el piso. Ponga el altavoz."
      - en: "Put the heel of one hand on the center of the chest. For a big child, use both hands."
        es: "Ponga la base de una mano en el centro del pecho. Si el niño es grande, use las dos manos."
      - en: "Press 30 times, about 2 inches (5 cm) deep, two presses a second."
        es: "Presione 30 veces, unos 5 cm (2 pulgadas), dos veces por segundo."
      - en: "Tilt the head back a little, pinch the nose, and give 2 breaths into the mouth, just enough to raise the chest."
        es: "Incline un poco la cabeza hacia atrás, tape la nariz y dé 2 respiraciones en la boca, solo hasta que suba el pecho."
      - *go-on
      - *helper
  adult-cpr:
    title: {en: "CPR for a teenager or adult", es: "RCP para un adolescente o adulto"}
    keywords: *lifeless
    when: {age: adult}
    unless: *alive
    steps:
      - en: "If they do not react and are not breathing normally, lay them face up on the floor. Put the phone on speaker."
        es: "Si no reacciona y no respira con normalidad, acueste a la persona boca arriba en el piso. Ponga el altavoz."
      - en: "Put the heel of one hand on the center of the chest and the other hand on top. Keep your arms straight."
        es: "Ponga la base de una mano en el centro del pecho y la otra mano encima. Mantenga los brazos rectos."
      - en: "Push hard and fast: at least 2 inches (5 cm) deep, two pushes a second. Let the chest come back up each time."
        es: "Empuje fuerte y rápido: al menos 5 cm (2 pulgadas), dos veces por segundo. Deje que el pecho suba cada vez."
      - en: "After drowning, choking or an overdose, give 2 breaths after every 30 pushes: head back, nose pinched."
        es: "Si fue por ahogamiento, atragantamiento o sobredosis, dé 2 respiraciones cada 30 compresiones: cabeza hacia atrás y nariz tapada."
      - en: "Do not stop until the crew takes over, or normal breathing returns."
        es: "No pare hasta que llegue la ayuda o vuelva a respirar con normalidad."
      - *helper
  infant-choking:
    title: {en: "Choking: a baby under 1 year", es: "Atragantamiento: bebé menor de 1 año"}
    keywords: [choking]
    when: {age: infant}
    unless: &no-thrusts [{coughing: yes}, {awake: no}]
    steps:
      - en: "Do this only if the baby is awake and cannot cry or cough hard. If the baby is limp, start CPR instead."
        es: "Haga esto solo si el bebé está despierto y no puede llorar ni toser con fuerza. Si está flácido, empiece la RCP."
      - en: "Lay the baby face down on your forearm, head low, and hold the jaw. Give 5 firm blows between the shoulder blades with the heel of your hand."
        es: "Ponga al bebé boca abajo sobre su antebrazo, con la cabeza baja, y sujete la mandíbula. Dé 5 golpes firmes entre los omóplatos con la base de la mano."
      - en: "Turn the baby face up, and press the breastbone sharply 5 times, just below the nipples. Never press the belly."
        es: "Voltee al bebé boca arriba y presione el esternón 5 veces con firmeza, justo debajo de los pezones. Nunca presione el abdomen."
      - &until-out
        en: "Repeat both until it comes out. Take from the mouth only what you can see. Tell me at once if they go limp."
        es: "Repita ambos pasos hasta que salga. Saque de la boca solo lo que pueda ver. Avíseme de inmediato si se desmaya."
  child-choking:
    title: {en: "Choking: a child", es: "Atragantamiento: niño"}
    keywords: [choking]
    when: {age: child}
    unless: *no-thrusts
    steps:
      - &only-if
        en: "Do this only if they are awake and cannot speak or cough hard. If they are limp, start CPR instead."
        es: "Haga esto solo si está consciente y no puede hablar ni toser con fuerza. Si se desmayó, empiece la RCP."
      - en: "Kneel behind the child and bend them forward. Give 5 firm blows between the shoulder blades with the heel of your hand."
        es: "Arrodíllese detrás del niño e inclínelo hacia adelante. Dé 5 golpes firmes entre los omóplatos con la base de la mano."
      - en: "Put your fist just above the navel, below the ribs, and hold it with your other hand. Pull in and up 5 times."
        es: "Ponga el puño justo encima del ombligo, debajo de las costillas, y sujételo con la otra mano. Jale hacia adentro y hacia arriba 5 veces."
      - *until-out
  adult-choking:
    title: {en: "Choking: a teenager or adult", es: "Atragantamiento: adolescente o adulto"}
    keywords: [choking]
    when: {age: adult}
    unless: *no-thrusts
    steps:
      - *only-if
      - en: "Stand behind them and bend them forward. Give 5 hard blows between the shoulder blades with the heel of your hand."
        es: "Párese detrás e incline a la persona hacia adelante. Dé 5 golpes fuertes entre los omóplatos con la base de la mano."
      - en: "Put your fist just above the navel and hold it with your other hand. Pull sharply in and up 5 times. If they are pregnant or too big to reach around, pull on the center of the chest instead."
        es: "Ponga el puño justo encima del ombligo y sujételo con la otra mano. Jale con fuerza hacia adentro y hacia arriba 5 veces. Si está embarazada o no puede rodearla, hágalo en el centro del pecho."
      - *until-out
  keep-coughing:
    title: {en: "Choking, but able to cough", es: "Atragantamiento, pero puede toser"}
    keywords: [choking]
    when: {coughing: yes}
    unless: [{awake: no}]
    gives_way_to: [infant-cpr, child-cpr, adult-cpr, infant-choking, child-choking, adult-choking]
    steps:
      - en: "Let them keep coughing. Give no blows and nothing to drink. Tell me at once if the cough weakens or stops."
        es: "Deje que siga tosiendo. No le dé golpes ni nada de beber. Avíseme de inmediato si la tos se debilita o se detiene."
  not-awake:
    title: {en: "Not awake", es: "No despierta"}
    keywords: [unconscious]
    unless: [{awake: yes}]
    gives_way_to: [infant-cpr, child-cpr, adult-cpr]
    steps:
      - en: "Watch the chest. Tell me at once if the breathing stops, or is only gasps: then they need CPR."
        es: "Observe el pecho. Avíseme de inmediato si deja de respirar o solo boquea: entonces necesita RCP."
      - en: "If the breathing is normal, roll them onto their side. After a fall or crash, move them only to keep them breathing."
        es: "Si respira con normalidad, ponga a la persona de lado. Tras una caída o un choque, muévala solo para que pueda respirar."
  heavy-bleeding:
    title: {en: "Heavy bleeding", es: "Sangrado abundante"}
    keywords: [hemorrhage]
    steps:
      - en: "If there is a wound, press hard on it with a cloth and do not let go. Leave in place anything that is stuck in it, and press beside it."
        es: "Si hay una herida, presione fuerte con un paño y no suelte. No saque nada que esté clavado: presione a los lados."
      - en: "If blood soaks through, press harder. Keep them lying down and warm."
        es: "Si la sangre traspasa el paño, presione más fuerte. Mantenga a la persona acostada y abrigada."
