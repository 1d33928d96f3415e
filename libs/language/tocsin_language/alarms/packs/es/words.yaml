# How Spanish is read. Words match by sound, in any number, and verbs in any conjugation, so a phrase
# needs one form of each. A joined pronoun is read first: "matarse" is "se matar".
shorthand: {nos: me, d: de, les: le, q: que, k: que, ke: que, xq: porque, pq: porque,
  porfa: por favor,
  pa: para, ta: esta, tan: estan, toy: estoy, ai: hay, ay: hay, sta: esta, nadien: nadie,
  naiden: nadie, ningun: ninguno, pued: puede, bb: bebe, bebito: bebe, bebita: bebe, mami: mama,
  papi: papa, mijo: hijo, mija: hijo, apa: papa, ama: mama, bebio: tomo, bebiendo: tomando,
  luces: luz, veces: vez, meses: mes, gases: gas, autobuses: autobus, buses: bus, pies: pie,
  inconciente: inconsciente, conciente: consciente, asficiando: asfixiando, troka: troca,
  # English words that callers put in Spanish sentences.
  not: "no", isnt: "no", cant: "no", cannot: "no", dont: "no", doesnt: "no", wont: "no",
  nobody: nadie, breathe: respirar, breathing: respirar, breath: respirar, wake: despertar,
  pulse: pulso, chest: pecho, pain: dolor, hurts: duele, house: casa, home: casa,
  kitchen: cocina, building: edificio, apartment: apartamento, garage: garaje, car: carro,
  truck: troca, freeway: autopista, highway: autopista, street: calle, pool: piscina,
  pills: pastillas, gun: pistola, knife: cuchillo, husband: esposo, wife: esposa, mom: mama,
  dad: papa, baby: bebe, kid: niño, kids: niños, boyfriend: novio, brother: hermano, guy: hombre,
  head: cabeza, blood: sangre, smoke: humo, roof: techo, ladder: escalera, inside: adentro,
  bike: bicicleta, heart: corazon, door: puerta, window: ventana}
