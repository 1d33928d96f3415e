keywords:
  fire:
    phrases: [$fire, (se) $burning, mucho humo, humo negro, salir humo, lleno|llenar humo,
      humareda, quemazon]
  structure-fire:
    phrases: [$building ... (se) $burning, (se) $burning ... $building,
      $fire|humo (en|dentro) $building,
      $building ... lleno|llenar humo, salir humo|$fire ... $building]
  appliance-fire:
    phrases: [estufa|horno|secadora|microonda|sarten|aceite|colchon|boiler|cortina ... (se) $burning,
      (se) $burning|prender estufa|horno|secadora|microonda|sarten|aceite|colchon|cortina .,
      $fire en estufa|horno]
  vehicle-fire:
    phrases: [$vehicle ... (se) $burning, (se) $burning $vehicle, $fire (en) $vehicle|motor,
      $vehicle ... echar|salir humo, salir humo $vehicle|motor|cofre|capo]
  rubbish-fire:
    phrases: [basura|basurero|contenedor|zafacon|llanta ... (se) $burning,
      $fire (en) basura|basurero|contenedor|zafacon,
      se $burning basura|basurero|contenedor|zafacon]
  wildfire:
    phrases: [incendio forestal,
      $fire (en) bosque|monte|cerro|campo|pasto|pastizal|maleza|montaña|sierra,
      (se) $burning bosque|monte|cerro|campo|pasto|pastizal|maleza|zacate|arbol,
      bosque|monte|cerro|pasto|pastizal|maleza|zacate|arbol ... (se) $burning]
  electrical-fire: {phrases: [poste|transformador|cable|enchufe ... (se) $burning,
    incendio electrico]}
  arson: {phrases: [le prender|pegar|meter|echar fuego|candela|lumbre, incendio provocado, molotov]}
  smoke: {phrases: [humo, oler|olor ... quemado|humo,
    (se) (me) quemar comida|pan|tortilla|arroz|frijol]}
  open-burning: {phrases: [fogata, hoguera, quemar basura|hoja|rama]}
  fire-alarm: {phrases: [alarma|detector (contra) incendio|humo|fuego, rociador]}
  carbon-monoxide: {phrases: [monoxido (carbono), alarma|detector monoxido,
    $burner ... prendido|encendido|prender|adentro|dentro, prender ... $burner]}
  gas-leak:
    phrases: [fuga|escape|olor|oler|peste|apesta ... gas|propano|butano, salir|escapar gas,
      huevo podrido,
      gas ... salir|escapar|abierto|fuga, romper|roto tuberia|tubo|linea gas,
      tuberia|tubo|linea gas roto,
      tanque|cilindro|bombona|pipa ... fuga]
  odor: {phrases: [olor, oler (bien) raro|feo|mal|fuerte, peste, apesta]}
  hazmat:
    phrases: [derramar|derrame|fuga|nube|vapor quimico|acido|cloro|amoniaco|toxico|toxica,
      polvo blanco,
      material|sustancia peligroso|peligrosa|toxica, radiacion]
  fuel-spill: {phrases: [derramar|derrame|fuga|charco gasolina|aceite|diesel|combustible]}
  vehicle-leak: {phrases: [$vehicle ... tirar|botando|perder|derramar gasolina|aceite|diesel]}
  explosion: {phrases: [explosion, explotar, estallar, estallido, volar en pedazo,
    reventar tanque|cilindro]}
  electrical-hazard:
    phrases: [cable|poste ... caido|suelto|tirado|colgado|colgar|roto|suelo, (se) caer cable|poste,
      chispa,
      cortocircuito, corto circuito, transformador, explotar|tronar transformador, chispeando]
  collapse:
    phrases: [(se) derrumbar, escombro, (se) caer|colapsar|desplomar|hundir pared|muro|barda,
      techo|edificio|pared|muro|barda|zanja|casa|puente se caer|colapsar|desplomar|hundir,
      venir abajo,
      (se) colapsar|desplomar|hundir techo|edificio|puente|zanja, enterrado|sepultado]
  elevator-rescue: {phrases: [atrapar|atorar|encerrar|quedar ... elevador|ascensor, elevador,
    ascensor]}
  water-rescue:
    phrases: [(se) caer (en) $water, llevar|arrastrar corriente|rio|ola|agua|mar,
      $vehicle ... en rio|lago|canal|mar,
      corriente|rio|ola|mar ... llevar|arrastrar, $vehicle|lancha|bote|barco|yola|kayak ... hundir,
      (se) hundir $vehicle|lancha|bote|barco|yola,
      (se) voltear|volcar lancha|bote|barco|yola|kayak, romper hielo]
  rescue:
    phrases: [rescate, perdido en desierto|monte|montaña|bosque|sierra,
      (se) caer (en) pozo|hoyo|zanja|alcantarilla, $child ... encerrar|solo ... $vehicle,
      atorar|agarrar|jalar ... maquina, maquina ... agarrar|jalar]
  aircraft-emergency:
    phrases: [(se) caer|estrellar avion|avioneta|helicoptero,
      avion|avioneta|helicoptero ... caer|estrellar]
  rail-incident: {phrases: [descarrilar, tren ... atropellar|arrollar|chocar|pegar|llevar,
    en via tren|metro,
    atropellar|arrollar|chocar|pegar (con) tren]}
  flood: {phrases: [inundacion, (se) inundar, desbordar, agua ... subir, crecida, riada]}
  disaster: {phrases: [terremoto, temblor tierra, sismo, huracan, deslave, deslizamiento, avalancha,
    se vino|venir|desgajo cerro]}
  water-leak: {phrases: [fuga agua, tuberia|tubo|caño roto, romper|reventar tuberia|tubo|caño,
    gotera, hidrante]}
  service-call: {phrases: [llave adentro|dentro, quedar afuera|fuera, gato ... arbol, apagon,
    sin luz, se luz .]}
