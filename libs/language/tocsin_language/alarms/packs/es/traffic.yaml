keywords:
  crash:
    phrases: [(me) chocar, accidente, (se) accidentar|estrellar, colision, carambola, encontronazo,
      (se) salir $road, me pegar|dar por atras|detras,
      $vehicle ... pegar|golpear ... $vehicle|poste|arbol,
      me pegar|golpear $vehicle, perder control]
  serious-crash:
    phrases: [(se|me) volcar, volcadura, vuelco, $vehicle ... voltear, se|me voltear $vehicle|en,
      chocar frente|frontal,
      dar vuelta|marometa ... $vehicle, $vehicle ... barranco, llanta (para) arriba,
      accidente|caer moto|motora|motocicleta]
  pedestrian-struck:
    phrases: [(me|le) atropellar|arrollar, atropellamiento,
      $vehicle ... (le|se) pegar|golpear|llevar|aventar $person|peaton|ciclista,
      le pegar|golpear $vehicle, pasar (por) encima]
  hit-and-run: {phrases: [dar fuga, chocar ... y (se) huir|escapar|pelo, chocar y se .]}
  disabled-vehicle:
    phrases: [(se) (me) descomponer|apagar|quedar $vehicle,
      $vehicle ... descomponer|averiado|varado, ponchar, pinchazo,
      llanta|goma|rueda baja|vacia|pinchada, sin gasolina, $vehicle $not arrancar|prender, averia]
  road-hazard:
    phrases: [bache, socavon, arbol caido, (se) caer arbol, $road bloquear|cerrar|inundar,
      bloquear|tapando $road,
      $pet|ganado|arbol|piedra|llanta|escombro|hielo|colchon|aceite|rama ... en (medio) $road]
  signal-fault: {phrases: [semaforo, señal alto|pare caido]}
  dangerous-driving:
    phrases: [exceso|toda velocidad, arrancones, zigzagueando,
      manejar|conduciendo ... loco|rapido|mal, carrera $vehicle]
  impaired-driver: {phrases: [conductor|chofer|manejar|conduciendo|conduce ... borracho|ebrio|tomado|drogado|bolo,
    borracho|ebrio ... manejar|conduciendo|volante]}
  wrong-way-driver: {phrases: [sentido|direccion|via contrario|contraria, contramano, contravia,
    contra transito]}
  traffic-stop: {phrases: [reten, parada trafico|transito]}
  traffic-control: {phrases: [embotellamiento, atasco, tapon, dirigir trafico|transito]}
  parking: {phrases: [estacionar, parquear, aparcado,
    bloquear|tapando entrada|cochera|garaje|salida, doble fila]}
  abandoned-vehicle: {phrases: [$vehicle ... abandonado]}
  traffic-complaint: {phrases: [trafico, sin licencia|placa, cuatrimoto]}
  tow: {phrases: [grua, remolcaron]}
