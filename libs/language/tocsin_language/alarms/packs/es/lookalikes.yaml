classes:
  trouble-now: [otra vez, de nuevo, mismo, igual, peor, desde, todavia, aun, sigue, siguen, volver,
    regresar, miedo, rapido, urgente, apurense, raro, extraño, de repente, parecido, afuera,
    auxilio,
    "no bien", no se mover, no contestar, no hablar]
  beside-lookalike: [tener, dar, sufrir, le, me, se, yo, en, aqui, ya]
  all-well: [ya bien, todo bien, se encontrar bien, ahora bien, ya mejor, ya normal, respirar bien,
    no herir, no se lastimar, no le pasar nada, ya se le pasar]
lookalikes:
  long-past:
    phrases: [año|mes|semana|verano|invierno|navidad pasado, hace ... año,
      antecedente, historial, cuando niño|joven]
    only_with: [$all-well, ayudar (para) (me|le|se) levantar, copia, reporte, informe, denuncia,
      pregunta,
      informacion, cita, receta, papel, agradecer, traslado, expediente, caso]
  over:
    phrases: [ya bien|mejor|normal, ya se le pasar|quitar, ya escupir|despertar,
      ya se calmo|calmaron|separaron,
      ya respirar bien]
  put-out:
    phrases: [ya (se) apagar]
  fiction:
    phrases: [en pelicula|novela|telenovela|tele|television|videojuego,
      en fortnite|minecraft|roblox|video_game]
    unless: [tienda, en vivo]
  mistaken:
    phrases: [falsa alarma, resultar tele|television|pelicula|cohete|cuete|gato|vapor]
    unless: [pero, creer, pense]
  thanks:
    phrases: [agradecer|felicitar|dar_gracias ... bombero|paramedico|policia|oficial|equipo]
  animal:
    phrases: [. $pet]
    unless: [$person, morder, atacar, yo]
