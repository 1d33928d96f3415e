keywords:
  gunfire:
    phrases: [tiros, balazo, bala, plomazo, detonacion, casquillo, disparar|tirar aire,
      oir|escuchar|sonar ... disparar|tiros|tiro|balazo|balacera]
  shooting:
    phrases: [(me|le) disparar, (me|le) balear|balacear|tirotear, balacera, tirador, herir bala,
      dar|pegar|meter|tener|recibio ... tiro|tiros|balazo|plomazo,
      tiro|balazo en $body|pecho|cabeza|$belly,
      caer|entrar tiros]
  stabbing:
    phrases: [(me|le) apuñalar|acuchillar|machetear, puñalada, cuchillada, navajazo, machetazo,
      navajearon,
      picar|cortar|herir ... con navaja|machete|picahielo,
      clavo|clavaron|enterro|enterraron|meter $weapon,
      picar $person, le cortar cuello|garganta]
  homicide: {phrases: [matar, asesinar, asesinato, homicidio]}
  weapon: {phrases: [$weapon, armado, con bate|hacha|martillo]}
  armed-attack:
    phrases: [(me|le) sacar|apuntar ... $weapon,
      (me|le) amenazar|perseguir|atacar|seguir ... con $weapon, encañonar, rehen,
      punta pistola|cuchillo|navaja, me|le|te (querer|ir|intentar|tratar) matar,
      querer|ir|intentar|tratar (me|le) matar,
      amenazar (con) me|le matar, me|le ir disparar, poner $weapon en]
  strangulation:
    phrases: [estrangular, me|le ahorcar, ahorcar $person, agarrar|apretar|tener (por) cuello,
      mano en cuello,
      $partner ... (me|le) ahorcar|asfixiar]
  covert-call: {phrases: [pedir|ordenar|encargar pizza, $not $can hablar libremente|ahorita|ahora]}
  assault: {phrases: [agresion, agredir, me|le pegar|empujar|atacar, cachetada, puñetazo, bofetada]}
  aggravated-assault: {phrases: [(me|le) $hit ... con $club, golpiza, paliza, batazo, botellazo]}
  fight: {phrases: [(se) pelear, pleito, riña, bronca, trifulca, (me|le) golpear|patear,
    agarrar|dar|caer golpe|trancazo|madrazo|puño]}
  domestic-violence:
    phrases: [violencia domestica|familiar|genero|intrafamiliar,
      $partner ... (me|le) $hit|maltratar|empujar|amenazar,
      $hit|maltratar $partner|mama|mujer, me $hit $partner, $partner ... agresivo|violento]
  robbery: {phrases: [(me) asaltar|atracar, (me) asaltando, me|le robando, asaltante, arrebatar,
    me quitar ... $goods|$vehicle]}
  armed-robbery: {phrases: [mano armado,
    (me|le) asaltar|asaltando|atracar|robar|robando ... con $weapon]}
  burglary:
    phrases: [(se) meter|entrar robar, robar (en) $building, forzar puerta|ventana|chapa|cerradura,
      puerta|chapa|cerradura forzar, allanamiento]
  intruder:
    phrases: [intruso, alguien|extraño|desconocido|ladron adentro|dentro|en casa|apartamento,
      alguien|extraño|desconocido|ladron|hombre (se) (meter|entrar) (en|dentro|adentro) casa|apartamento|cuarto,
      querer|intentar|tratar (se) entrar|meter|abrir,
      (se) entrando|metiendo ... casa|ventana|apartamento|robar,
      tumbar|patear|tirar|romper puerta, alguien se meter|metiendo]
  theft: {phrases: [(me|le) robar, (me|le) robando $goods, . robando, hurto, ladron, ratero,
    carterista, (se) llevar $goods, sin pagar]}
  vehicle-theft: {phrases: [(me|le) robar|robando $vehicle, $vehicle robar, se llevar $vehicle]}
  vehicle-tampering: {phrases: [abrir|meter $vehicle, romper vidrio|ventana|cristal $vehicle,
    cristalazo, catalizador]}
  vandalism: {phrases: [vandalismo, grafiti, rayar, romper|quebrar vidrio|ventana|cristal|buzon,
    tirar|aventar piedra|huevo, pintada]}
  threat: {phrases: [(me|le) amenazar|acosar|extorsionar, extorsion, chantaje, amenazar muerte]}
  bomb-threat: {phrases: [bomba, explosivo, granada ., paquete|mochila|maleta sospechoso,
    amenazar bomba]}
  kidnapping:
    phrases: [secuestrar, raptar, (se) llevar|robar|robando $child .,
      se (me) llevar|robar $child|muchacho, llevar ... fuerza,
      subir|meter ... fuerza, agarrar|jalar ... $child ... subir|meter, me tener encerrar|amarrar,
      $not me dejar salir]
  sexual-assault: {phrases: [(me|le) violar|manosear, violacion,
    abusar|agresion|ataque sexual|sexualmente, abusar ella]}
  abuse: {phrases: [maltratar, abusar, negligencia, $child solo|abandonado, dejar solo $child]}
  fraud: {phrases: [fraude, estafar, timo, robar identidad, billete|cheque falso, clonaron]}
  disturbance: {phrases: [discutir, discusion, escandalo, alboroto, disturbio, agresivo,
    $not (se) querer (se) ir, golpear puerta]}
  call-for-help: {phrases: [auxilio, socorro ., gritar, pedir|gritar ayuda|auxilio]}
  noise:
    phrases: [ruido, musica, fiesta, ladrar, bulla, volumen, cohete, cuete, petardo, pirotecnia,
      (disparar|tirar|tronar|quemar|prender|explotar) fuego artificial,
      disparar|tirar|tronar|quemar|explotar cohete|cuete|petardo|polvora]
  burglar-alarm: {phrases: [alarma robar|casa|negocio|tienda|seguridad|$vehicle, sonar alarma,
    alarma sonar]}
  panic-alarm: {phrases: [boton|alarma panico]}
  suspicious-activity: {phrases: [sospechoso, merodeando, rondando, me seguir|sigue|perseguir,
    asomando, espiando]}
  trespass: {phrases: [en propiedad, okupa, invadiendo, brincar|saltar cerca|barda|reja|verja]}
  missing-person:
    phrases: [desaparecer, extraviar, $person ... perdido, $not encontrar $person,
      $not regresar|aparecer, $not llegar|volver casa,
      se escapar casa, se perder $person]
  missing-at-risk:
    phrases: [$not encontrar $child, $child ... perdido|desaparecer|extraviar|perder,
      $child $not aparecer,
      (se) (me) perder|desaparecer|extraviar $child,
      alzheimer|demencia|autismo ... salir|perder|perdido|desaparecer]
  found-person: {phrases: [encontrar $child|anciano|viejito solo|perdido, deambulando]}
  welfare-check: {phrases: [$not (me) contestar, $not abrir puerta,
    $not saber|se nada ... dia|ella, preocupado|preocupada por]}
  mental-health:
    phrases: [crisis nerviosa|nervio|ansiedad, ataque panico|ansiedad|nervio, ansiedad, depresion,
      deprimido, deprimida,
      esquizofrenia, alucinando, oir|escuchar voces, psiquiatrico, enfermo|salud mental]
  suicide-risk:
    phrases: [(se|me) suicidar, suicida, suicidio, se ($about-to) matar|ahorcar,
      $about-to se matar|ahorcar|colgar,
      me quiero|voy matar|ahorcar|colgar|morir, quiero|voy me matar|ahorcar|morir,
      se $about-to colgar, quitar vida,
      $not quiero|querer (seguir) vivir, acabar con vida|todo, $person (se) colgado|ahorcar,
      encontrar ... colgado|ahorcar, $person se colgar,
      se|me $about-to|quiero|voy tirar|aventar|lanzar,
      $about-to|quiero|voy se|me tirar|aventar|lanzar,
      querer|quiero|ir|voy saltar|brincar, se tirar|aventar|lanzar (por|desde) $height,
      cortar vena|muñeca,
      soga|cuerda|lazo|mecate (en) cuello, carta|nota despedida, me despedi todo,
      se dar|pegar tiro|balazo]
  death: {phrases: [cadaver, fallecer, difunto, encontrar|amanecio ... muerto, frio y tieso,
    tieso y frio, cuerpo sin vida]}
  fatality: {phrases: [muerto, creer|parecer ... muerto|morir, $not vivo]}
  intoxication: {phrases: [borracho, ebrio, tomado, bolo, alcoholizado, drogado, ajumado]}
  drugs: {phrases: [$drug, vender $drug, jeringa, drogando]}
  public-order: {phrases: [desnudo, desnuda, orinando, indigente, vagabundo, limosna, prostitucion,
    tirar basura]}
  crowd: {phrases: [manifestacion, protesta, multitud]}
  animal-complaint: {phrases: [$pet ... suelto|callejero|agresivo|bravo|muerto|herir|perdido|abandonado, maltratar animal|$pet,
    (se) (me) perder|escapar|morir $pet, $pet en patio|yarda|jardin|casa, atropellar|matar $pet]}
  court-order: {phrases: [orden restriccion|proteccion|alejamiento|arresto, custodia, desalojo,
    violar orden]}
  pursuit: {phrases: [persecucion, huir policia]}
  officer-emergency: {phrases: [policia|oficial|agente herir|caido|balear]}
  silent-call: {phrases: [marque|llame por error|accidente, numero equivocado, me equivoque]}
  lost-property: {phrases: [(se) (me) perder|extraviar|encontrar $goods|pasaporte|licencia|llave]}
  hazard: {phrases: [peligro, peligroso, evacuar]}
  police-activity: {phrases: [patrullaje, rondin, arrestaron, detenido]}
