# Line for line, the prompts of the `us` pack.
prompts:
  fire: ["¿Qué se está quemando o qué tiene una fuga?", "¿Hay alguien atrapado o herido?"]
  medical: ["¿La persona está despierta y respira con normalidad?", "¿Cuántos enfermos o heridos hay?"]
  police: ["¿Está usted a salvo? ¿Está pasando ahora?", "¿Alguien tiene un arma?"]
  traffic: ["¿En qué carretera y en qué dirección? ¿Está bloqueada?", "¿Hay alguien herido?"]
  other: ["Dígame exactamente qué pasó.", "¿Hay alguien herido o en peligro?"]
keywords:
  fire: {prompts: ["¿Qué se está quemando y hasta dónde se ha extendido?",
    "¿Hay alguien atrapado o herido?"]}
  structure-fire: {prompts: ["Salgan todos y no vuelvan a entrar.",
    "¿Queda alguien adentro? ¿Dónde?",
    "¿Qué tipo de edificio es y en qué piso?"]}
  appliance-fire: {prompts: ["Salga y cierre la puerta. No eche agua sobre la grasa.",
    "¿Se ha extendido más allá del aparato?"]}
  vehicle-fire: {prompts: ["Aléjese bien del vehículo y del tráfico.",
    "¿Hay alguien adentro?",
    "¿Es eléctrico, lleva carga o está cerca de un edificio?"]}
  rubbish-fire: {prompts: ["¿Está cerca de un edificio o de un vehículo?"]}
  wildfire: {prompts: ["¿Qué tan grande es y hacia dónde avanza?",
    "¿Hay casas o personas en su camino?"]}
  electrical-fire: {prompts: ["No se acerque y no le eche agua.", "¿Hay algún cable caído?"]}
  arson: {prompts: ["¿Sigue ahí la persona que lo provocó?"]}
  smoke: {prompts: ["¿De dónde sale el humo y de qué color es?", "¿Ve llamas?"]}
  open-burning: {prompts: ["¿Qué están quemando? ¿Alguien lo vigila?"]}
  fire-alarm: {prompts: ["¿Hay humo, llamas u olor a quemado?",
    "¿Están saliendo todos del edificio?",
    "¿Qué zona o detector se activó?"]}
  carbon-monoxide: {prompts: ["Salgan todos al aire libre.",
    "¿Alguien tiene dolor de cabeza, náuseas, mareo o sueño?"]}
  gas-leak: {prompts: ["Salga ahora. No use interruptores, llamas ni motores.",
    "¿Es adentro o afuera? ¿Se oye la fuga?",
    "¿Alguien se siente mal?"]}
  odor: {prompts: ["¿A qué huele y dónde es más fuerte?", "¿Alguien se siente mal?"]}
  hazmat: {prompts: ["Quédese del lado de donde viene el viento y no toque nada.",
    "¿Qué sustancia es? ¿Puede leer algún letrero desde donde está?",
    "¿Alguien ha estado expuesto?"]}
  fuel-spill: {prompts: ["Mantenga lejos llamas y motores.",
    "¿Cuánto se derramó? ¿Está llegando a un desagüe o al agua?"]}
  vehicle-leak: {prompts: ["¿Está apagado el motor? ¿Salieron todos?"]}
  explosion: {prompts: ["No se acerque: puede haber otra explosión.",
    "¿Qué explotó y cuántos heridos hay?"]}
  electrical-hazard: {prompts: ["Cualquier cable puede tener corriente: manténgase lejos.",
    "¿Está tocando a una persona, un vehículo o agua?"]}
  collapse: {prompts: ["No entre.", "¿Cuántos están atrapados y dónde los vieron por última vez?"]}
  elevator-rescue: {prompts: ["Quédese adentro y no fuerce las puertas.",
    "¿Qué ascensor es y en qué piso? ¿Alguien se siente mal?"]}
  water-rescue: {prompts: ["No se meta al agua. Lance algo que flote.",
    "¿Cuántas personas son y dónde las vieron por última vez?"]}
  rescue: {prompts: ["¿Dónde está la persona y qué le impide salir?", "¿Está despierta y respira?"]}
  aircraft-emergency: {prompts: ["¿Qué tipo de aeronave es y cuántos van a bordo?",
    "¿Hay fuego o fuga de combustible?"]}
  rail-incident: {prompts: ["No pise las vías.",
    "¿Cuál es el cruce más cercano, o el número de su letrero?",
    "¿Es un tren de pasajeros o de carga?"]}
  flood: {prompts: ["Vaya a un lugar alto. No cruce el agua a pie ni en vehículo.",
    "¿Alguien quedó aislado?"]}
  disaster: {prompts: ["¿Está en un lugar seguro?",
    "¿Hay alguien atrapado o herido? ¿Huele a gas?"]}
  water-leak: {prompts: ["¿Se puede cerrar el agua? ¿Está cerca de algo eléctrico?"]}
  service-call: {prompts: ["¿Qué ayuda necesita? ¿Hay alguien en peligro?"]}
  crash: {prompts: ["¿Hay alguien herido o atrapado?",
    "¿Cuántos vehículos son? ¿Bloquean el paso?",
    "¿Hay humo o fuga de combustible?"]}
  serious-crash: {prompts: ["¿Alguien salió despedido del vehículo?",
    "No mueva a los heridos, a menos que corran peligro."]}
  pedestrian-struck: {prompts: ["¿La persona está despierta y respira?",
    "¿Sigue en la calle o debajo del vehículo?"]}
  hit-and-run: {prompts: ["¿Cómo era el vehículo, qué placa tenía y hacia dónde se fue?"]}
  disabled-vehicle: {prompts: ["¿Está en un carril? ¿Está usted en un lugar seguro?"]}
  road-hazard: {prompts: ["¿Qué hay en el camino, en qué carril y en qué dirección?"]}
  signal-fault: {prompts: ["¿En qué cruce? ¿El semáforo está apagado, parpadea o no cambia?"]}
  dangerous-driving: {prompts: ["No lo siga.",
    "¿Cómo es el vehículo, qué placa tiene y hacia dónde va?"]}
  impaired-driver: {prompts: ["¿El vehículo está en movimiento ahora?"]}
  wrong-way-driver: {prompts: ["¿Por qué lado de la carretera va y cuál fue la última salida que pasó?"]}
  traffic-stop: {prompts: ["¿Cuál es la placa y cuántos van en el vehículo?"]}
  traffic-control: {prompts: ["¿Qué carriles están afectados y por cuánto tiempo?"]}
  parking: {prompts: ["¿Qué vehículo es, qué placa tiene y qué está bloqueando?"]}
  abandoned-vehicle: {prompts: ["¿Qué vehículo es, qué placa tiene y cuánto tiempo lleva ahí?"]}
  traffic-complaint: {prompts: ["¿Qué está haciendo el vehículo? ¿Sigue ahí?"]}
  tow: {prompts: ["¿Qué vehículo es, qué placa tiene y quién pidió la grúa?"]}
  cardiac-arrest: {prompts: ["Acueste a la persona boca arriba. Empuje fuerte y rápido en el centro del pecho, sin parar.",
    "Mande a alguien por un desfibrilador y quite el seguro de la puerta."]}
  unconscious: {prompts: ["¿Respira con normalidad? Si no, empiece la RCP.",
    "Si respira, ponga a la persona de lado y vigile su respiración."]}
  fainting: {prompts: ["¿Ya despertó por completo?", "Mantenga a la persona acostada."]}
  person-down: {prompts: ["¿La persona está despierta y respira con normalidad?",
    "¿Alguien vio lo que pasó?"]}
  chest-pain: {prompts: ["¿La persona está despierta y respira con normalidad?",
    "¿Cuándo empezó? ¿Padece del corazón?",
    "Manténgala en reposo."]}
  breathing-problem: {prompts: ["¿Puede decir una frase completa? ¿Tiene los labios morados o grises?",
    "Deje que se siente. ¿Tiene un inhalador?"]}
  choking: {prompts: ["¿Puede toser, hablar o llorar?",
    "¿Qué edad tiene?",
    "Si se desvanece, empiece la RCP."]}
  stroke: {prompts: ["¿Cuándo fue la última vez que vieron bien a la persona?",
    "¿Puede sonreír, levantar los dos brazos y hablar claro?",
    "No le dé nada de comer ni de beber."]}
  seizure: {prompts: ["No sujete a la persona ni le meta nada en la boca.",
    "¿Cuánto ha durado? Cuando pare, ¿respira con normalidad?"]}
  overdose: {prompts: ["¿Qué tomó, cuánto y cuándo?", "¿Tiene naloxona (Narcan) a la mano?"]}
  poisoning: {prompts: ["¿Qué fue, cuánto y cuándo? Guarde el envase.",
    "No le provoque el vómito."]}
  allergic-reaction: {prompts: ["¿Le cuesta respirar o tragar?",
    "¿Tiene un inyector de epinefrina?"]}
  diabetic: {prompts: ["¿Está alerta y puede tragar?", "¿En cuánto tiene el azúcar?"]}
  bleeding: {prompts: ["Presione la herida con firmeza con un trapo limpio.",
    "¿De dónde sale la sangre?"]}
  hemorrhage: {prompts: ["Presione fuerte sobre la herida y no suelte.",
    "¿La sangre sale a chorros? ¿La persona está despierta?"]}
  fall: {prompts: ["¿De qué altura cayó y cuándo?", "¿Se golpeó la cabeza? ¿Toma anticoagulantes?"]}
  long-fall: {prompts: ["¿La persona está despierta y respira?",
    "No la mueva, a menos que corra peligro."]}
  head-injury: {prompts: ["¿Se desmayó o vomitó?", "Que no mueva la cabeza ni el cuello."]}
  injury: {prompts: ["¿Qué parte se lastimó y cómo pasó?", "¿Sangra mucho?"]}
  serious-injury: {prompts: ["¿Cuántos heridos hay? ¿Están despiertos y respiran?",
    "¿Alguien sangra mucho?"]}
  burn: {prompts: ["Enfríe la quemadura con agua de la llave.",
    "¿De qué tamaño es? ¿Respiró humo?"]}
  electrocution: {prompts: ["No toque a la persona hasta que se corte la corriente.",
    "¿Está despierta y respira?"]}
  drowning: {prompts: ["¿Ya está fuera del agua? Si no respira con normalidad, empiece la RCP."]}
  childbirth: {prompts: ["¿Cuántas semanas tiene y cada cuánto son las contracciones?",
    "¿Se ve el bebé? ¿Hay sangrado?"]}
  imminent-birth: {prompts: ["Ayúdela a acostarse. No jale al bebé ni el cordón."]}
  altered-mental-status: {prompts: ["¿Cuándo fue la última vez que estuvo como siempre?",
    "¿Tiene diabetes, tomó algo o se golpeó la cabeza?"]}
  abdominal-pain: {prompts: ["¿Se desmayó o vomitó sangre? ¿Podría estar embarazada?"]}
  pain: {prompts: ["¿Dónde le duele y cuándo empezó?",
    "¿Tiene dolor de pecho o le cuesta respirar?"]}
  sick-person: {prompts: ["¿Está alerta?", "¿Tiene dolor de pecho o le cuesta respirar?"]}
  exposure: {prompts: ["Aparte a la persona del calor o del frío.", "¿Está alerta?"]}
  animal-bite: {prompts: ["¿Dónde está el animal ahora y qué animal es?", "¿Sangra mucho?"]}
  assault-victim: {prompts: ["¿Sigue ahí el agresor?",
    "¿La persona está despierta? ¿Sangra mucho?"]}
  medical-alarm: {prompts: ["¿Alguien habló con quien lleva la alarma? ¿Cómo puede entrar el personal?"]}
  lift-assist: {prompts: ["¿Se lastimó o se siente mal? ¿Cuánto tiempo lleva ahí?"]}
  medical-call: {prompts: ["¿La persona está despierta y respira con normalidad?",
    "¿Qué edad tiene y qué le pasa?"]}
  gunfire: {prompts: ["Quédese adentro, lejos de las ventanas.",
    "¿Cuántos disparos y de dónde? ¿Le dieron a alguien?"]}
  shooting: {prompts: ["¿Está usted a salvo? ¿Dónde está ahora quien disparó?",
    "¿Cuántos heridos hay? Presione fuerte sobre las heridas."]}
  stabbing: {prompts: ["¿Está usted a salvo? ¿Dónde está ahora el agresor?",
    "Presione la herida. No saque nada que esté clavado."]}
  homicide: {prompts: ["¿Está usted a salvo? ¿Dónde está ahora el agresor?",
    "¿La víctima respira?"]}
  weapon: {prompts: ["No se acerque.", "¿Qué arma es, quién la tiene y qué hace con ella?"]}
  armed-attack: {prompts: ["Aléjese o escóndase, si puede.", "¿Hay alguien herido o retenido?"]}
  strangulation: {prompts: ["¿Sigue ahí el agresor? ¿La víctima puede respirar y hablar?"]}
  covert-call: {prompts: ["Conteste solo sí o no. ¿Está en peligro?",
    "¿A qué dirección lo mandamos?"]}
  assault: {prompts: ["¿Sigue ahí el agresor?", "¿Alguien necesita una ambulancia?"]}
  aggravated-assault: {prompts: ["¿Qué usaron como arma y dónde está ahora?"]}
  fight: {prompts: ["¿Cuántos están peleando? ¿Hay alguien herido?"]}
  domestic-violence: {prompts: ["¿Puede hablar con libertad? Si no, conteste sí o no.",
    "¿Hay alguien herido? ¿Hay niños ahí?"]}
  disturbance: {prompts: ["¿Está pasando ahora? ¿Cuántas personas son?", "¿Alguien tiene un arma?"]}
  robbery: {prompts: ["¿Mostraron un arma? ¿Hay alguien herido?",
    "¿Cómo eran y hacia dónde se fueron?"]}
  armed-robbery: {prompts: ["No se resista ni los siga. ¿Siguen ahí?"]}
  burglary: {prompts: ["¿Podría haber alguien adentro todavía? Si es así, no entre.",
    "¿Cuándo pasó? No toque nada."]}
  intruder: {prompts: ["Salga o enciérrese, y no cuelgue.",
    "¿Dónde está el intruso y quién más está en casa?"]}
  theft: {prompts: ["¿Qué se llevaron y cuándo?", "¿Vio quién se lo llevó?"]}
  vehicle-theft: {prompts: ["¿Cuál es la marca, el color y la placa, y cuándo lo vio por última vez?",
    "¿Había un niño o un arma adentro?"]}
  vehicle-tampering: {prompts: ["¿Siguen ahí? ¿Qué se llevaron o dañaron?"]}
  vandalism: {prompts: ["¿Qué dañaron? ¿Está pasando ahora?"]}
  threat: {prompts: ["¿Qué le dijeron y quién?",
    "¿Dónde está esa persona ahora? ¿Puede conseguir un arma?"]}
  bomb-threat: {prompts: ["No lo toque y aléjese bien.",
    "¿Dónde está? Si hubo una amenaza, ¿cuáles fueron las palabras exactas?"]}
  kidnapping: {prompts: ["¿A quién se llevaron, cuándo y quién?",
    "¿En qué vehículo y hacia dónde se fue?"]}
  sexual-assault: {prompts: ["¿Está a salvo ahora? ¿Necesita una ambulancia?",
    "Si puede, no se lave ni se cambie de ropa."]}
  abuse: {prompts: ["¿Quién está en riesgo? ¿Corre peligro ahora?"]}
  fraud: {prompts: ["¿Qué perdió y cuándo? ¿Ya avisó al banco?"]}
  call-for-help: {prompts: ["¿Qué oyó y de dónde venía? ¿Todavía se oye?"]}
  noise: {prompts: ["¿Qué ruido es y de dónde viene? ¿Parece que alguien está en apuros?"]}
  burglar-alarm: {prompts: ["¿Qué zona se activó? ¿Viene alguien con llaves?"]}
  panic-alarm: {prompts: ["¿Qué botón se presionó? ¿Se pudo hablar con alguien del lugar?"]}
  suspicious-activity: {prompts: ["¿Qué están haciendo y cómo son?", "No se acerque."]}
  trespass: {prompts: ["¿Siguen ahí? ¿Ya les pidieron que se fueran?"]}
  missing-person: {prompts: ["¿Cuándo y dónde vieron a la persona por última vez, y qué ropa llevaba?",
    "¿Qué edad tiene? ¿Tiene alguna necesidad médica?"]}
  missing-at-risk: {prompts: ["¿Hay agua cerca? Busque ahí primero, y luego en vehículos y escondites."]}
  found-person: {prompts: ["Quédese con la persona. ¿Está herida? ¿Puede decir su nombre?"]}
  welfare-check: {prompts: ["¿Cuándo supo de la persona por última vez? ¿Tiene alguna enfermedad?"]}
  mental-health: {prompts: ["¿Es un peligro para sí o para otros?", "¿Qué le ayuda a calmarse?"]}
  suicide-risk: {prompts: ["¿Ya se hizo algo o tomó algo?",
    "¿Con qué podría hacerse daño? Quédese con la persona si no hay peligro."]}
  death: {prompts: ["¿El cuerpo está frío o rígido? Si tiene dudas, empiece la RCP.",
    "¿Se esperaba su muerte?"]}
  fatality: {prompts: ["¿Respira? Si tiene dudas, empiece la RCP."]}
  intoxication: {prompts: ["¿La persona está despierta y puede pararse? ¿Está por manejar?"]}
  drugs: {prompts: ["¿Está pasando ahora? ¿Alguien se ve mal?"]}
  public-order: {prompts: ["¿Qué están haciendo? ¿Siguen ahí?"]}
  crowd: {prompts: ["¿Cuántas personas son? ¿Están tranquilas? ¿Hay alguna calle bloqueada?"]}
  animal-complaint: {prompts: ["¿Qué animal es y dónde está ahora? ¿Mordió a alguien?"]}
  court-order: {prompts: ["¿Está ahí ahora la otra persona? ¿Qué dice la orden?"]}
  pursuit: {prompts: ["¿Hacia dónde, a qué velocidad y por qué delito?"]}
  officer-emergency: {prompts: ["¿Dónde está exactamente el agente? ¿Hay armas o heridos?"]}
  silent-call: {prompts: ["Devuelva la llamada. ¿Qué se oía en la línea?",
    "Si no puede hablar, presione una tecla."]}
  lost-property: {prompts: ["¿Qué es y dónde se perdió o se encontró?"]}
  hazard: {prompts: ["¿Cuál es el peligro? ¿Hay alguien cerca?"]}
  police-activity: {prompts: ["¿Qué unidad es? ¿Necesita otra?"]}