classes:
  # These three are dropped from texts and phrases alike.
  filler: [el, un, una, unos, unas, de, del, a, al, mi, mis, su, sus, tu, tus, nuestro, nuestra,
    que,
    muy, ese, esa, eso, este, esto, como, pues, my, the, is, his, her]
  auxiliary: [esta, estan, estoy, estamos, estas, estaba, estaban, estar, estuvo, es, era, fue,
    fueron, ha, han, he, hemos, hay, habia, hubo, sido, anda, andan, ando]
  pronoun: [lo, la, los, las]
  denial: ["no", ni, sin, nadie, ninguno, ninguna, tampoco, cero]
  denial-bridge: [tener, ver, señal, rastro, parecer, creer, resultar, salir, quedar, oler, mas,
    necesitar, ocupar, persona, gente, otro, nada, traer]
  hedge: [creer, parecer]
  doubt-word: [si, ojala, quiza, nunca]
  denied: [ninguno, negativo]
  gap-stop: [pero, o, porque, mientras, cerca, junto, frente, enfrente, afuera, ver]
  clause-edge: [y, pero, porque, ahora, hoy, aunque, por, despues]

  # Telling Spanish from English.
  sentence-word: [mi, mis, que, se, le, les, nos, esta, estan, estoy, estamos, estaba, hay, una,
    unos,
    unas, su, sus, por, para, pero, porque, muy, mucho, mucha, tiene, tengo, tienen, puede, puedo,
    ayuda, ayudenme, ayudeme, necesito, necesita, necesitamos, quiero, quiere, aqui, alguien,
    nadie, ahora, ahorita, hola, gracias, senor, senora, cuando, donde, tambien, vengan, venga,
    manden, mande, rapido, ella, yo, nada, algo, todo, todos, bien, fue, hace, acaba, creo, hablo,
    habla, espanol, ingles, emergencia, usted, buenas, buenos, dios, esto, eso, otra, otro, desde,
    ayer, anoche, es, un, en, lo, ya, ni]
  # A call that begins with one of these is Spanish, whatever follows.
  opener: [hola, ayuda, necesito, quiero, tengo, espanol]
  either-language: ["no", me, a, al, el, la, los, las, de, del, y, o, con, gas, favor, san, santa,
    casa, calle, camino, avenida, via, paseo, rio, lago, mar, playa, loma, mesa, sierra, arroyo,
    rancho, plaza, vista, puente, monte, cerro, bosque, campo, valle, canal, laguna, agua, dolores,
    hotel, motel, hospital, animal, taxi, auto, bus, metro, perro, gato, toro, caballo, cruz, palo]
  # In a Spanish sentence these are not the English words.
  false-friend: [son, van, pan, sin, sale, come, fume, once, red, pie, dice, dime, mate, tire, ten,
    sea, real, mayor, ropa, fin, sob, tia, dib, vice, robe, pile, papa, mama, dos, dan, doy, va]
  # Even alone in an English sentence, these are no name.
  understood: [fuego, incendio, humo, lumbre, baleado, baleada, infarto, auxilio, disparo, disparos,
    balazo, balazos, robo, sangre, herido, herida, heridos, choque, pistola, pelea, respira,
    desmayo, asalto, derrame, ahogado, muerto, muerta, socorro]
  silent-in-english: [se, le, me, tiene, tengo, tienen, teniendo, puede, puedo, ya, dio, dando]

  # An infinitive, then its irregular stems (with a hyphen) and forms.
  verb: [abrir, abusar, acabar, accidentar, acosar, acuchillar, agarrar, agonizar, agredir, ahogar,
    ahorcar, amarrar, amenazar, amputar, apagar, aparecer aparezca, aplastar, apretar apriet-,
    apuntar, apuñalar, arder, arrancar, arrastrar, arrebatar, arrollar, asaltar, asesinar, asfixiar,
    atacar, atorar, atracar, atragantar, atrapar, atropellar, aventar avient-, ayudar, balacear,
    balear, bloquear, brincar, caer cayo cayeron cayendo caigo caiga, cerrar cierr-, chocar,
    chorrear, colapsar, colgar cuelg-, comer, contestar, convulsionar, cortar, costar cuest-, creer,
    dar dio dieron dando da dan daba dado, dejar, delirar, derramar, derrumbar, desangrar,
    desaparecer, desbordar, descarrilar, descomponer descompuso descompuesto, desmayar,
    despertar despiert-, desplomar, desvanecer, discutir, disparar, doler duel-,
    dormir duerm- durm-,
    echar, electrocutar, empujar, encañonar, encerrar encierr-, encontrar encuentr-, entrar,
    entumir, envenenar, escapar, esconder, escuchar, escupir, estacionar, estafar, estallar,
    estrangular, estrellar, explotar, extorsionar, extraviar, fallecer, faltar, flotar,
    forzar fuerz-,
    fracturar, fumar, golpear, gritar, hablar, herir hier- hir-, hinchar, hundir, huir huy-,
    incendiar, inflamar, ingerir ingir-, intentar, intoxicar, inundar, inyectar,
    ir va van voy vamos iba vaya, jadear, jalar, ladrar, lanzar, lastimar, latir, lesionar,
    levantar,
    llegar, llenar, llevar, machetear, maltratar, manejar, manosear, marear, matar, meter,
    morder muerd-, morir muer- mur-, mover muev-, nacer, necesitar, ocupar,
    oir oigo oye oyen oyo oyeron, oler huel-, parar, parecer, parir, parquear, pasar, patear,
    pedir pid-,
    pegar, pelear, perder pierd-, perseguir persigu-, picar, poder pued- pud-,
    poner pongo puso puse pusieron, ponchar, prender, prensar, quebrar quiebr-, quedar, quemar,
    querer quier- quis-, quitar, raptar, rayar, reaccionar, regresar, reportar, resbalar, respirar,
    resollar resuell-, responder, resultar, reventar revient-, robar, rodar, romper,
    saber sepa supo, sacar, salir salgo salga, saltar, sangrar, secuestrar, seguir sigu-,
    sentir sient- sint-, sofocar, sonar suen-, subir, suicidar, sufrir, temblar tiembl-,
    tener tien- tuv- tengo tenga, tirar, tirotear, tocar, tomar, torcer tuerz-, toser,
    traer traigo trajo, tragar, tratar, tronar truen-, tropezar, tumbar, vender,
    ver veo ve ven vi vio vimos viendo visto, venir vien- vino, violar, vivir, volar, volcar,
    voltear, volver vuelv-, vomitar]
  # These look like a verb's form or a plural, and are not to be read as one.
  as-written: [sangre, para, paro, tiro, tiros, llamas, quiero, voy, entre, parto, pared, pelo,
    puedo,
    robando, asaltando, entrando, metiendo, tos, crisis, comida, salida, entrada, parada, vida,
    parque, sobre, bebe, seis, tres, mes, pulso, cuesta, abril, rayo, tomate, viento, pasa,
    vino, sigue, siguen, sonido, techo, cortes, estrella]
  # These also end in -a.
  gendered: [niño, hijo, esposo, hermano, abuelo, tio, primo, amigo, vecino, novio, muchacho, chico,
    nieto, sobrino, suegro, cuñado, compañero, anciano, viejito, chamaco, chavo, cipote, patojo,
    chavalo, morro, tipo, extraño, desconocido, muerto, morado, tirado, colgado, quemado, tomado,
    borracho, drogado, armado, enfermo, palido, frio, tieso, chueco, torcido, dormido, roto,
    perdido,
    prendido, encendido, confundido, desorientado, diabetico, alergico, epileptico, sospechoso,
    solo,
    mucho, todo, otro, ninguno, lleno, vivo, despierto, pasado, raro, aguado, caido, abierto, loco,
    abandonado, izquierdo, derecho, agresivo, violento, suelto, ebrio, mismo, alto, varios, perro,
    gato, tranquilo, enterrado, sepultado, paralizado, amoratado, bolo, cubierto]

  not: ["no", ni, tampoco]
  can: [poder, puedo, cuesta, lograr, logro, logra]
  pronoun-of: [me, le, se, te]
  person: [persona, gente, hombre, mujer, señor, señora, niño, bebe, nene, nena, hijo, esposo,
    marido,
    mama, papa, madre, padre, hermano, abuelo, tio, primo, amigo, vecino, novio, muchacho, chico,
    joven, nieto, sobrino, suegro, cuñado, compañero, anciano, viejito, chamaco, chavo, cipote,
    patojo, chavalo, morro, crio, chaval, tipo, alguien, trabajador, familia, pareja, ella,
    criatura]
  child: [niño, bebe, nene, nena, hijo, nieto, chamaco, cipote, patojo, chavalo, crio, criatura,
    menor]
  partner: [esposo, marido, novio, pareja, ex, exesposo, exmarido, exnovio, expareja, padrastro]
  building: [casa, edificio, apartamento, departamento, depa, vivienda, cocina, cuarto, recamara,
    habitacion, dormitorio, sotano, techo, tejado, garaje, cochera, marquesina, bodega, almacen,
    nave,
    tienda, negocio, restaurante, escuela, colegio, iglesia, fabrica, hotel, traila, piso, sala,
    baño,
    taller, granero, local, chalet, trastero]
  vehicle: [carro, coche, auto, automovil, vehiculo, camion, camioneta, troca, trailer, autobus,
    bus,
    guagua, moto, motocicleta, motora, taxi, furgoneta, tractor, rastra, pickup]
  road: [calle, carretera, autopista, autovia, avenida, camino, carril, via, cruce, expreso,
    calzada]
  water: [agua, rio, lago, canal, mar, laguna, presa, arroyo, quebrada, acequia, estanque, pantano]
  pool: [piscina, alberca, pileta, tina, bañera, pila, cubeta, cisterna, jacuzzi]
  fire: [fuego, lumbre, incendio, llamas, candela]
  burning: [quemar, incendiar, arder, en llamas, en fuego, prender fuego, agarrar fuego,
    agarrar lumbre, cogio fuego, cogio candela, prender en candela]
  weapon: [pistola, arma, cuchillo, navaja, machete, rifle, escopeta, revolver, fusil, puñal,
    fierro,
    cuerno de chivo, arma de fuego, arma blanca, filero, corvo]
  club: [bate, palo, tubo, martillo, botella, piedra, hacha, ladrillo]
  body: [brazo, pierna, cadera, tobillo, muñeca, rodilla, hombro, pie, mano, dedo, cuello, costilla,
    hueso, nariz, codo, cara, ojo, labio, frente, espalda, ceja]
  belly: [estomago, panza, barriga, vientre, abdomen, tripa, guata]
  ache: [dolor, doler]
  pill: [pastilla, pildora, medicina, medicamento, tableta, calmante, somnifero]
  drug: [droga, fentanilo, heroina, cocaina, cristal, metanfetamina, marihuana, mota]
  toxin: [cloro, lejia, veneno, raticida, detergente, gasolina, quimico, insecticida, pesticida,
    acido,
    limpiador, anticongelante, pila, bateria, iman, amoniaco, fabuloso, thinner, hongo]
  goods: [cartera, bolsa, bolso, billetera, celular, telefono, movil, bicicleta, bici, paquete,
    dinero,
    herramienta, mochila, joya, computadora, placa]
  height: [techo, tejado, azotea, escalera, andamio, balcon, arbol, ventana, puente, edificio,
    barranco, segundo piso, tercer piso, cuarto piso, quinto piso]
  pet: [perro, gato, pitbull, vibora, serpiente, culebra, cascabel, caballo, vaca, venado, mapache,
    oso, coyote, pajaro, cachorro, perico, loro, conejo]
  hit: [pegar, golpear, patear, agredir, atacar, dar golpe, dar paliza, dar patada, caer golpe,
    entrar golpe, madreando, madreo, madrearon]
  about-to: [querer, ir, intentar, tratar, amenazar, amenazar con]
  burner: [generador, planta, calenton, calentador, calefactor, brasero, anafre, carbon, caldera]
