# What each keyword does is in the `us` pack.
keywords:
  cardiac-arrest:
    phrases: [$not|sin (se|le) respirar|resollar|respiracion, dejar|parar|paro respirar,
      casi|apenas (no) respirar, $not|sin ... pulso|latido,
      paro cardiaco|respiratorio|cardiorrespiratorio,
      parada cardiaca|cardiorrespiratoria, (le) dar paro, en paro ., rcp, reanimacion,
      desfibrilador,
      corazon ... parar|paro|detuvo, parar|paro|detuvo corazon, $not (le) latir,
      sin vida|signo_vital,
      $not creer|parecer|saber|se|ver|sentir|oir|escuchar|seguro ... respirar|respiracion,
      $not (se) le|me ver|sentir|oir|escuchar ... respirar|respiracion, $not tener respiracion,
      $not dar señal vida, $not (se) le mover pecho, compresion]
  unconscious:
    phrases: [inconsciente, $not (se|me|le) (me) despertar|reaccionar|responder,
      sin reaccionar|responder,
      $not ($can|querer) (se|le) despertar, $not consciente|despierto, en coma,
      perder|sin conocimiento|conciencia|sentido, $not (se) mover ., $not se mover ni|y,
      $person $not se mover,
      $not volver en si, $not abrir ojo, ojo en blanco, desguanzado, $child ... aguado|flacido,
      $not creer|parecer ... consciente|despierto, noqueado, privado y]
  fainting:
    phrases: [(se) desmayar, (se) desvanecer, sincope, patatus, soponcio, yeyo, lipotimia, vahido]
  person-down:
    phrases: [(se) desplomar, $person (se) colapsar, $person ... tirado, boca abajo,
      tirado|tendido|tumbar en piso|suelo|calle|banqueta|acera|baño, encontrar ... en piso|suelo,
      caer redondo|redonda]
  chest-pain:
    phrases: [(me|le) $ache ... pecho|corazon, pecho ... $ache|apretar|arder, infarto, preinfarto,
      presion|opresion|apretar|arder|ardor|punzada|peso|piquete|aplastar ... pecho,
      (se) agarrar pecho,
      ataque cardiaco|corazon, taquicardia, palpitacion, arritmia, angina pecho, marcapaso,
      corazon ... rapido|acelerado, $ache ... brazo izquierdo, mal|problema corazon]
  breathing-problem:
    phrases: [$not $can (ni|casi) respirar|resollar,
      (me|le) faltar (mucho) aire|respiracion|aliento,
      dificultad|problema|trabajo|cuesta|costar|batalla|batallando ... respirar, asma, jadear,
      sin aire,
      respirar ... mal|raro|dificultad|rapido|lento|despacio|feo|agitado, $not respirar bien,
      $not ... agarrar|jalar|llegar|entrar|coger|alcanza aire, (se|me) asfixiar|sofocar, me ahogar,
      inhalador, oxigeno ... bajo, boqueando, fatiga y pecho, (me|le) silba pecho, respirar humo]
  choking:
    phrases: [(se) atragantar, atorar|atascado|atasco|trabado|trabo ... garganta, (se) le atorar,
      (se) ahogar|atorar|asfixiar con, se ahogar ., se atorar ., añugado, (se) ahogar comer]
  stroke:
    phrases: [derrame (cerebral), embolia, ictus, infarto cerebral, acv, aneurisma, trombosis,
      cara|boca ... chueco|torcido|caido|paralizado|dormido|lado,
      torcer|enchueco|caer|dormir (media) cara|boca,
      $not $can hablar (bien), hablar ... raro|enredado|arrastrar|chueco|trabado,
      arrastrar palabra|lengua,
      $not ($can) mover|sentir|levantar ... lado|mitad|izquierdo|derecho,
      (se) le trabo|traba lengua,
      lado|mitad ... dormido|paralizado|entumir, $not se le entiende, peor dolor cabeza,
      dormir|entumir|paralizo ... lado|mitad]
  seizure:
    phrases: [convulsion, convulsionar, epilepsia, epileptico, ataque epileptico|epilepsia,
      echar|salir|sacar|botando espuma, espuma ... boca, temblar todo, (le) dar ataque .|en|y,
      $not para|parar|dejar temblar, (se) sacude|sacudiendo]
  overdose:
    phrases: [sobredosis, narcan, naloxona, (se) pasar ... $drug, pason, empastillo, empastillado,
      tomar|tragar|comer|meter ... mucho|todo|frasco|bote|caja|monton|demasiadas|puño|varios ... $pill,
      (se) tomar|tragar frasco, (se) inyectar ... $drug, aguja|jeringa en brazo, coma etilico,
      $child ... tomar|tragar|comer ... $pill]
  poisoning:
    phrases: [envenenar, envenenamiento, intoxicar, intoxicacion, ingerir, se tragar,
      (se) tomar|tragar|comer|bebe ... $toxin, (me|le) picar ... alacran|escorpion|viuda,
      (me|le) morder|picar|mordedura vibora|serpiente|cascabel]
  allergic-reaction:
    phrases: [alergia, alergico, anafilaxia, anafilactico, ronchas, epinefrina,
      cerrar|hinchar|inflamar garganta|lengua, garganta|lengua ... cerrar|hinchar|inflamar,
      hinchar cara|labio|boca, cara|labio hinchar, (me|le) picar|picadura|piquete ... abeja|avispa,
      $not $can tragar]
  diabetic:
    phrases: [diabetico, diabetes, azucar ... baja|bajo|alto|subir, bajo|baja|bajon|subir azucar,
      insulina, sin insulina, glucosa, hipoglucemia]
  bleeding:
    phrases: [sangrar, sangre, (se|me) cortar ... $body|cabeza, cortadura, se|me cortar con, tajo,
      puntada]
  hemorrhage:
    phrases: [hemorragia, (se) desangrar,
      mucho|tanta|bastante|demasiada|charco|chorro|monton sangre,
      sangrar mucho|demasiado|bastante|chorro|monton,
      $not (le) para|parar|dejar|detiene sangrar|sangre,
      $not $can parar|detener sangre|sangrar, sangre $not (se|le) para|parar|detiene, amputar,
      torniquete,
      vomitar|toser|escupir|perder|chorrear|botando|echar (mucho) sangre,
      lleno|bañado|cubierto (en) sangre,
      sangre por todo, arrancar|mocho|volar ... brazo|pierna|mano|pie, arteria, muchisima sangre]
  fall:
    phrases: [(se|me) (me) caer, caido, (se|me) resbalar|tropezar,
      $not (se|me) $can (se|me) levantar|parar,
      caer|rodar por escalera, caer escaleras abajo]
  long-fall:
    phrases: [(se|me) caer (desde) $height, (se) caer ... metro,
      (se) caer por ventana|balcon|barranco]
  head-injury:
    phrases: [(se|me) golpear|pegar|abrir|romper|partio|rajo (en) cabeza,
      golpe (fuerte) (en) cabeza,
      descalabro, descalabrado, conmocion, $not sentir|mover pierna, $not $can mover|sentir pierna]
  injury:
    phrases: [(se|me) herir|lastimar|lesionar|fracturar, lesion, se|me golpear, esguince, moreton,
      (se|me) romper|quebrar|torcer|disloco|zafo $body, $body roto|quebrar|torcido,
      (se|me) hizo|hice daño]
  serious-injury:
    phrases: [herir grave|gravedad, gravemente|mal herir, malherido, malherida,
      varios|mucho herir|lesionar,
      hueso ... fuera|salir|expuesto]
  burn:
    phrases: [quemadura, (se|me) quemar ... $body|piel|cuerpo, se|me quemar con,
      $person (todo) quemado,
      agua|aceite hirviendo, me queme]
  electrocution:
    phrases: [(se) electrocutar, descarga electrica, dar corriente|toques|descarga, le caer rayo,
      tocar|agarrar ... cable, corrientazo]
  drowning:
    phrases: [(se) ahogar, ahogamiento, fondo $pool|$water, flotar ... $pool|$water,
      bajo|debajo agua,
      (se) caer (en) $pool, sacar|encontrar ... $pool, $not salir agua|$pool,
      (se) ahogar en $pool|$water,
      boca abajo en $pool|$water]
  childbirth:
    phrases: [parto, parir, embarazada, embarazo, contraccion, dar luz, romper|reventar fuente|agua,
      aborto, (ya) venir bebe, bebe ... venir|nacer, nacer bebe, (se) aliviando|aliviar, encinta]
  imminent-birth:
    phrases: [ver|salir|asoma ... cabeza bebe, bebe (ya) salir ., (se) (le) ver cabecita|cabeza .,
      cordon umbilical,
      embarazada ... sangrar|sangre]
  altered-mental-status:
    phrases: [confundido, desorientado, delirar, incoherencia, $not saber (ni) donde|quien,
      $not me reconoce,
      cosa sin sentido, aturdido, somnoliento, ido .]
  abdominal-pain: {phrases: [(me|le) $ache ... $belly, $belly ... $ache, apendicitis, colico,
    retortijon]}
  pain: {phrases: [(me|le) $ache, me|le arder, me|le quemar garganta|ojo, migraña, jaqueca,
    calambre, $ache cabeza|muela]}
  sick-person:
    phrases: [enfermo, fiebre, calentura, vomitar, nausea, marear, diarrea, gripe, gripa, tos,
      debil,
      (se|me) sentir|poner|encontrar mal|malo|mala, $not (se|me) sentir bien,
      presion alto|baja|bajo, palido,
      subir|bajo presion, infeccion, escalofrio, sudando, deshidratado, dialisis, sarpullido,
      $not $can caminar|orinar]
  exposure: {phrases: [golpe calor, insolacion, hipotermia, congelando, congelado]}
  animal-bite: {phrases: [(me|le) morder, mordedura, $pet ... morder|atacar, atacar ... $pet,
    picadura]}
  assault-victim: {phrases: [victima agresion|golpiza, dejar (todo) golpear]}
  medical-alarm: {phrases: [alarma|alerta|boton medica|medico, teleasistencia]}
  lift-assist: {phrases: [ayudar (para) (me|le|se) levantar, traslado,
    ayudar ... subir|pasar cama|silla]}
  medical-call: {phrases: [ambulancia, emergencia|ayuda|atencion medica,
    necesitar|ocupar doctor|medico]}