modifiers:
  trapped:
    phrases: [atrapar, prensar, aplastar, debajo|abajo $vehicle|escombro, enterrado|sepultado vivo,
      (se) le caer ... encima, $not $can salir $vehicle, $not $can sacar $vehicle,
      chofer|conductor|pasajero $not $can salir]
  people-inside:
    phrases: [$person (todavia|aun|sigue|siguen) adentro|dentro|arriba, $not $can salir,
      todavia|aun|sigue|siguen adentro|dentro, quedar adentro|dentro]
  life-at-risk:
    phrases: [se|me (me|le) (ir) morir, ir se morir, agonizar, muriendo .,
      poner ... morado|azul|gris,
      labio|cara|boca|$person (todo) morado|azul, . morado ., amoratado, vida o muerte,
      salir volar|disparar $vehicle, se me ir .]
  needs-ambulance: {phrases: [paramedico, llevar ... hospital|urgencia|emergencia, cruz roja]}
  needs-police: {phrases: [policia, patrulla, guardia civil, sherif]}
  needs-fire: {phrases: [bombero]}
  happening-now:
    phrases: [ahora|ahorita mismo, ahorita, en momento, acabar, urgente, grave, robando,
      todavia|sigue|siguen aqui|ahi, violento]
  cold:
    phrases: [ayer, anoche, antier, anteayer, semana|mes pasado, hace ... dia|semana|hora,
      hace rato,
      otro dia, poner|hacer|levantar denuncia|reporte, "no emergencia|urgente"]
  slight: {phrases: [leve, solo|puro daño, daño material, choquecito, raspon, rozon]}
places: [tierra fuego, volcan fuego, dia muerto, mar muerto]
ignore: [fuego lento, alto fuego, estacion|camion bombero, estacion gas, recibo|factura|bill gas,
  pistola juguete|agua|silicon|clavo|pintura, cuchillo juguete|plastico, tiro libre|penal|blanco,
  (se|me) morir risa|hambre|sueño|gana|verguenza|aburrimiento|pena|envidia,
  muerto risa|hambre|sueño,
  (se|me) (me|le) morir bateria|pila|celular|telefono|carro|planta, matar tiempo|cucaracha|mosca,
  bateria|pila|celular|telefono|phone (se) muerto|morir, ahogar en deuda|trabajo, ataque risa,
  casi me dar infarto (cuando|susto), (se) caer internet|sistema|llamada|señal|lluvia|nieve,
  me caer bien|mal, por accidente, bomba agua|gasolina|insulina, quemar caloria|disco|grasa,
  clase|curso rcp|primero_auxilio, primero auxilio, (se) quemar foco|bombilla|fusible,
  pegar sol|aire|papel|cartel, disparar precio|foto, se disparar, "no no (no)", dios no,
  ir me matar estudiando|trabajando, salida emergencia, sangre fria, analisis|prueba sangre,
  pelea gallo|box|boxeo, zapato|tacon|trafico|trabajo me matar, tomar foto|video]
